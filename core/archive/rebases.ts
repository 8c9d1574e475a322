import { groupBy } from "../group-by.js";
import { ANCHOR_MAX_AGE, REBASE_FACTOR, slotAnchor } from "../methods/amount.js";
import { factorApart } from "../methods/numbers.js";
import { type Correction, extentTest } from "./corrections.js";
import type { Row } from "./stored-tables.js";

type Quote = Row<"quotes">;

const boardOf = ({ currency, venue }: Quote): string => currency + venue;

/** The anchor rate that one slot's quotes give to the next slot. */
export function anchorOfSlot(rows: readonly Quote[]): number | null {
  return slotAnchor(rows.map((row) => ({ bid: row.bid_prices, ask: row.ask_prices })));
}

/** Whether a slot is `rebased`, judged against the earlier slots of its board that remain after corrections. */
function isRebased(slot: readonly Quote[], board: readonly Quote[]): boolean {
  const { time, reference: anchor, rebased } = slot[0]!;
  const before = board.filter((row) => row.time < time && time - row.time <= ANCHOR_MAX_AGE);
  const earlier = [...groupBy(before, (row) => row.time).values()].map(anchorOfSlot).findLast(Boolean);
  const isFar = (value: number | null): boolean => !!earlier && !!value && factorApart(value, earlier) > REBASE_FACTOR;
  // An anchor taken from a slot of junk ads is also far off, but then this slot's own prices are not.
  return isFar(anchor) && (rebased || isFar(anchorOfSlot(slot)));
}

/**
 * Recomputes `rebased` after corrections. The flag compares a slot with the one before, so withdrawing junk can leave a
 * false flag on the next slot, and withdrawing a flagged slot can lose a real rebase. The slots checked are the flagged
 * ones that follow a correction's start, and each board's first after its end. `standing` returns the corrected rows of
 * this day and the day before, in order.
 */
export function withRebasesRedone(
  rows: Quote[],
  corrections: readonly Correction[],
  standing: (currencies: ReadonlySet<string>) => Quote[],
): Quote[] {
  const slots = [...groupBy(rows, (row) => row.time + boardOf(row)).values()];
  const doubtful = corrections.flatMap((correction) => {
    const follows = extentTest({ ...correction, from: correction.from + 1, to: correction.to + ANCHOR_MAX_AGE });
    const later = slots.filter(([row]) => follows(row!));
    const past = later.filter(([row]) => row!.time > correction.to);
    const firsts = [...groupBy(past, ([row]) => boardOf(row!)).values()].map(([first]) => first!);
    return [...later.filter(([row]) => row!.rebased), ...firsts];
  });
  if (doubtful.length === 0) return rows;
  const boards = groupBy(standing(new Set(doubtful.map(([row]) => row!.currency))), boardOf);
  const marks = new Map<Quote, boolean>();
  for (const slot of doubtful) {
    const rebased = isRebased(slot, boards.get(boardOf(slot[0]!)) ?? []);
    for (const row of slot) marks.set(row, rebased);
  }
  return rows.map((row) => (marks.has(row) ? { ...row, rebased: marks.get(row)! } : row));
}
