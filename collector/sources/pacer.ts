import { SourceError } from "./failure.js";

/** Timers fire late. Catching up by this many milliseconds holds the pace without allowing a burst. */
const SLACK = 20;
const MAX_SLOWDOWN = 8;
const MAX_IN_FLIGHT = 12;

interface Waiter {
  interval: number;
  priority: number;
  start: () => void;
  fail: (error: SourceError) => void;
}

/** Spaces the requests to one host evenly. The lowest priority number goes first, and equals go in turn. */
export class Pacer {
  private readonly waiting: Waiter[] = [];
  private next = 0;
  private slowdown = 1;
  private inFlight = 0;
  private timer?: NodeJS.Timeout;
  private closed?: SourceError;

  /** Resolves when a request may start. Call `finished` when it has ended. */
  turn(interval: number, priority: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopped = (): SourceError => new SourceError("deadline", "the pass ended first");
      if (this.closed || signal?.aborted) return reject(this.closed ?? stopped());
      const abort = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        waiter.fail(stopped());
        this.release();
      };
      const waiter: Waiter = {
        interval,
        priority,
        start: () => {
          signal?.removeEventListener("abort", abort);
          resolve();
        },
        fail: (error) => {
          signal?.removeEventListener("abort", abort);
          reject(error);
        },
      };
      signal?.addEventListener("abort", abort);
      this.waiting.splice(this.waiting.findLastIndex((other) => other.priority <= priority) + 1, 0, waiter);
      this.release();
    });
  }

  finished(): void {
    this.inFlight--;
    this.release();
  }

  /** Halves the pace, and sends nothing for `pause` milliseconds. */
  slowDown(pause: number): void {
    this.slowdown = Math.min(MAX_SLOWDOWN, this.slowdown * 2);
    this.next = Math.max(this.next, performance.now() + pause);
  }

  /** Each good reply wins back a little of the pace. */
  recover(): void {
    this.slowdown = Math.max(1, this.slowdown * 0.95);
  }

  /** Fails every waiting and later request: the host has refused for good. */
  close(reason: SourceError): void {
    this.closed = reason;
    for (const waiter of this.waiting.splice(0)) waiter.fail(reason);
    this.release();
  }

  private release(): void {
    clearTimeout(this.timer);
    while (this.waiting.length > 0 && this.inFlight < MAX_IN_FLIGHT) {
      const now = performance.now();
      if (now < this.next) {
        this.timer = setTimeout(() => this.release(), this.next - now);
        return;
      }
      const waiter = this.waiting.shift()!;
      this.next = (now - this.next > SLACK ? now : this.next) + waiter.interval * this.slowdown;
      this.inFlight++;
      waiter.start();
    }
  }
}
