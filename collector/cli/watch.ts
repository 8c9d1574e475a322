import type { Command } from "commander";
import { UserError } from "../../core/errors.js";
import { significant } from "../../core/methods/numbers.js";
import { formatNumber } from "../../core/tables/csv.js";
import { formatTime, SECOND } from "../../core/time.js";
import { LiveBenchmarks, type LiveSnapshot } from "../collect/spot/live.js";
import { Http, originFromEnv } from "../sources/http.js";
import { pause, REAL_TIMERS } from "../sources/timers.js";
import { duration, examples } from "./options.js";
import { stopSignal } from "./stop.js";

const CLEAR_SCREEN = "\x1b[H\x1b[J";

function asText({ time, benchmarks }: LiveSnapshot, simulated: boolean): string {
  const lines = benchmarks.map(({ method, base, quote, value, venues, path }) => {
    const figure = formatNumber(significant(value, 7)).padStart(14);
    return `${method}  ${`${base}/${quote}`.padEnd(9)}${figure}  ${path ? `via ${path}: ` : ""}${venues}`;
  });
  const title = `${formatTime(time)}${simulated ? "  SIMULATED: from a stand-in, not real markets" : ""}`;
  return [title, ...(lines.length > 0 ? lines : ["waiting for the venues"]), ""].join("\n");
}

function asJson({ time, benchmarks, leftOut }: LiveSnapshot, simulated: boolean): string {
  const values = benchmarks.map(({ time, observed_at, origin, ...value }) => value);
  return JSON.stringify({
    time: formatTime(time),
    simulated,
    benchmarks: values,
    left_out: Object.fromEntries(leftOut),
  });
}

export default function watch(command: Command): void {
  examples(command, "", "--for 10s --json");
  command
    .option("--for <span>", "stop after this long, such as 30s (default: run until stopped)", duration)
    .option("--json", "print a line of JSON each second")
    .action(async (options: { for?: number; json?: boolean }) => {
      const http = new Http({ origin: originFromEnv() });
      const live = new LiveBenchmarks(Date.now, http.replay ? "replay" : "live");
      const stopped = stopSignal();
      const done = new AbortController();
      const polling = live.run(http.client({ signal: done.signal }), done.signal);
      const redraws = process.stdout.isTTY && !options.json;
      const start = performance.now();
      let told = new Map<string, string>();
      let shown = false;
      do {
        await pause(REAL_TIMERS, SECOND - ((performance.now() - start) % SECOND) + 2, stopped);
        if (stopped.aborted) break;
        const frame = live.frame();
        console.log((redraws ? CLEAR_SCREEN : "") + (options.json ? asJson : asText)(frame, http.replay));
        for (const [name, cause] of frame.leftOut) {
          if (redraws || !told.has(name)) console.error(`left out ${name}: ${cause}`);
        }
        told = frame.leftOut;
        shown ||= frame.benchmarks.length > 0;
      } while (performance.now() - start < (options.for ?? Infinity));
      done.abort();
      await polling;
      await http.close();
      if (!shown && !stopped.aborted)
        throw new UserError('no venue gave a usable answer. "parallel-fx doctor" says why.');
    });
}
