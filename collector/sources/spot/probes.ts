import { bestPrices } from "../../../core/methods/order-book.js";
import { MINUTE } from "../../../core/time.js";
import type { Client, Probe } from "../http.js";
import { readBook, readQuote, readTrades } from "./checked.js";
import { POLLS, type Poll } from "./markets.js";

async function summaryOf(client: Client, { listing, feed }: Poll, now: number): Promise<string> {
  if (feed === "book") {
    const book = await readBook(client, listing, () => now);
    const { bid, ask } = bestPrices(book);
    return `bid ${bid}, ask ${ask}, ${book.bid.length + book.ask.length} levels`;
  }
  if (feed === "ticker") {
    const { bid, ask, volume } = await readQuote(client, listing, () => now);
    return `bid ${bid}, ask ${ask}, ${Math.round(volume)} ${listing.base} in 24 hours`;
  }
  const trades = await readTrades(client, listing, { from: now - MINUTE, to: now }, now);
  if (trades.length === 0) return "no trade in the last minute";
  return `${trades.length} in the last minute, the latest at ${trades.at(-1)!.price}`;
}

/** One live check of each kind of request on each market, with the checks that a pass applies. */
export function spotProbes(now: number): Probe[] {
  return POLLS.map((poll) => ({
    source: poll.listing.venue,
    what: `${poll.listing.name} ${poll.feed}`,
    run: (client: Client) => summaryOf(client, poll, now),
  })).sort((a, b) => a.source.localeCompare(b.source, "en"));
}
