import { REBASE_FACTOR } from "../methods/amount.js";
import { sidedRate } from "../methods/grade.js";
import { type Move, type MovedSize, moveOverSizes } from "../methods/move.js";
import { factorApart } from "../methods/numbers.js";
import { spreadOf } from "../methods/quote.js";
import { isSound, referenceMid, usableSizes } from "../methods/rate.js";
import { unitBreaks } from "../methods/unit.js";
import type { DailyRow, RateRow } from "../rates/derived-tables.js";
import { slotsOf } from "../rates/slots.js";
import { DAY, dayStart, HOUR } from "../time.js";
import { hasAds, isFresh } from "./fitness.js";

/** A 24-hour change may start from a slot this far from the exact time, so that one missed pass does not hide it. */
const CHANGE_TOLERANCE = HOUR;

function movedSizes(slot: readonly RateRow[] = []): Map<number, MovedSize> {
  return new Map(usableSizes(slot).map((row) => [row.size_usd, { ...row, ...sidedRate(row)! }]));
}

/**
 * The move from the slot at `from` to that at `to`. `rates` are one board's, in key order, and hold both slots and
 * those between. Null where the two share no usable size, or the unit changes between them.
 */
export function moveBetweenSlots(rates: readonly RateRow[], from: number, to: number): Move | null {
  const slots = slotsOf(rates.filter(({ time }) => from <= time && time <= to));
  const points = slots.map((slot) => ({ time: slot[0]!.time, mid: referenceMid(slot) }));
  if (unitBreaks(points).length > 0) return null;
  const at = (time: number): RateRow[] | undefined => slots.find((slot) => slot[0]!.time === time);
  return moveOverSizes(movedSizes(at(from)), movedSizes(at(to)));
}

/** One board's move over the 24 hours up to its slot at `time`. Also null if that slot is stale at `newest`. */
export function moveOnDay(rates: readonly RateRow[], time: number, newest: number): Move | null {
  if (!isFresh(time, newest)) return null;
  const distance = (slot: number): number => Math.abs(slot - (time - DAY));
  const near = rates.filter((row) => distance(row.time) <= CHANGE_TOLERANCE && isSound(row));
  for (const from of [...new Set(near.map((row) => row.time))].sort((a, b) => distance(a) - distance(b))) {
    const move = moveBetweenSlots(rates, from, time);
    if (move) return move;
  }
  return null;
}

/** A day's fixing, of one size or, with a null size, of the reference. */
export type Fixing = Pick<DailyRow, "size_usd" | "range_low" | "range_high" | "flags"> & { mid: number | null };

/**
 * A day's usable fixings, by size. A size far from the reference is dropped: if it had no mid near 16:00, its fixing
 * comes from a wider window, which may lie in another unit.
 */
function usableFixings(day: readonly Fixing[]): Map<number, MovedSize> {
  const reference = day.find(({ size_usd }) => size_usd === null)?.mid;
  const sizes = new Map<number, MovedSize>();
  for (const { size_usd, mid, range_low, range_high, flags } of day) {
    if (!size_usd || !mid || !reference || factorApart(mid, reference) > REBASE_FACTOR) continue;
    if (isSound({ mid, spread: spreadOf(range_low!, range_high!), flags }))
      sizes.set(size_usd, { mid, range_low: range_low!, range_high: range_high!, flags });
  }
  return sizes;
}

/** The move between two days that have the same unit, over the usable sizes that both have. */
export function moveBetweenDays(earlier: readonly Fixing[], later: readonly Fixing[]): Move | null {
  return moveOverSizes(usableFixings(earlier), usableFixings(later));
}

/**
 * The move between the fixings of two days. `daily` are one board's rows, with those of each size, in key order, and
 * hold both days and those between. Null where the two share no usable size, or the unit changes between them.
 */
export function moveBetweenFixings(daily: readonly DailyRow[], from: string, to: string): Move | null {
  const rows = daily.filter(({ date }) => from <= date && date <= to);
  const points = rows
    .filter((row) => row.size_usd === null)
    .map(({ date, fixing, flags }) => ({ time: dayStart(date), mid: fixing, flags }));
  if (unitBreaks(points).length > 0) return null;
  const on = (day: string): Fixing[] =>
    rows.filter(({ date }) => date === day).map((row) => ({ ...row, mid: row.fixing }));
  return moveBetweenDays(on(from), on(to));
}

/** The slot and observation time of the newest rate that has an ad. An empty book does not count. */
export function lastObserved(rates: Iterable<RateRow>): Pick<RateRow, "time" | "observed_at"> | null {
  let last: RateRow | undefined;
  for (const row of rates) {
    if (hasAds(row) && (!last || row.observed_at > last.observed_at)) last = row;
  }
  return last ? { time: last.time, observed_at: last.observed_at } : null;
}
