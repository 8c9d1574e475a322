import { type DollarLeg, isOffPeg } from "./dollar-leg.js";
import { hasFlag } from "./flags.js";
import { medianRange, type RangedRate } from "./grade.js";
import { isDeep, relativeGap } from "./rate.js";

export interface Move {
  /** later / earlier - 1. */
  change: number;
  /** The two ranges do not overlap, and a change of dollar leg cannot be the cause. */
  clear: boolean;
}

/** The columns that tell a row's dollar leg. A day's fixing has only its flags. */
export interface LegEvidence {
  flags?: string | null;
  dollar_leg?: DollarLeg;
  dollar_bid?: number | null;
  dollar_ask?: number | null;
}

function sawDepeg({ flags = null, dollar_leg, dollar_bid: bid, dollar_ask: ask }: LegEvidence): boolean {
  return hasFlag(flags, "depeg") || (dollar_leg === "spot" && !!bid && !!ask && isOffPeg({ bid, ask }));
}

/** Whether one row may be on the spot leg and the other on par while USDT was last seen off its peg. */
export function mixesLegs(a: LegEvidence, b: LegEvidence): boolean {
  return (a.dollar_leg === undefined || a.dollar_leg !== b.dollar_leg) && (sawDepeg(a) || sawDepeg(b));
}

/** One usable size at one end of a move. */
export type MovedSize = RangedRate & LegEvidence;

/** The move between two sets of usable sizes, over those that both have. Null where they share none. */
export function moveOverSizes(
  earlier: ReadonlyMap<number, MovedSize>,
  later: ReadonlyMap<number, MovedSize>,
): Move | null {
  const shared = [...earlier.keys()].filter((size) => later.has(size));
  if (shared.length === 0) return null;
  const rangeIn = (sizes: ReadonlyMap<number, MovedSize>): RangedRate => {
    const rates = shared.map((size) => sizes.get(size)!);
    return medianRange(rates, rates.filter(isDeep));
  };
  const [from, to] = [rangeIn(earlier), rangeIn(later)];
  const apart = to.range_low > from.range_high || to.range_high < from.range_low;
  return {
    change: relativeGap(to.mid, from.mid),
    clear: apart && !shared.some((size) => mixesLegs(earlier.get(size)!, later.get(size)!)),
  };
}
