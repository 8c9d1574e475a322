import type { Row } from "../../../core/archive/stored-tables.js";
import { groupBy } from "../../../core/group-by.js";
import { boardKey } from "../../../core/rates/slots.js";
import type { CheckedOfficial } from "../../../core/rates/suspect-officials.js";
import type { DaySpan } from "./keys.js";

/** When one currency was observed on one board. */
export interface BoardSpan {
  currency: string;
  venue: string;
  first: number;
  last: number;
  /** The last slot that had any ad. */
  lastQuoted: number | null;
}

/** The few facts about a day, a month or the whole archive that every build reads. */
export interface PeriodSummary {
  spans: BoardSpan[];
  /** The newest ad's slot, and the time at which it was read. */
  lastAd: { time: number; observed_at: number } | null;
  /** The official rates in force on the last day that has quotes. */
  officials: CheckedOfficial[];
  simulated: boolean;
  /** The first and the last day with benchmarks. */
  benchmarked: DaySpan | null;
  fixings: Row<"benchmarks">[];
  /** The vwap rows of the last slot that has any. */
  graph: Row<"benchmarks">[];
}

/** Joins spans that come oldest first into one for each board. */
export function mergeSpans(spans: Iterable<BoardSpan>): BoardSpan[] {
  return [...groupBy(spans, boardKey).values()].map((parts) => ({
    ...parts[0]!,
    last: parts.at(-1)!.last,
    lastQuoted: parts.findLast((part) => part.lastQuoted !== null)?.lastQuoted ?? null,
  }));
}

/** Joins summaries that come oldest first. */
export function mergeSummaries(parts: readonly PeriodSummary[]): PeriodSummary {
  const benchmarked = parts.flatMap((part) => part.benchmarked ?? []);
  return {
    spans: mergeSpans(parts.flatMap((part) => part.spans)),
    lastAd: parts.findLast((part) => part.lastAd)?.lastAd ?? null,
    officials: parts.findLast((part) => part.spans.length > 0)?.officials ?? [],
    simulated: parts.some((part) => part.simulated),
    benchmarked: benchmarked.length > 0 ? { from: benchmarked[0]!.from, to: benchmarked.at(-1)!.to } : null,
    fixings: parts.flatMap((part) => part.fixings),
    graph: parts.findLast((part) => part.graph.length > 0)?.graph ?? [],
  };
}

/** The slot that a board's page shows: the last that had any ad, or the last that was read if none had. */
export function shownSlot(span: BoardSpan): number {
  return span.lastQuoted ?? span.last;
}

/** The exchange-implied rates among some benchmarks, in local currency per dollar, by currency. */
export function impliedRates(benchmarks: readonly Row<"benchmarks">[]): Map<string, Row<"benchmarks">[]> {
  return groupBy(
    benchmarks.filter(({ method, base }) => method === "vwap" && base === "USD"),
    (row) => row.quote,
  );
}
