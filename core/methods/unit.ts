import { REBASE_FACTOR, REFERENCE_MAX_AGE } from "./amount.js";
import { hasFlag } from "./flags.js";
import { factorApart } from "./numbers.js";
import { unitsDiffer } from "./rate.js";

export interface TimedMid {
  time: number;
  mid: number;
}

/** A slot or a day's fixing in one board's history. */
export interface HistoryPoint {
  time: number;
  mid: number | null;
  flags: string | null;
}

/** After a halt there is no earlier reference for the probe to overrule, so no stored quote says that it rebased. */
export function isRebaseInHalt(earlier: TimedMid, later: TimedMid): boolean {
  return later.time - earlier.time > REFERENCE_MAX_AGE && factorApart(earlier.mid, later.mid) > REBASE_FACTOR;
}

/** Whether two neighbouring mids are in different units. `rebased` is whether either, or a point between, has that flag. */
function changesUnit(earlier: TimedMid, later: TimedMid, rebased: boolean): boolean {
  if (rebased && factorApart(earlier.mid, later.mid) > REBASE_FACTOR) return true;
  return isRebaseInHalt(earlier, later) || unitsDiffer(earlier.mid, later.mid);
}

/**
 * The time of the first mid in each new unit, in one board's slots or days, oldest first. No change, mean, median or
 * line may reach across one.
 */
export function unitBreaks(points: Iterable<HistoryPoint>): number[] {
  const times: number[] = [];
  let last: TimedMid | undefined;
  let rebased = false;
  for (const { time, mid, flags } of points) {
    const flagged = hasFlag(flags, "rebased");
    rebased ||= flagged;
    if (mid === null) continue;
    if (last && changesUnit(last, { time, mid }, rebased)) times.push(time);
    last = { time, mid };
    // A day's fixing may have been taken before that day's rebase, so the flag counts for the next step too.
    rebased = flagged;
  }
  return times;
}
