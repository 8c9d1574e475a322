import { groupBy } from "../group-by.js";
import { spreadOf } from "../methods/quote.js";
import type { DailyRow } from "../rates/derived-tables.js";
import type { BoardSizes } from "./amount.js";
import type { SizeQuote } from "./headline.js";

/** A daily row as a size's quote. It carries the flags of all its slots, so those of a firm fixing are dropped. */
function quoteOf(row: DailyRow): SizeQuote[] {
  const { size_usd, fixing: mid, flags, grade } = row;
  // A site built by an earlier version has no `lone_bid` or `lone_ask`.
  const [bid, ask] = [row.bid ?? row.lone_bid ?? null, row.ask ?? row.lone_ask ?? null];
  if (size_usd === null) return [];
  return [{ size_usd, bid, ask, mid, spread: mid && spreadOf(bid!, ask!), flags: grade === "firm" ? null : flags }];
}

/** Each board's sizes, from one currency's daily rows of one day. */
export function daySizes(daily: readonly DailyRow[]): BoardSizes[] {
  const boards = groupBy(daily, (row) => row.venue);
  return Array.from(boards, ([venue, rows]) => ({ venue, rows: rows.flatMap(quoteOf) }));
}
