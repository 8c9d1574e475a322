import { medianRange, type RangedRate } from "./grade.js";
import { relativeGap } from "./rate.js";

export interface Move {
  /** later / earlier - 1. */
  change: number;
  /** The two ranges do not overlap. */
  clear: boolean;
}

/** The move between two sets of usable sizes, over those that both have. Null where they share none. */
export function moveOverSizes(
  earlier: ReadonlyMap<number, RangedRate>,
  later: ReadonlyMap<number, RangedRate>,
): Move | null {
  const shared = [...earlier.keys()].filter((size) => later.has(size));
  if (shared.length === 0) return null;
  const from = medianRange(shared.map((size) => earlier.get(size)!));
  const to = medianRange(shared.map((size) => later.get(size)!));
  return {
    change: relativeGap(to.mid, from.mid),
    clear: to.range_low > from.range_high || to.range_high < from.range_low,
  };
}
