import { groupBy } from "../../../core/group-by.js";
import { type Grade, gradeOf, isPremiumClear, type SizeRate, sidedRate } from "../../../core/methods/grade.js";
import { median } from "../../../core/methods/numbers.js";
import { dollarRate, isSound, premiumOf } from "../../../core/methods/rate.js";
import type { DailyRow, RateRow } from "../../../core/rates/derived-tables.js";
import { referenceOf, sharedFlags } from "../../../core/rates/reference-rows.js";
import type { DaysFile, Runs, SlotsFile } from "./files.js";

type Provenance = Partial<Pick<RateRow, "dollar_leg" | "origin">>;

/** How sure a point is. All are null where it has no mid. */
export type Sureness = Pick<DailyRow, "range_low" | "range_high" | "grade" | "premium_clear">;

/** One slot, or one day. A day's `mid` is its fixing and its `spread` the mean; it has no bid or ask. */
export type RatePoint = Pick<RateRow, "time" | "bid" | "ask" | "mid" | "spread" | "official" | "premium" | "flags"> &
  Sureness &
  Provenance;

/** One size in one slot. */
export type SizeRow = SizeRate & Pick<RateRow, "time" | "official" | "flags"> & Provenance;

function expand<Value>(runs: Runs<Value>): Value[] {
  return runs.flatMap(([value, count]) => new Array<Value>(count).fill(value));
}

export function timesOf(steps: Runs<number>): number[] {
  const times: number[] = [];
  for (const step of expand(steps)) times.push((times.at(-1) ?? 0) + step);
  return times;
}

/** Adds the mid and the spread to a bid and an ask in dollars. */
export function complete(row: Omit<SizeRow, "mid" | "spread">): SizeRow {
  return { ...row, ...dollarRate(row, { bid: 1, ask: 1 }) };
}

function pointOf(
  { time, bid, ask, mid, spread, official, flags, dollar_leg, origin }: Omit<SizeRow, "bid_ads" | "ask_ads">,
  range: { range_low: number; range_high: number; grade: Grade } | null,
): RatePoint {
  const premium = premiumOf(mid, official, flags);
  return {
    time,
    bid,
    ask,
    mid,
    spread,
    official,
    premium,
    flags,
    dollar_leg,
    origin,
    range_low: range?.range_low ?? null,
    range_high: range?.range_high ?? null,
    grade: range?.grade ?? null,
    premium_clear: premium === null ? null : isPremiumClear(range!, official!),
  };
}

/** A size's range runs between its own two sides. */
export function pointOfSize(row: SizeRow): RatePoint {
  const rate = sidedRate(row);
  return pointOf(row, rate && { range_low: rate.range_low, range_high: rate.range_high, grade: gradeOf(rate) });
}

/** The reference of one slot, from its row at each size. With no usable size it is a gap that keeps the slot's flags. */
export function pointOfSlot(sizes: readonly SizeRow[]): RatePoint {
  // The reference only copies the columns that a size's row lacks here.
  const reference = referenceOf(sizes as readonly RateRow[]);
  if (!reference) {
    return pointOf({ ...sizes[0]!, bid: null, ask: null, mid: null, spread: null, flags: sharedFlags(sizes) }, null);
  }
  return pointOf({ ...reference, spread: median(sizes.filter(isSound).map((size) => size.spread)) }, reference);
}

type DayRow = Pick<DailyRow, "fixing" | "mean_spread" | "official" | "flags" | "range_low" | "range_high" | "grade">;

function dayPoint(time: number, day: DayRow): RatePoint {
  const { fixing: mid, mean_spread: spread, official, flags, grade } = day;
  const range = grade && { range_low: day.range_low!, range_high: day.range_high!, grade };
  return pointOf({ time, bid: null, ask: null, mid, spread, official, flags }, range);
}

export function pointOfDay(row: DailyRow): RatePoint {
  return dayPoint(Date.parse(row.date), row);
}

/** `rows` are one board's: those of one size or, for the reference, whose size is null, those of every size. */
export function pointsOfRows(rows: readonly SizeRow[], size: number | null): RatePoint[] {
  if (size !== null) return rows.map(pointOfSize);
  return Array.from(groupBy(rows, (row) => row.time).values(), pointOfSlot).sort((a, b) => a.time - b.time);
}

function rowsOf(series: SlotsFile["sizes"][number]): SizeRow[] {
  const [official, flags, ads] = [expand(series.official), expand(series.flags), expand(series.ads)];
  const [leg, origin] = [expand(series.leg), expand(series.origin)];
  return timesOf(series.steps).map((time, i) =>
    complete({
      time,
      bid: series.bid[i] ?? null,
      ask: series.ask[i] ?? null,
      bid_ads: ads[i]!,
      ask_ads: ads[i]!,
      official: official[i] ?? null,
      flags: flags[i] ?? null,
      dollar_leg: leg[i],
      origin: origin[i],
    }),
  );
}

/** A null size is the reference. */
export function unpackSlots(file: SlotsFile, size: number | null): RatePoint[] {
  return pointsOfRows(file.sizes.filter((entry) => size === null || entry.size === size).flatMap(rowsOf), size);
}

/** A null size is the reference. */
export function unpackDays(file: DaysFile, size: number | null): RatePoint[] {
  const series = file.sizes.find((entry) => entry.size === size);
  if (!series) return [];
  const [official, flags, grade] = [expand(series.official), expand(series.flags), expand(series.grade)];
  return timesOf(series.steps).map((time, i) =>
    dayPoint(time, {
      fixing: series.fixing[i] ?? null,
      mean_spread: series.spread[i] ?? null,
      range_low: series.low[i] ?? null,
      range_high: series.high[i] ?? null,
      official: official[i] ?? null,
      flags: flags[i] ?? null,
      grade: grade[i] ?? null,
    }),
  );
}
