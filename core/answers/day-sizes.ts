import { groupBy } from "../group-by.js";
import { spreadOf } from "../methods/quote.js";
import type { DailyRow } from "../rates/derived-tables.js";
import type { BoardSizes } from "./amount.js";
import type { SizeQuote } from "./headline.js";

/** A day has every flag of any of its slots, so those of a firm fixing are not about its prices. */
function quoteOf(row: DailyRow): SizeQuote[] {
  const { size_usd, fixing: mid, flags, grade } = row;
  // A site that an earlier version built has no lone sides.
  const [bid, ask] = [row.bid ?? row.lone_bid ?? null, row.ask ?? row.lone_ask ?? null];
  if (size_usd === null) return [];
  return [{ size_usd, bid, ask, mid, spread: mid && spreadOf(bid!, ask!), flags: grade === "firm" ? null : flags }];
}

/** Each board's sizes, from one currency's daily rows of one day. */
export function daySizes(daily: readonly DailyRow[]): BoardSizes[] {
  const boards = groupBy(daily, (row) => row.venue);
  return Array.from(boards, ([venue, rows]) => ({ venue, rows: rows.flatMap(quoteOf) }));
}
