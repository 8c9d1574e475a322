import type { Batch } from "../../../core/archive/stored-tables.js";
import { QRTR_MEMORY } from "../../../core/methods/qrtr.js";
import { MINUTE, SLOT } from "../../../core/time.js";
import type { TradeWindow } from "../../sources/spot/adapter.js";
import { readBook, readTrades } from "../../sources/spot/checked.js";
import { type Index, type Listing, listingsOf, PEG } from "../../sources/spot/markets.js";
import { byVenue, type Feed, type SpotRequests } from "./requests.js";
import { brtiRows, levelRows, type MergedTape, mergeBooks, mergeTapes, qrtrRows } from "./rows.js";

/** How far back to look for a trade: on the first try, and on the second. An older trade is not this slot's price. */
export const LAST_TRADE_AGES = [MINUTE, SLOT] as const;

/** A market's BRTI and, for USDT/USD, the order book levels that the spot dollar leg is computed from. */
export async function collectBook(requests: SpotRequests, index: Index): Promise<Batch> {
  const { clock, sizes } = requests.context;
  const books = await requests.ask(listingsOf(index, "book"), "book", (client, listing) =>
    readBook(client, listing, clock),
  );
  const merged = mergeBooks(byVenue(books), requests.leaveOut(index.name, "book"));
  const stamp = requests.stamp();
  return {
    benchmarks: brtiRows(stamp, index, merged),
    levels: index.name === PEG ? levelRows(stamp, merged, Math.max(...sizes)) : [],
  };
}

/** The venues' trades in a span, merged. They start QRTR_MEMORY earlier, since those trades still weigh in QRTR. */
export async function askTape(
  requests: SpotRequests,
  listings: readonly Listing[],
  feed: Feed,
  span: TradeWindow,
): Promise<MergedTape> {
  const whole = { from: span.from - QRTR_MEMORY, to: span.to };
  const tapes = await requests.ask(listings, feed, (client, listing) =>
    readTrades(client, listing, whole, requests.context.clock()),
  );
  return mergeTapes(byVenue(tapes), requests.leaveOut(listings[0]?.name ?? "", feed));
}

/** A market's QRTR as of its last trade. */
export async function collectQrtr(requests: SpotRequests, index: Index): Promise<Batch> {
  const stamp = requests.stamp();
  const to = stamp.observed_at;
  for (const age of LAST_TRADE_AGES) {
    const tape = await askTape(requests, listingsOf(index, "trades"), "trades", { from: to - age, to });
    if (tape.trades.some(({ time }) => time >= to - age)) return { benchmarks: qrtrRows(stamp, index, tape) };
  }
  return {};
}
