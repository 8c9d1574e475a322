import type { Row } from "../../../core/archive/stored-tables.js";
import { groupBy, runsOf } from "../../../core/group-by.js";
import type { Sides } from "../../../core/methods/quote.js";
import { THRESHOLDS } from "../../../core/methods/thresholds.js";
import type { DepthDay } from "../../../core/rates/daily-depth.js";
import type { DailyRow, RateRow } from "../../../core/rates/derived-tables.js";
import type { ShownLeg } from "./legs.js";

// The JSON files that the scripts fetch: their paths, and how rows are packed into them. They hold no mid, spread,
// range or premium of a slot, which the browser derives with the arithmetic of `export`.

/** A `SlotsFile` with the board's last 7 days. */
export function recentPath(currency: string, venue: string, leg: ShownLeg): string {
  return `series/${currency}/${venue}-${leg}-recent.json`;
}

/** A `DaysFile`. The site keeps these for all time and GitHub Pages limits stored bytes, so they are compressed. */
export function dailyPath(currency: string, venue: string, leg: ShownLeg, period: string): string {
  return `series/${currency}/${venue}-${leg}-${period}.json.zst`;
}

/** A `DollarsFile`, which turns a month's Arrow rows into those of the p2p leg. */
export function dollarsPath(venue: string, month: string): string {
  return `series/USD/${venue}-${month}.json`;
}

export function arrowPath(currency: string, month: string): string {
  return `api/v1/${currency}/${month}.arrow`;
}

export function referencePath(currency: string, month: string): string {
  return `api/v1/${currency}/reference-${month}.arrow`;
}

/** An `OthersFile`. */
export function othersPath(currency: string): string {
  return `series/${currency}/others.json`;
}

/** A column as `[value, how many times it repeats]`. */
export type Runs<Value> = [Value, number][];

/** `[time, local currency per dollar]`, oldest first. */
export type Implied = [number, number][];

type PriceColumn = (number | null)[];

/** A board's own count of its ads on each side, in a slot or as a day's median. Null where it is unknown. */
export interface AdCount extends Sides<number | null> {
  time: number;
}

export interface PackedAds extends Sides<(number | null)[]> {
  steps: Runs<number>;
}

export interface SlotsFile {
  sizes: {
    size: number;
    /** Each row's time minus that of the row before. */
    steps: Runs<number>;
    bid: PriceColumn;
    ask: PriceColumn;
    /** The ads on the thinner side, up to as many as a firm rate needs. */
    ads: Runs<number>;
    official: Runs<number | null>;
    flags: Runs<string | null>;
    leg: Runs<RateRow["dollar_leg"]>;
    origin: Runs<RateRow["origin"]>;
  }[];
  implied: Implied;
  ads: PackedAds;
}

export interface DaysFile {
  sizes: {
    size: number | null;
    steps: Runs<number>;
    fixing: PriceColumn;
    spread: PriceColumn;
    /** The ends of the range. */
    low: PriceColumn;
    high: PriceColumn;
    grade: Runs<DailyRow["grade"]>;
    official: Runs<number | null>;
    flags: Runs<string | null>;
  }[];
  implied: Implied;
  ads: PackedAds;
  jumps: number[];
}

/** Other publishers' series of one currency, on the days that have a mid. */
export type OthersFile = { name: string; kind: Row<"series">["kind"]; steps: Runs<number>; mid: number[] }[];

/** `[time, size, dollar_bid, dollar_ask]` for each slot and size at which the venue's USD board was read. */
export type DollarsFile = [number, number, number | null, number | null][];

function runs<Item, Value>(items: readonly Item[], read: (item: Item, index: number) => Value): Runs<Value> {
  return runsOf(items.map(read), (value, last) => value === last).map((run) => [run[0] as Value, run.length]);
}

function steps(times: readonly number[]): Runs<number> {
  return runs(times, (time, index) => time - (times[index - 1] ?? 0));
}

function packAds(counts: readonly AdCount[]): PackedAds {
  const known = counts.filter(({ bid, ask }) => bid !== null || ask !== null);
  return {
    steps: steps(known.map(({ time }) => time)),
    bid: known.map(({ bid }) => bid),
    ask: known.map(({ ask }) => ask),
  };
}

export type PackedRate = Pick<
  RateRow,
  "time" | "size_usd" | "bid" | "ask" | "bid_ads" | "ask_ads" | "official" | "flags" | "dollar_leg" | "origin"
>;

/** `rows` are one board's on one leg, oldest first. `implied` has the currency's graph rate of every slot. */
export function packSlots(
  rows: readonly PackedRate[],
  implied: Implied,
  depth: readonly Row<"depth">[] = [],
): SlotsFile {
  const sizes = [...groupBy(rows, (row) => row.size_usd)].map(([size, sized]) => ({
    size,
    steps: steps(sized.map((row) => row.time)),
    bid: sized.map((row) => row.bid),
    ask: sized.map((row) => row.ask),
    ads: runs(sized, (row) => Math.min(row.bid_ads, row.ask_ads, THRESHOLDS.firmAds)),
    official: runs(sized, (row) => row.official),
    flags: runs(sized, (row) => row.flags),
    leg: runs(sized, (row) => row.dollar_leg),
    origin: runs(sized, (row) => row.origin),
  }));
  const counts = Array.from(
    groupBy(depth, (row) => row.time),
    ([time, sides]) => {
      const [bid, ask] = ["bid", "ask"].map((side) => sides.find((row) => row.side === side)?.ads);
      return { time, bid: bid ?? null, ask: ask ?? null };
    },
  );
  return { sizes, implied, ads: packAds(counts) };
}

/**
 * `rows` are one board's on one leg, oldest first, the reference mid's among them. `implied` has one graph rate a day,
 * the nearest to 16:00 UTC. `jumps` has the slots of these days that are flagged `jump` on this leg.
 */
export function packDays(
  rows: readonly DailyRow[],
  implied: Implied,
  jumps: number[],
  depth: readonly DepthDay[] = [],
): DaysFile {
  const sizes = [...groupBy(rows, (row) => row.size_usd)].map(([size, sized]) => ({
    size,
    steps: steps(sized.map((row) => Date.parse(row.date))),
    fixing: sized.map((row) => row.fixing),
    spread: sized.map((row) => row.mean_spread),
    low: sized.map((row) => row.range_low),
    high: sized.map((row) => row.range_high),
    grade: runs(sized, (row) => row.grade),
    official: runs(sized, (row) => row.official),
    flags: runs(sized, (row) => row.flags),
  }));
  const counts = depth.map(({ date, bid_ads: bid, ask_ads: ask }) => ({ time: Date.parse(date), bid, ask }));
  return { sizes, implied, jumps, ads: packAds(counts) };
}

/** Each line is one series' days, oldest first. */
export function packOthers(lines: readonly (readonly (Row<"series"> & { mid: number })[])[]): OthersFile {
  return lines.map((days) => ({
    name: days[0]!.series,
    kind: days.at(-1)!.kind,
    steps: steps(days.map((row) => Date.parse(row.date))),
    mid: days.map((row) => row.mid),
  }));
}
