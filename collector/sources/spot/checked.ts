import { factorApart, median } from "../../../core/methods/numbers.js";
import { bestPrices, type OrderBook } from "../../../core/methods/order-book.js";
import type { Trade } from "../../../core/methods/qrtr.js";
import { faultOf, MAX_QUOTE_AGE, type SpotQuote } from "../../../core/methods/vwap-quotes.js";
import { formatTime, HOUR } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import type { TradeWindow } from "./adapter.js";
import { INDICES, type Listing } from "./markets.js";

// Checks each venue's reply by itself, before it is compared with other venues'.

/** The markets of the indices are liquid: a book with a wider spread than this is broken. */
const MAX_BOOK_SPREAD = 0.1;
/** No real trade's price differs by this factor from the median of those around it. */
const MAX_TRADE_FACTOR = 2;

function checkTime(time: number | undefined, now: number): void {
  if (time === undefined) return;
  if (time - now > MAX_QUOTE_AGE) {
    throw new SourceError("absurd", `dated ${((time - now) / HOUR).toPrecision(3)} hours ahead of this clock`);
  }
  if (now - time > MAX_QUOTE_AGE) throw new SourceError("stale", `dated ${formatTime(time)}`);
}

function checkPrice({ name }: Listing, price: number): void {
  const [low, high] = INDICES.find((index) => index.name === name)?.plausible ?? [0, Infinity];
  if (price < low || price > high) throw new SourceError("absurd", `a price of ${price} for ${name}`);
}

export async function readBook(client: Client, listing: Listing, clock: () => number): Promise<OrderBook> {
  const { time, ...book } = await listing.adapter.book!(client, listing);
  checkTime(time, clock());
  const { bid, ask } = bestPrices(book);
  if (bid === undefined || ask === undefined) throw new SourceError("absurd", "a side of the book is empty");
  if (bid > ask || ask / bid - 1 > MAX_BOOK_SPREAD) throw new SourceError("absurd", `bid ${bid} and ask ${ask}`);
  checkPrice(listing, (bid + ask) / 2);
  return book;
}

export async function readTrades(client: Client, listing: Listing, span: TradeWindow, now: number): Promise<Trade[]> {
  const trades = (await listing.adapter.trades!(client, listing, span, now)).filter(({ size }) => size > 0);
  const middle = median(trades.map(({ price }) => price));
  if (middle === null) return trades;
  checkPrice(listing, middle);
  const odd = trades.find(({ price, size }) => factorApart(price, middle) > MAX_TRADE_FACTOR || price * size > 1e15);
  if (odd) throw new SourceError("absurd", `a trade of ${odd.size} at ${odd.price} among prices near ${middle}`);
  return trades;
}

export async function readQuote(client: Client, listing: Listing, clock: () => number): Promise<SpotQuote> {
  const { venue: exchange, base, quote, rank } = listing;
  const reply = await listing.adapter.ticker(client, listing);
  const now = clock();
  checkTime(reply.time, now);
  const result = { ...reply, exchange, base, quote, rank, time: Math.floor(Math.min(reply.time ?? now, now)) };
  if (faultOf(result, now) === "spread") throw new SourceError("absurd", `bid ${reply.bid} and ask ${reply.ask}`);
  checkPrice(listing, (reply.bid + reply.ask) / 2);
  return result;
}
