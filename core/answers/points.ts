import { groupBy } from "../group-by.js";
import { FLAGS, type Flag, hasFlag, rowFlags } from "../methods/flags.js";
import { type Grade, gradeOf, isPremiumClear, type SizeRate, sidedRate } from "../methods/grade.js";
import { median } from "../methods/numbers.js";
import type { Sides } from "../methods/quote.js";
import { dollarRate, isOutlier, isSound, isUnitMismatch, premiumOf, usableSizes } from "../methods/rate.js";
import type { DailyRow, RateRow } from "../rates/derived-tables.js";
import { referenceOf, sharedFlags } from "../rates/reference-rows.js";

// The points of a board's history for charts and their downloads, computed from the few columns that a browser fetches.

type Provenance = Partial<Pick<RateRow, "dollar_leg" | "origin">>;

/**
 * One slot or one day. A day's `mid` is its fixing, its `spread` is the mean, and it has no bid or ask. With no mid,
 * the range and grade are null.
 */
export type RatePoint = Pick<RateRow, "time" | "bid" | "ask" | "mid" | "spread" | "official" | "premium" | "flags"> &
  Pick<DailyRow, "range_low" | "range_high" | "grade" | "premium_clear"> &
  Provenance;

/** One size in one slot. */
export type SizeRow = SizeRate &
  Pick<RateRow, "time" | "official" | "flags"> &
  Partial<Pick<RateRow, "size_usd">> &
  Provenance;

/** Adds the mid and the spread to a bid and an ask in dollars. */
export function complete(row: Omit<SizeRow, "mid" | "spread">): SizeRow {
  return { ...row, ...dollarRate(row, { bid: 1, ask: 1 }) };
}

/** The flags that follow from a size's dollar prices, and so may differ between the legs. */
const LEG_FLAGS: readonly Flag[] = ["one_sided", "crossed", "wide", "jump", "unit_mismatch", "outlier", "depeg"];

type UsdtRow = Omit<SizeRow, "mid" | "spread"> & Pick<RateRow, "usdt_bid" | "usdt_ask">;

function sizeOnP2pLeg(row: UsdtRow, dollar: Sides<number | null>, given: readonly Flag[]): SizeRow {
  const rate = dollarRate({ bid: row.usdt_bid, ask: row.usdt_ask }, dollar);
  const raised = [...rowFlags(rate, { bid: row.bid_ads, ask: row.ask_ads }), ...given];
  // If the rates' ratio on the original leg does not explain the flag, a change of unit raised it, which holds on both
  // legs.
  const stepped = hasFlag(row.flags, "unit_mismatch") && !isUnitMismatch(complete(row).mid, row.official);
  if (isUnitMismatch(rate.mid, row.official) || (stepped && rate.mid !== null)) raised.push("unit_mismatch");
  const flags = FLAGS.filter((flag) => (LEG_FLAGS.includes(flag) ? raised.includes(flag) : hasFlag(row.flags, flag)));
  return { ...row, ...rate, flags: flags.join(" ") || null, dollar_leg: "p2p" };
}

/**
 * Reprices one slot's sizes on the p2p dollar leg. The caller supplies `jump`, since that flag depends on earlier
 * slots.
 */
export function onP2pLeg<Row extends UsdtRow>(
  slot: readonly Row[],
  dollarOf: (row: Row) => Sides<number | null>,
  jump: boolean,
): SizeRow[] {
  const given: Flag[] = jump ? ["jump"] : [];
  const sizes = slot.map((row) => sizeOnP2pLeg(row, dollarOf(row), given));
  const usable = usableSizes(sizes);
  return sizes.map((size, i) =>
    isOutlier(size, usable) ? sizeOnP2pLeg(slot[i]!, dollarOf(slot[i]!), [...given, "outlier"]) : size,
  );
}

export function pointOf(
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
  // The cast is safe: `referenceOf` only copies the columns that a `SizeRow` lacks, and computes nothing from them.
  const reference = referenceOf(sizes as readonly RateRow[]);
  if (!reference) {
    return pointOf({ ...sizes[0]!, bid: null, ask: null, mid: null, spread: null, flags: sharedFlags(sizes) }, null);
  }
  return pointOf({ ...reference, spread: median(sizes.filter(isSound).map((size) => size.spread)) }, reference);
}

type DayRow = Pick<DailyRow, "fixing" | "mean_spread" | "official" | "flags" | "range_low" | "range_high" | "grade">;

export function dayPoint(time: number, day: DayRow): RatePoint {
  const { fixing: mid, mean_spread: spread, official, flags, grade } = day;
  const range = grade && { range_low: day.range_low!, range_high: day.range_high!, grade };
  return pointOf({ time, bid: null, ask: null, mid, spread, official, flags }, range);
}

export function pointOfDay(row: DailyRow): RatePoint {
  return dayPoint(Date.parse(row.date), row);
}

/**
 * One board's points at a size, from its rows of that size. For the reference, pass a null size and the rows of every
 * size.
 */
export function pointsOfRows(rows: readonly SizeRow[], size: number | null): RatePoint[] {
  if (size !== null) return rows.map(pointOfSize);
  return Array.from(groupBy(rows, (row) => row.time).values(), pointOfSlot).sort((a, b) => a.time - b.time);
}
