import { type Batch, mergeBatches, type Row } from "../../core/archive/stored-tables.js";
import { PUBLISHERS, type PublisherKey } from "../../core/currencies/publishers.js";
import { dayOf, SLOT } from "../../core/time.js";
import { asSourceError, type FailureKind } from "../sources/failure.js";
import { readPublisher } from "../sources/series/checked.js";
import type { SeriesDay } from "../sources/series/reader.js";
import { type LogEntry, logEntry, observedAt, type PassContext } from "./context.js";

/** Failures that may be temporary, and so are retried on the same day. */
const PASSING: readonly FailureKind[] = ["network", "timeout", "rate_limited", "http"];

export function mayPass({ cause }: Pick<LogEntry, "cause">): boolean {
  return PASSING.some((kind) => cause?.startsWith(kind));
}

/** A publisher's entries in the log, oldest first, without the requests that the end of a pass cut short. */
export function attemptsOf(key: PublisherKey, log: readonly LogEntry[]): LogEntry[] {
  return log.filter(({ source, cause }) => source === key && !cause?.startsWith("deadline"));
}

/** A publisher is due once a UTC day. A temporary failure is retried in the next slot, then at doubling waits. */
function isDue(attempts: readonly LogEntry[], slot: number, now: number): boolean {
  if (attempts.some(({ retry_at }) => retry_at !== null && retry_at > now)) return false;
  const today = attempts.filter(({ time }) => dayOf(time) === dayOf(slot));
  const last = today.at(-1);
  return !last || (mayPass(last) && slot - last.time >= SLOT * 2 ** (today.length - 1));
}

/** The days that are new or revised since the last fetch, which are few. */
function changedDays<Day extends SeriesDay>(days: readonly Day[], stored: readonly Row<"series">[]): Day[] {
  const fetched = new Map(stored.filter((row) => row.origin !== "import").map((row) => [row.date + row.series, row]));
  return days.filter(({ date, series, bid, ask, mid }) => {
    const old = fetched.get(date + series);
    return !old || old.bid !== bid || old.ask !== ask || old.mid !== mid;
  });
}

async function collectPublisher(context: PassContext, key: PublisherKey, held: () => Row<"series">[]): Promise<Batch> {
  const { http, replayRate, signal, slot, origin } = context;
  const { name: publisher, license, currency, series: kinds } = PUBLISHERS[key];
  const client = http.client({ rate: replayRate, signal });
  const stored = (): Row<"series">[] =>
    held().filter((row) => row.currency === currency && row.publisher === publisher);
  const { days, failure } = await readPublisher(client, key, dayOf(slot), stored).catch((error) => ({
    days: [],
    failure: asSourceError(error),
  }));
  const common = { currency, publisher, license, fetched_at: observedAt(context), origin };
  const outcome = !failure ? "ok" : days.length > 0 ? "partial" : "failed";
  const asDescribed = (row: Row<"series">): boolean =>
    row.license === license && row.kind === (kinds as Record<string, string>)[row.series];
  const changed = days.length > 0 ? changedDays(days, stored().filter(asDescribed)) : [];
  return {
    series: changed.map((day) => ({ ...day, ...common })),
    passes: [logEntry(context, { source: key, currency, outcome, requests: client.requests }, failure)],
  };
}

/**
 * Asks each publisher that is due, judging by `log`, the passes of today and yesterday. The batch holds the new and
 * revised days of their histories. A publisher's failure is logged, never thrown.
 */
export async function collectSeries(
  context: PassContext,
  publishers: readonly PublisherKey[],
  log: readonly LogEntry[],
): Promise<Batch> {
  const { archive, signal, slot, clock } = context;
  const due = publishers.filter((key) => !signal.aborted && isDue(attemptsOf(key, log), slot, clock()));
  const currencies = new Set(due.map((key) => PUBLISHERS[key].currency));
  // Read once, and only when a reply has come: a sparse checkout has to fetch the files.
  let rows: Row<"series">[] | undefined;
  const held = (): Row<"series">[] => (rows ??= archive.series({ currencies }));
  return mergeBatches(await Promise.all(due.map((key) => collectPublisher(context, key, held))));
}
