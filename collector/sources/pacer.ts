import { SourceError } from "./failure.js";
import type { Timers } from "./timers.js";

/** Timers fire late. Making up for at most this many milliseconds keeps the rate without allowing a burst. */
const SLACK = 20;
const MAX_SLOWDOWN = 8;
/** Each good reply multiplies the slowdown by this, so a halved rate recovers in about 140 replies. */
const RECOVERY = 0.995;
/** The most parallel requests to a host. It also bounds how many are under way when the host starts to refuse. */
const MAX_IN_FLIGHT = 4;

/** A request's place in the queue for its host. */
export interface Ticket {
  /** Milliseconds from this request's start to the next one's. */
  interval: number;
  /** It starts only when no other request to the host is under way. */
  alone?: boolean;
  priority: number;
  signal?: AbortSignal;
  /** Whether the request waits out a pause of this many milliseconds. Otherwise it fails with the pause's reason. */
  waitsOut(milliseconds: number, reason: SourceError): boolean;
  /** Whether its client was refused before, in which case the host may object only to what that client asks for. */
  wasRefused(): boolean;
}

interface Waiter extends Ticket {
  /** Lets the request start or, given an error, fails it. */
  settle: (error?: SourceError) => void;
}

/** Spaces the requests to one host evenly. The lowest priority number goes first, and equals go in turn. */
export class Pacer {
  private waiting: Waiter[] = [];
  private next = 0;
  private slowdown = 1;
  private inFlight = 0;
  private cancelTimer?: () => void;
  private held?: { until: number; reason: SourceError };

  constructor(private readonly timers: Timers) {}

  /** Resolves when a request may start. Call `finished` when it has ended. */
  turn(ticket: Ticket): Promise<void> {
    const { signal, priority } = ticket;
    return new Promise((resolve, reject) => {
      const stopped = (): SourceError => new SourceError("deadline", "the pass ended first");
      if (signal?.aborted) return reject(stopped());
      if (!this.admits(ticket)) return reject(this.held!.reason);
      const abort = (): void => {
        this.waiting.splice(this.waiting.indexOf(waiter), 1);
        waiter.settle(stopped());
        this.release();
      };
      const waiter: Waiter = {
        ...ticket,
        settle: (error) => {
          signal?.removeEventListener("abort", abort);
          if (error) reject(error);
          else resolve();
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

  /** Sends nothing for a while, and then one request at a time until `resume`. */
  hold(milliseconds: number, reason: SourceError): void {
    const until = this.timers.now() + milliseconds;
    if (this.held && this.held.until >= until) return;
    this.held = { until, reason };
    this.next = Math.max(this.next, until);
    const leaving = this.waiting.filter((waiter) => !this.admits(waiter));
    this.waiting = this.waiting.filter((waiter) => !leaving.includes(waiter));
    for (const waiter of leaving) waiter.settle(reason);
  }

  /** Ends a hold, and raises the rate a little. Call it on a good reply to a request sent since the last hold. */
  resume(): void {
    if (this.held && this.held.until <= this.timers.now()) this.held = undefined;
    this.slowdown = Math.max(1, this.slowdown * RECOVERY);
  }

  halvePace(): void {
    this.slowdown = Math.min(MAX_SLOWDOWN, this.slowdown * 2);
  }

  private admits(ticket: Ticket): boolean {
    const left = this.held ? this.held.until - this.timers.now() : 0;
    return left <= 0 || ticket.waitsOut(Math.floor(left), this.held!.reason);
  }

  private release(): void {
    this.cancelTimer?.();
    while (this.waiting.length > 0 && this.inFlight < (this.held || this.waiting[0]!.alone ? 1 : MAX_IN_FLIGHT)) {
      const now = this.timers.now();
      if (now < this.next) {
        this.cancelTimer = this.timers.after(this.next - now, () => this.release());
        return;
      }
      // Test a paused host with another client's request, so that one refused currency cannot get the host closed.
      const trial = this.held ? this.waiting.findIndex((waiter) => !waiter.wasRefused()) : 0;
      const waiter = this.waiting.splice(Math.max(0, trial), 1)[0]!;
      this.next = (now - this.next > SLACK ? now : this.next) + waiter.interval * this.slowdown;
      this.inFlight++;
      waiter.settle();
    }
  }
}
