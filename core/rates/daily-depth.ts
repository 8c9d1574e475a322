import type { Row } from "../archive/stored-tables.js";
import { groupBy } from "../group-by.js";
import { median } from "../methods/numbers.js";
import type { Side } from "../methods/quote.js";
import { dayStart } from "../time.js";
import { fixingWindow } from "./daily.js";
import { boardKey } from "./slots.js";

/** How large a board was on one day: medians over the fixing's window, each null where no slot there knows it. */
export interface DepthDay extends Record<`${Side}_${"ads" | "stock"}`, number | null> {
  date: string;
  currency: string;
  venue: string;
}

/** From one UTC day's rows of `depth`, in the order of currency and venue. */
export function depthDays(date: string, depth: readonly Row<"depth">[]): DepthDay[] {
  const boards = groupBy(depth, boardKey);
  return [...boards.keys()].sort().map((board) => {
    const rows = boards.get(board)!;
    const { inside } = fixingWindow(rows, dayStart(date));
    const of = (side: Side, column: "ads" | "top_stock"): number | null =>
      median(inside.flatMap((row) => (row.side === side ? (row[column] ?? []) : [])));
    const { currency, venue } = rows[0]!;
    const [bid_stock, ask_stock] = [of("bid", "top_stock"), of("ask", "top_stock")];
    return { date, currency, venue, bid_ads: of("bid", "ads"), ask_ads: of("ask", "ads"), bid_stock, ask_stock };
  });
}
