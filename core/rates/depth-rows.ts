import type { MarketRows, Row } from "../archive/stored-tables.js";
import { bookKey } from "../archive/versions.js";
import { advertisersOf, commonestMethods, isLopsided, offerOf, sharesMethod, TOP_ADS } from "../methods/depth.js";
import type { Flag } from "../methods/flags.js";
import { type Ad, bestFirst, SIDES, type Sides } from "../methods/quote.js";
import { namesAdvertisers, type Observation } from "./quoting.js";
import { slotsOf } from "./slots.js";

/**
 * `book` holds the ads that were read with no amount filter, each once. `totals` is the board's own count of each side,
 * or null where that is unknown. Store the rows of every pass: the archive keeps the methods of the first in each period.
 */
export function marketRows(
  { time, currency, venue, origin }: Observation,
  book: Sides<readonly Ad[]>,
  totals: Sides<number | null>,
): MarketRows {
  const [named, shared_method] = [namesAdvertisers(book), sharesMethod(book)];
  const depth = SIDES.map((side) => {
    const top = bestFirst(book[side], side).slice(0, TOP_ADS);
    const { stock, largestOrder } = offerOf(top);
    return {
      time,
      currency,
      venue,
      side,
      ads: totals[side],
      top_ads: top.length,
      top_advertisers: top.length > 0 || named ? (advertisersOf(top)?.count ?? null) : null,
      top_stock: stock,
      largest_order: largestOrder,
      origin,
      shared_method,
    };
  });
  const methods = SIDES.flatMap((side) =>
    commonestMethods(book[side], side).map((quote) => ({ time, currency, venue, side, ...quote, origin })),
  );
  return { depth, methods };
}

/** The flags that rows of `depth` raise, by `bookKey`. The rows come in key order, so a book's ask precedes its bid. */
export function bookFlags(depth: readonly Row<"depth">[]): Map<string, Flag[]> {
  const flagged = new Map<string, Flag[]>();
  for (const [ask, bid] of slotsOf(depth)) {
    const flags: Flag[] = [];
    if (bid && bid.ads !== null && ask!.ads !== null && isLopsided({ bid: bid.ads, ask: ask!.ads }))
      flags.push("lopsided");
    if (ask!.shared_method === false) flags.push("no_shared_method");
    if (flags.length > 0) flagged.set(bookKey(ask!), flags);
  }
  return flagged;
}
