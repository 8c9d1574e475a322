import { hasFlag } from "./flags.js";
import { median, significant } from "./numbers.js";
import { FRACTION_DIGITS, isDeep, type Rate, relativeGap, usableSizes } from "./rate.js";
import { THRESHOLDS } from "./thresholds.js";

/** From the best to the worst. */
export const GRADES = ["firm", "loose", "poor"] as const;
export type Grade = (typeof GRADES)[number];

/** A mid, and the range within which the market leaves it open. */
export interface RangedRate {
  mid: number;
  range_low: number;
  range_high: number;
}

/** A ranged rate with the sides behind it. `deep` is whether the ads on both sides allow it to be firm. */
export interface SidedRate extends RangedRate {
  bid: number;
  ask: number;
  deep: boolean;
}

export interface GradedRate extends SidedRate {
  grade: Grade;
}

/** One size of one slot. */
export interface SizeRate extends Rate {
  bid_ads: number;
  ask_ads: number;
  flags?: string | null;
}

export function gradeOf({ mid, range_low, range_high, deep }: RangedRate & { deep: boolean }): Grade {
  // Rounding removes float noise, so a width of exactly 2% or 10% gets the same grade in any unit of price.
  const width = significant((range_high - range_low) / mid, FRACTION_DIGITS);
  if (width > THRESHOLDS.poorWidth) return "poor";
  return width <= THRESHOLDS.firmWidth && deep ? "firm" : "loose";
}

export function worseGrade(a: Grade, b: Grade): Grade {
  return GRADES.indexOf(a) > GRADES.indexOf(b) ? a : b;
}

const isFrozen = ({ flags = null }: SizeRate): boolean => hasFlag(flags, "frozen");

/** The range of one size runs between its two sides, whichever is the higher. Null where it has no mid. */
export function sidedRate(size: SizeRate): SidedRate | null {
  const { bid, ask, mid } = size;
  if (bid === null || ask === null || mid === null) return null;
  const deep = isDeep(size) && !isFrozen(size);
  return { bid, ask, mid, range_low: Math.min(bid, ask), range_high: Math.max(bid, ask), deep };
}

function medianOf<Name extends string>(rates: readonly Record<Name, number>[], name: Name): number {
  return significant(median(rates.map((rate) => rate[name]))!);
}

/** The median mid, and the median of each end, of one or more rates. The range also holds the median mid of `held`. */
export function medianRange(rates: readonly RangedRate[], held: readonly { mid: number }[] = []): RangedRate {
  const [mid, low, high] = [medianOf(rates, "mid"), medianOf(rates, "range_low"), medianOf(rates, "range_high")];
  const inside = held.length > 0 && held.length < rates.length ? medianOf(held, "mid") : mid;
  return {
    mid,
    range_low: Math.min(low, inside),
    range_high: Math.max(high, inside),
  };
}

function medianRate(rates: readonly SidedRate[], deep: boolean, held?: readonly { mid: number }[]): GradedRate {
  const { mid, range_low, range_high } = medianRange(rates, held);
  const grade = gradeOf({ mid, range_low, range_high, deep });
  return { bid: medianOf(rates, "bid"), ask: medianOf(rates, "ask"), mid, range_low, range_high, deep, grade };
}

/** One slot's reference mid with its range and grade, from medians over its usable sizes. Null where it has none. */
export function referenceRate(sizes: readonly SizeRate[]): GradedRate | null {
  const usable = usableSizes(sizes);
  if (usable.length === 0) return null;
  const deep = usable.filter(isDeep);
  const rates = usable.map((size) => sidedRate(size)!);
  return medianRate(rates, deep.length > 0 && !usable.every(isFrozen), deep);
}

/** A fixing's rate, from medians over the slots of its window. At least half of them must be deep for a firm rate. */
export function windowRate(slots: readonly SidedRate[]): GradedRate {
  return medianRate(slots, slots.filter((slot) => slot.deep).length * 2 >= slots.length);
}

/** Whether the official rate lies outside the range by more than the grade's margin. */
export function isPremiumClear(rate: Omit<RangedRate, "mid"> & { grade: Grade }, official: number): boolean {
  const margin = rate.grade === "firm" ? THRESHOLDS.firmMargin : THRESHOLDS.otherMargin;
  return relativeGap(rate.range_low, official) > margin || relativeGap(rate.range_high, official) < -margin;
}
