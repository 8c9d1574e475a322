import { bestPrices } from "../../../core/methods/order-book.js";
import { MINUTE } from "../../../core/time.js";
import type { Client, Probe } from "../http.js";
import { readBook, readQuote, readTrades } from "./checked.js";
import { INDICES, LISTINGS, type Listing, listingsOf } from "./markets.js";

/** One live check of each kind of request on each market, with the checks that a pass applies. */
export function spotProbes(now: number): Probe[] {
  const clock = (): number => now;
  const kinds: Record<string, [readonly Listing[], (client: Client, listing: Listing) => Promise<string>]> = {
    book: [
      INDICES.flatMap((index) => listingsOf(index, "book")),
      async (client, listing) => {
        const book = await readBook(client, listing, clock);
        const { bid, ask } = bestPrices(book);
        return `bid ${bid}, ask ${ask}, ${book.bid.length + book.ask.length} levels`;
      },
    ],
    ticker: [
      LISTINGS,
      async (client, listing) => {
        const { bid, ask, volume } = await readQuote(client, listing, clock);
        return `bid ${bid}, ask ${ask}, ${Math.round(volume)} ${listing.base} in 24 hours`;
      },
    ],
    trades: [
      INDICES.flatMap((index) => listingsOf(index, "trades")),
      async (client, listing) => {
        const trades = await readTrades(client, listing, { from: now - MINUTE, to: now }, now);
        if (trades.length === 0) return "no trade in the last minute";
        return `${trades.length} in the last minute, the latest at ${trades.at(-1)!.price}`;
      },
    ],
  };
  return Object.entries(kinds)
    .flatMap(([kind, [listings, run]]) =>
      listings.map((listing) => ({
        source: listing.venue,
        what: `${listing.name} ${kind}`,
        run: (client: Client) => run(client, listing),
      })),
    )
    .sort((a, b) => a.source.localeCompare(b.source, "en"));
}
