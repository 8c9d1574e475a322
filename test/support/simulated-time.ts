import { setImmediate as yieldToIo } from "node:timers/promises";
import { answerOf, type Handler, type UpstreamRequest } from "../../collector/replay/stand-in.js";
import { SourceError } from "../../collector/sources/failure.js";
import type { HttpOptions } from "../../collector/sources/http.js";
import { pause, type Timers } from "../../collector/sources/timers.js";
import type { Clock } from "../../core/time.js";

/** A clock that jumps from one timer to the next, so that a pass at its real pace takes only its computing time. */
export class SimulatedTime implements Timers {
  /** Soonest first. */
  private timers: { due: number; callback: () => void }[] = [];
  private running = false;

  constructor(private time: number) {}

  readonly now: Clock = () => this.time;

  after(milliseconds: number, callback: () => void): () => void {
    const timer = { due: this.time + Math.max(0, Math.ceil(milliseconds)), callback };
    this.timers.splice(this.timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    if (!this.running) void this.run();
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  private async run(): Promise<void> {
    this.running = true;
    for (await yieldToIo(); this.timers.length > 0; await yieldToIo()) {
      const { due, callback } = this.timers.shift()!;
      this.time = due;
      callback();
    }
    this.running = false;
  }
}

/** Options for `Http` under which these handlers answer in process, each after `latency` simulated milliseconds. */
export function simulatedNetwork(
  time: SimulatedTime,
  handlers: readonly Handler[],
  latency: number = 200,
): HttpOptions {
  return {
    origin: "http://simulated.invalid",
    timers: time,
    async send(_, { url, body }, { timeout, signal }) {
      const request = { url: new URL(url), body: body as UpstreamRequest["body"], at: time.now() };
      const { status = 200, headers, json = null, text, delay = latency, endless } = answerOf(handlers, request);
      await pause(time, endless ? timeout : delay, signal);
      if (signal?.aborted) throw new SourceError("deadline", "the pass ended first");
      if (endless) throw new SourceError("timeout", `no whole reply in ${timeout / 1000} s`);
      const retryAfter = Number(headers?.["retry-after"]) * 1000 || undefined;
      return { status, text: text === undefined ? JSON.stringify(json) : Buffer.from(text).toString(), retryAfter };
    },
  };
}
