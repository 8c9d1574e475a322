import type { Move } from "../methods/move.js";
import { significant } from "../methods/numbers.js";
import { FRACTION_DIGITS } from "../methods/rate.js";
import { moveThreshold } from "../methods/slot-signals.js";
import type { DailyRow } from "../rates/derived-tables.js";
import { addDays } from "../time.js";

/** A day's move is worth listing from this `unusualness`: 1% at the least, and more on a restless board. */
export const NOTABLE = 1 / 3;

/** A day's move as a share of the change that would be a signal on its board. One that is not clear has none. */
export function unusualness(move: Move | null, usualDay: number | null): number {
  return move?.clear ? Math.abs(move.change) / moveThreshold(usualDay) : 0;
}

/**
 * The difference between a board's newest daily premium and that of some days before. It is clear where the two ranges
 * do not overlap, and either premium is clear. `fixings` are its reference rows up to `lastDay`, oldest first.
 */
export function premiumMove(fixings: readonly DailyRow[], lastDay: string, days: number): Move | null {
  const known = fixings.filter(({ premium }) => premium !== null);
  const to = known.findLast(({ date }) => date >= addDays(lastDay, -1));
  const from = to && known.find(({ date }) => date === addDays(to.date, -days));
  if (!from) return null;
  const isAbove = (a: DailyRow, b: DailyRow): boolean => a.range_low! / a.official! > b.range_high! / b.official!;
  return {
    change: significant(to.premium! - from.premium!, FRACTION_DIGITS),
    clear: (isAbove(from, to) || isAbove(to, from)) && (from.premium_clear! || to.premium_clear!),
  };
}
