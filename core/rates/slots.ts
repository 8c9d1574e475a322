import { runsOf } from "../group-by.js";

/** Splits rows in key order into runs that share a slot, a currency and a venue. */
export function slotsOf<Item extends { time: number; currency: string; venue: string }>(
  rows: readonly Item[],
): Item[][] {
  return runsOf(rows, (a, b) => a.time === b.time && a.currency === b.currency && a.venue === b.venue);
}

/** Identifies a board, which is one currency on one venue. */
export function boardKey({ currency, venue }: { currency: string; venue: string }): string {
  return `${currency}-${venue}`;
}
