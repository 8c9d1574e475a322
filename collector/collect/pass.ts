import { type Appended, append } from "../../core/archive/append.js";
import { type Archive, DamagedFile } from "../../core/archive/archive.js";
import { firstFault } from "../../core/archive/check-row.js";
import { BATCH_TABLES, type Batch, mergeBatches } from "../../core/archive/stored-tables.js";
import { CURRENCIES } from "../../core/currencies/currencies.js";
import type { PublisherKey } from "../../core/currencies/publishers.js";
import type { BoardName } from "../../core/currencies/venues.js";
import { DAY, dayOf, MINUTE, SECOND, slotOf } from "../../core/time.js";
import { asSourceError } from "../sources/failure.js";
import { Http, type HttpOptions } from "../sources/http.js";
import { BOARDS } from "../sources/p2p/boards.js";
import { collectBoard } from "./board.js";
import { type LogEntry, logEntry, type PassContext, recentLog, timeLeft } from "./context.js";
import { collectOfficial, OFFICIAL_SOURCES } from "./official.js";
import { collectSeries } from "./series.js";
import { collectSpot } from "./spot.js";

export interface PassOptions extends Pick<PassContext, "clock" | "sizes" | "requestEachSize" | "onWait"> {
  /** Unset: every currency. USD is always collected. */
  currencies?: readonly string[];
  venues: readonly BoardName[];
  /** The publishers of other series to ask, where they are due. Unset: none. */
  publishers?: readonly PublisherKey[];
  rate?: number;
  http: HttpOptions;
  /** Ends the pass early. What it has by then is stored. */
  signal?: AbortSignal;
  onProgress?: (venue: string, done: number, total: number) => void;
}

export interface PassResult {
  slot: number;
  seconds: number;
  /** No board had anything left to collect. */
  alreadyWhole: boolean;
  appended: Appended;
  /** How many new rows were stored, not counting `passes` and `backfills`. With none, no rate changed. */
  observations: number;
  log: readonly LogEntry[];
}

/** Other publishers' daily series belong to no slot, so they get this long even after the slot's deadline. */
const PUBLISHERS_GRACE = MINUTE;

const OBSERVED = BATCH_TABLES.filter((table) => table !== "passes" && table !== "backfills");

/** Runs one part of a pass. Any failure, an invalid row included, is logged and loses only that part's rows. */
async function contained(context: PassContext, source: string, part: () => Promise<Batch>): Promise<Batch> {
  try {
    const batch = await part();
    for (const table of BATCH_TABLES) {
      const fault = firstFault(table, batch[table] ?? []);
      if (fault) throw new Error(`a row of ${table} is unfit: ${fault.reason}`);
    }
    return batch;
  } catch (error) {
    const entry = { source, currency: null, outcome: "failed", requests: 0 } as const;
    return { passes: [logEntry(context, entry, asSourceError(error))] };
  }
}

async function gather(
  context: PassContext,
  options: PassOptions,
  log: readonly LogEntry[],
): Promise<{ boards: Batch[]; others: Batch[] }> {
  const { slot } = context;
  const { currencies, rate, onProgress } = options;
  const boards = options.venues.map((venue) =>
    contained(context, venue, () =>
      collectBoard(context, BOARDS[venue], {
        currencies,
        rate,
        log: log.filter((entry) => entry.source === venue),
        onProgress: (done, total) => onProgress?.(venue, done, total),
      }),
    ),
  );
  const hasOfficial = log.some(
    ({ time, source, outcome }) =>
      time === slot && outcome === "ok" && OFFICIAL_SOURCES.some((name) => name === source),
  );
  const others = [
    contained(context, "spot", () => collectSpot(context, log)),
    hasOfficial ? {} : contained(context, "official", () => collectOfficial(context, currencies ?? CURRENCIES, log)),
  ];
  return { boards: await Promise.all(boards), others: await Promise.all(others) };
}

/** Runs `work` with a signal that fires when no time is `left`, or when `stop` does. */
async function withDeadline<Result>(
  base: Omit<PassContext, "signal">,
  left: () => number,
  stop: AbortSignal | undefined,
  work: (context: PassContext) => Promise<Result>,
): Promise<Result> {
  const deadline = new AbortController();
  let cancel = (): void => {};
  // The clock is polled because a timer stands still while the machine is suspended.
  const check = (): void => {
    const wait = left();
    if (wait <= 0) deadline.abort();
    else cancel = base.http.timers.after(Math.min(wait, SECOND), check);
  };
  check();
  try {
    return await work({ ...base, signal: stop ? AbortSignal.any([deadline.signal, stop]) : deadline.signal });
  } finally {
    cancel();
  }
}

/**
 * A lost or damaged correction stops everything that publishes. A slot cannot be collected later, so a pass then reads
 * the archive without its corrections. `verify`, which every tick runs, reports the file.
 */
function readable(archive: Archive, slot: number): Archive {
  try {
    archive.fingerprint([dayOf(slot - DAY), dayOf(slot)]);
    return archive;
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    return archive.uncorrected();
  }
}

/** Collects and stores what the current slot lacks, from all sources in parallel, and then other publishers' series. */
export async function runPass(archive: Archive, options: PassOptions): Promise<PassResult> {
  const { clock, signal, publishers = [] } = options;
  const start = performance.now();
  const slot = slotOf(clock());
  const http = new Http(options.http);
  const origin = http.replay ? "replay" : "live";
  const replayRate = http.replay ? options.rate : undefined;
  const base = { ...options, archive: readable(archive, slot).at(clock), http, slot, origin, replayRate } as const;
  try {
    const earlier = recentLog(base);
    const ofSlot = (): number => timeLeft(base);
    const { boards, others } = await withDeadline(base, ofSlot, signal, (context) => gather(context, options, earlier));
    const batch = mergeBatches([...boards, ...others]);
    const alreadyWhole = boards.every(({ passes = [] }) => passes.every(isAboutList));
    http.checkClock();
    const appended = await append(archive, [batch]);

    const graceEnds = clock() + PUBLISHERS_GRACE;
    const withGrace = (): number => Math.max(ofSlot(), graceEnds - clock());
    const series = await withDeadline(base, withGrace, signal, (context) =>
      contained(context, "series", () => collectSeries(context, publishers, earlier)),
    );
    if (series.passes?.length) {
      http.checkClock();
      const more = await append(archive, [series]);
      appended.series = more.series;
      appended.passes.added += more.passes.added;
    }
    const observations = OBSERVED.reduce((sum, table) => sum + appended[table].added, 0);
    const log = [...(batch.passes ?? []), ...(series.passes ?? [])];
    return { slot, seconds: (performance.now() - start) / 1000, alreadyWhole, appended, observations, log };
  } finally {
    await http.close();
  }
}

/** Whether a log line is about a board's list of currencies or a refusal, and not a failure before any request. */
function isAboutList(entry: LogEntry): boolean {
  return entry.currency === null && (entry.requests > 0 || entry.outcome === "partial");
}
