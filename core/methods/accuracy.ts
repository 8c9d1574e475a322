import { factorApart, median, significant } from "./numbers.js";
import { FRACTION_DIGITS } from "./rate.js";

/** `status` warns where a firm rate stands further than this from the same market elsewhere, for this many days. */
export const ASTRAY_GAP = 0.05;
export const ASTRAY_DAYS = 3;

/** A pegged official rate wobbles by less than the first factor, and a market that follows it stays within the second. */
const PEG_WOBBLE = 1.0025;
const PEG_BAND = 1.02;

/** Our rate and someone else's, on one day. */
export interface DayGap {
  /** ours / theirs - 1 */
  gap: number;
  /** Theirs lay inside our range, ends included. */
  inside: boolean;
}

export interface GapSummary {
  median_gap: number;
  median_abs_gap: number;
  p90_abs_gap: number;
  within_range: number;
}

/** Interpolates between neighbours, as R and NumPy do by default. */
function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)]!;
  return below + (sorted[Math.ceil(place)]! - below) * (place % 1);
}

/** Summarises the gaps of one day or more. */
export function summariseGaps(days: readonly DayGap[]): GapSummary {
  const sizes = days.map(({ gap }) => Math.abs(gap));
  const fraction = (value: number): number => significant(value, FRACTION_DIGITS);
  return {
    median_gap: fraction(median(days.map(({ gap }) => gap))!),
    median_abs_gap: fraction(median(sizes)!),
    p90_abs_gap: fraction(quantile(sizes, 0.9)),
    within_range: fraction(days.filter(({ inside }) => inside).length / days.length),
  };
}

/** Whether a peg explains why a value did not change: it lay at an official rate that did not change either. */
export function isPegged(value: number, officials: readonly number[]): boolean {
  if (officials.length < 2) return false;
  const [low, high] = [Math.min(...officials), Math.max(...officials)];
  return high / low <= PEG_WOBBLE && factorApart(value, low) <= PEG_BAND;
}
