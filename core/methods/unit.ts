import { ANCHOR_MAX_AGE, REBASE_FACTOR } from "./amount.js";
import { factorApart } from "./numbers.js";
import { isUnitMismatch, unitsDiffer } from "./rate.js";
import { THRESHOLDS } from "./thresholds.js";

export interface TimedMid {
  time: number;
  mid: number;
}

/** A slot or a day's fixing in one board's history. */
export interface HistoryPoint {
  time: number;
  mid: number | null;
}

/**
 * Detects a rebase across a halt in collection. The anchor has expired by then, so no stored quote is marked `rebased`.
 */
export function isRebaseInHalt(earlier: TimedMid, later: TimedMid): boolean {
  return later.time - earlier.time > ANCHOR_MAX_AGE && factorApart(earlier.mid, later.mid) > REBASE_FACTOR;
}

/** Whether a step between two rates is a change of unit: near tenfold, or 50-fold or more. Any other is a move. */
export function changesUnit(earlier: number, later: number): boolean {
  return factorApart(factorApart(earlier, later), 10) <= THRESHOLDS.unitTolerance || unitsDiffer(earlier, later);
}

/**
 * The time of the first mid in each new unit, in one board's slots or days, oldest first. No change, mean, median or
 * line may reach across one.
 */
export function unitBreaks(points: Iterable<HistoryPoint>): number[] {
  const times: number[] = [];
  let last: number | undefined;
  for (const { time, mid } of points) {
    if (mid === null) continue;
    if (last !== undefined && changesUnit(last, mid)) times.push(time);
    last = mid;
  }
  return times;
}

/** A board's mid beside the official rate of its day. */
export interface RatePair {
  mid: number;
  official: number;
}

/** Whether a mid stands so far from the official rate that a change of unit on one side may be the cause. */
export function mayBeInOtherUnits({ mid, official }: RatePair): boolean {
  return mid > official * THRESHOLDS.usualRatio.high || mid < official * THRESHOLDS.usualRatio.low;
}

/**
 * Whether one of the two rates has changed its unit since an earlier pair, and the other has not. An official rate that
 * rises tenfold is a devaluation, since a redenomination takes zeros off.
 */
export function partedInUnits(earlier: RatePair, later: RatePair): boolean {
  if (isUnitMismatch(earlier.mid, earlier.official)) return false;
  const officialFell = later.official < earlier.official && changesUnit(earlier.official, later.official);
  return changesUnit(earlier.mid, later.mid)
    ? factorApart(later.mid / later.official, earlier.mid / earlier.official) > REBASE_FACTOR
    : officialFell && later.mid > earlier.mid / REBASE_FACTOR;
}
