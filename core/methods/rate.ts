import { hasFlag } from "./flags.js";
import { factorApart, median, significant } from "./numbers.js";
import { isWide, type Sides, spreadOf } from "./quote.js";
import { THRESHOLDS } from "./thresholds.js";

/** Raised whenever the same observations would give other numbers. Releases record it. */
export const METHOD_VERSION = 3;

/** Significant digits of a derived price, and of a fraction (spread, premium). */
export const RATE_DIGITS = 10;
export const FRACTION_DIGITS = 8;

/** Local currency per US dollar. */
export interface Rate {
  bid: number | null;
  ask: number | null;
  mid: number | null;
  spread: number | null;
}

function cross(local: number | null, dollar: number | null): number | null {
  if (local === null || dollar === null) return null;
  return dollar === 1 ? local : significant(local / dollar, RATE_DIGITS);
}

/** Buying a dollar is buying USDT at the local ask and selling it at the dollar bid; selling one is the reverse. */
export function dollarRate(local: Sides<number | null>, dollar: Sides<number | null>): Rate {
  const bid = cross(local.bid, dollar.ask);
  const ask = cross(local.ask, dollar.bid);
  if (bid === null || ask === null) return { bid, ask, mid: null, spread: null };
  return { bid, ask, mid: significant((bid + ask) / 2), spread: significant(spreadOf(bid, ask), FRACTION_DIGITS) };
}

/** Two rates a factor of 50 or more apart are in different units, as after a redenomination. */
export function unitsDiffer(mid: number | null, official: number | null): boolean {
  return mid !== null && official !== null && factorApart(mid, official) >= 50;
}

/** Whether the level of a mid alone shows that the official rate is in another unit. */
export function isUnitMismatch(mid: number | null, official: number | null): boolean {
  return unitsDiffer(mid, official) || (mid !== null && official !== null && mid < official * THRESHOLDS.leastRatio);
}

/** value / base - 1, rounded as a fraction. */
export function relativeGap(value: number, base: number): number {
  return significant((value - base) / base, FRACTION_DIGITS);
}

/**
 * The premium of a mid over the official rate. Null where the two are in different units, or `flags` doubt the official
 * rate.
 */
export function premiumOf(mid: number | null, official: number | null, flags: string | null = null): number | null {
  if (mid === null || official === null || isUnitMismatch(mid, official)) return null;
  return hasFlag(flags, "official_suspect") || hasFlag(flags, "unit_mismatch") ? null : relativeGap(mid, official);
}

/** The columns that decide whether a size is usable. Without the counts of ads, the flags decide. */
export type JudgedSize = Pick<Rate, "mid" | "spread"> & { flags?: string | null; bid_ads?: number; ask_ads?: number };

/** Whether a size is usable, going by its own row: it may enter a reference mid, a ranking or a chart's scale. */
export function isSound<Row extends JudgedSize>(rate: Row): rate is Row & { mid: number; spread: number } {
  return rate.mid !== null && rate.spread !== null && !isWide(rate.spread) && !hasFlag(rate.flags ?? null, "outlier");
}

/** Whether a size has 3 ads a side and is not concentrated. With known advertisers, that takes 3 of them a side. */
export function isDeep({ flags = null, bid_ads, ask_ads }: Omit<JudgedSize, "mid" | "spread">): boolean {
  const fewest = Math.min(bid_ads ?? THRESHOLDS.firmAds, ask_ads ?? THRESHOLDS.firmAds);
  return fewest >= THRESHOLDS.firmAds && !hasFlag(flags, "thin") && !hasFlag(flags, "concentrated");
}

/** One slot's usable sizes. Where it has deep sizes, the others must lie within 5% of their median mid. */
export function usableSizes<Row extends JudgedSize>(sizes: readonly Row[]): (Row & { mid: number; spread: number })[] {
  const sound = sizes.filter(isSound);
  const deep = sound.filter(isDeep);
  if (deep.length === 0 || deep.length === sound.length) return sound;
  const middle = median(deep.map((size) => size.mid))!;
  return sound.filter((size) => isDeep(size) || Math.abs(relativeGap(size.mid, middle)) <= THRESHOLDS.outlierGap);
}

/** Whether a size is sound by its own row, and yet not among its slot's `usableSizes`. */
export function isOutlier(size: JudgedSize, usable: readonly JudgedSize[]): boolean {
  return isSound(size) && !usable.includes(size);
}

/** The median mid of one slot's usable sizes. */
export function referenceMid(sizes: readonly JudgedSize[]): number | null {
  const middle = median(usableSizes(sizes).map((rate) => rate.mid));
  return middle === null ? null : significant(middle);
}
