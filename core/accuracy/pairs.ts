import type { Row } from "../archive/stored-tables.js";
import { SERIES_KINDS } from "../currencies/publishers.js";
import { groupBy } from "../group-by.js";
import { type DayGap, isPegged } from "../methods/accuracy.js";
import { hasFlag } from "../methods/flags.js";
import { standstills } from "../methods/other-series.js";
import { unitsDiffer } from "../methods/rate.js";
import type { DailyRow } from "../rates/derived-tables.js";
import type { ExchangeDay } from "./exchanges.js";

export const COMPARED_KINDS = ["exchange", "board", ...SERIES_KINDS] as const;
export type ComparedKind = (typeof COMPARED_KINDS)[number];

type Fixed = Pick<
  DailyRow,
  "date" | "currency" | "venue" | "size_usd" | "fixing" | "range_low" | "range_high" | "grade" | "official" | "flags"
>;

/** Each list is in date order. */
export interface AccuracyInput {
  /** The days to compare, of every board. Only the reference rows count, which have no size. */
  daily: readonly Fixed[];
  /** Must start weeks before `daily`, because a series counts as stuck only after many unchanged days. */
  series: readonly Pick<Row<"series">, "date" | "currency" | "series" | "kind" | "bid" | "ask" | "mid">[];
  exchanges: readonly ExchangeDay[];
}

/** One board's rate for a currency against one other source, on the days that both have. `days` is never empty. */
export interface Comparison {
  currency: string;
  venue: string;
  against: string;
  kind: ComparedKind;
  days: (DayGap & Pick<Fixed, "date" | "grade">)[];
}

interface Other {
  against: string;
  kind: ComparedKind;
  /** Local currency per dollar, by date. */
  values: ReadonlyMap<string, number | null>;
  /** The runs of days on which the source's value did not change. */
  still: readonly (readonly { date: string }[])[];
}

const groups = <Item>(items: readonly Item[] | undefined, key: (item: Item) => string): [Item, Item[]][] =>
  [...groupBy(items ?? [], key).values()].map((group) => [group[0]!, group]);

const mids = (days: readonly { date: string; mid: number | null }[]): Other["values"] =>
  new Map(days.map(({ date, mid }) => [date, mid]));

function othersOf({ daily, series, exchanges }: Partial<AccuracyInput>): Other[] {
  return [
    ...groups(series, (row) => `${row.kind} ${row.series}`).map(([{ series: against, kind }, days]) => ({
      against,
      kind,
      values: mids(days),
      // An official rate is never stuck: its bank may leave it unchanged for any time.
      still: kind === "official" ? [] : standstills(days),
    })),
    ...groups(exchanges, (row) => row.exchange).map(([{ exchange }, days]) => ({
      against: exchange,
      kind: "exchange" as const,
      values: mids(days),
      still: standstills(days.map(({ date, price }) => ({ date, mid: price }))),
    })),
    ...groups(daily, (row) => row.venue).map(([{ venue }, days]) => ({
      against: venue,
      kind: "board" as const,
      values: new Map(days.filter(({ flags }) => !hasFlag(flags, "frozen")).map((row) => [row.date, row.fixing])),
      still: [],
    })),
  ];
}

/** The days on which a source was stuck: all but the first of each unchanged run that a peg does not explain. */
function stuckDays({ still, values }: Other, official: ReadonlyMap<string, number | null>): Set<string> {
  const stuck = still.filter((days) => {
    const officials = days.flatMap(({ date }) => official.get(date) ?? []);
    return !isPegged(values.get(days[0]!.date) ?? Number.NaN, officials);
  });
  return new Set(stuck.flatMap((days) => days.slice(1).map(({ date }) => date)));
}

function sharedDays(ours: readonly Fixed[], other: Other): Comparison["days"] {
  const stuck = stuckDays(other, new Map(ours.map((row) => [row.date, row.official])));
  return ours.flatMap(({ date, fixing, range_low, range_high, grade }) => {
    const theirs = other.values.get(date) ?? null;
    if (theirs === null || stuck.has(date) || unitsDiffer(fixing, theirs)) return [];
    const inside = range_low !== null && range_high !== null && range_low <= theirs && theirs <= range_high;
    return [{ date, grade, gap: fixing! / theirs - 1, inside }];
  });
}

/** Compares each board's final fixings with every series, local exchange and other board of its currency. */
export function comparisons(input: AccuracyInput): Comparison[] {
  const settled = input.daily.filter(
    (row) => row.size_usd === null && row.fixing !== null && !hasFlag(row.flags, "provisional"),
  );
  const series = groupBy(input.series, (row) => row.currency);
  const exchanges = groupBy(input.exchanges, (row) => row.currency);
  return groups(settled, (row) => row.currency).flatMap(([{ currency }, daily]) => {
    const others = othersOf({ daily, series: series.get(currency), exchanges: exchanges.get(currency) });
    return groups(daily, (row) => row.venue).flatMap(([{ venue }, ours]) =>
      others
        .filter(({ against, kind }) => kind !== "board" || against !== venue)
        .map((other) => ({ currency, venue, against: other.against, kind: other.kind, days: sharedDays(ours, other) }))
        .filter(({ days }) => days.length > 0),
    );
  });
}
