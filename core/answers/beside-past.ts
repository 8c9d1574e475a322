import type { Move } from "../methods/move.js";
import { significant } from "../methods/numbers.js";
import { FRACTION_DIGITS } from "../methods/rate.js";
import { moveThreshold } from "../methods/slot-signals.js";
import type { DailyRow } from "../rates/derived-tables.js";
import { addDays } from "../time.js";

/** The least `unusualness` at which a day's move is listed: a move of 1%, or more on a volatile board. */
export const NOTABLE = 1 / 3;

/** A day's move as a fraction of the move that would raise a signal on its board. It is 0 if the move is not clear. */
export function unusualness(move: Move | null, usualDay: number | null): number {
  return move?.clear ? Math.abs(move.change) / moveThreshold(usualDay) : 0;
}

/**
 * The change in a board's daily premium over the last `days` days. It is clear if the two premiums' ranges do not
 * overlap and either premium is clear. `fixings` are the board's reference rows up to `lastDay`, oldest first.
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
