import { median } from "./numbers.js";
import { relativeGap } from "./rate.js";
import { THRESHOLDS } from "./thresholds.js";

/** An official rate that lies far from the ones before it. */
export interface Leap {
  /** The median of those before. */
  usual: number;
  /** rate / usual. */
  ratio: number;
}

/**
 * Measures how far a rate has leapt. Null where it is near its `previous` ones, or where they are too few to judge it
 * by.
 */
export function leapOf(rate: number, previous: readonly number[]): Leap | null {
  if (previous.length < THRESHOLDS.officialHistoryLeast) return null;
  const usual = median(previous)!;
  return Math.abs(relativeGap(rate, usual)) > THRESHOLDS.officialLeap ? { usual, ratio: rate / usual } : null;
}

/** Whether another move, given as later / earlier, is like the leap. Logarithms treat a rise and a fall alike. */
export function backsLeap(ratio: number, leap: Leap): boolean {
  return Math.log(ratio) / Math.log(leap.ratio) >= THRESHOLDS.backingShare;
}
