import type { Row } from "../../../core/archive/stored-tables.js";
import { brtiOfBook } from "../../../core/methods/brti.js";
import type { Level } from "../../../core/methods/dollar-leg.js";
import { factorApart, median, significant } from "../../../core/methods/numbers.js";
import {
  bestPrices,
  type Consolidated,
  consolidate,
  type OrderBook,
  strays,
} from "../../../core/methods/order-book.js";
import { qcrr } from "../../../core/methods/qcrr.js";
import { qrtr, type Trade } from "../../../core/methods/qrtr.js";
import { type DroppedQuote, type SpotQuote, vwap } from "../../../core/methods/vwap.js";
import { type Index, pairOf } from "../../sources/spot/markets.js";

// Turns the venues' replies into the archive's rows. A pass, `watch` and the simulated history all use this.

export type Stamp = Pick<BenchmarkRow, "time" | "observed_at" | "origin">;

/** Called for each venue that is left out, with the reason. */
export type LeaveOut = (venue: string, reason: string) => void;

export interface MergedTape {
  trades: Trade[];
  venues: string[];
}

export type BenchmarkRow = Row<"benchmarks">;

const DIGITS = 10;
/** Two venues further apart than this cannot both be right, and there is no third to say which is. */
const MAX_PAIR_FACTOR = 1.1;

function benchmark(stamp: Stamp, method: string, name: Index["name"], value: number, venues: string[]): BenchmarkRow {
  const cells = { method, ...pairOf(name), value: significant(value, DIGITS), venues: venues.join(" ") };
  return { ...stamp, ...cells, path: null, depth: null, count: null };
}

/** The venues whose prices agree, in alphabetical order. */
function agreeing(prices: ReadonlyMap<string, number>, leaveOut: LeaveOut): string[] {
  const [a, b] = prices.values();
  const out = strays(prices);
  if (prices.size === 2 && factorApart(a!, b!) > MAX_PAIR_FACTOR) {
    for (const venue of prices.keys()) out.set(venue, `the only two venues disagree: ${a} and ${b}`);
  }
  for (const [venue, reason] of out) leaveOut(venue, reason);
  return [...prices.keys()].filter((venue) => !out.has(venue)).sort();
}

/** Merges books that each have two sides. */
export function mergeBooks(books: ReadonlyMap<string, OrderBook>, leaveOut: LeaveOut): Consolidated {
  const mid = (book: OrderBook): number => {
    const { bid, ask } = bestPrices(book);
    return significant((bid! + ask!) / 2);
  };
  const venues = agreeing(new Map([...books].map(([venue, book]) => [venue, mid(book)])), leaveOut);
  const merged = consolidate(Object.fromEntries(venues.map((venue) => [venue, books.get(venue)!])));
  for (const [venue, reason] of merged.leftOut) leaveOut(venue, reason);
  return merged;
}

export function brtiRows(stamp: Stamp, index: Index, { book, venues }: Consolidated): BenchmarkRow[] {
  const result = brtiOfBook(book, { cap: index.cap });
  if (!result) return [];
  return [{ ...benchmark(stamp, "brti", index.name, result.value, venues), depth: significant(result.depth, DIGITS) }];
}

/** The levels that an order of `size` would reach on each side, and no more. */
export function levelRows(stamp: Stamp, { book, venues }: Consolidated, size: number): Row<"levels">[] {
  if (book.bid.length === 0 || book.ask.length === 0) return [];
  return (["bid", "ask"] as const).flatMap((side) => {
    const needed: Level[] = [];
    for (let i = 0, held = 0; i < book[side].length && held < size; held += needed[i++]!.size) {
      needed.push({ price: book[side][i]!.price, size: significant(book[side][i]!.size) });
    }
    return needed.map((level) => ({ ...stamp, side, ...level, venues: venues.join(" ") }));
  });
}

/** Merges the trades of the venues that have any, leaving out a venue whose median price disagrees with the others'. */
export function mergeTapes(tapes: ReadonlyMap<string, readonly Trade[]>, leaveOut: LeaveOut): MergedTape {
  const traded = [...tapes].filter(([, trades]) => trades.length > 0);
  const prices = new Map(traded.map(([venue, trades]) => [venue, median(trades.map(({ price }) => price))!]));
  const venues = agreeing(prices, leaveOut);
  return { trades: venues.flatMap((venue) => tapes.get(venue)!), venues };
}

export function qrtrRows(stamp: Stamp, index: Index, { trades, venues }: MergedTape): BenchmarkRow[] {
  const last = qrtr(trades).at(-1);
  return last ? [{ ...benchmark(stamp, "qrtr", index.name, last.value, venues), count: trades.length }] : [];
}

/** The fixing at `stamp.time`, if a window of at most `reach` seconds either side holds a trade. */
export function fixingRows(stamp: Stamp, index: Index, { trades, venues }: MergedTape, reach: number): BenchmarkRow[] {
  const fixing = qcrr(qrtr(trades), stamp.time);
  if (!fixing || fixing.halfWidth > reach) return [];
  return [{ ...benchmark(stamp, "qcrr", index.name, fixing.value, venues), count: fixing.count }];
}

/** The graph's rates as units of each asset per dollar. */
export function graphRows(
  stamp: Stamp,
  quotes: readonly SpotQuote[],
): { rows: BenchmarkRow[]; dropped: DroppedQuote[] } {
  // A quote keeps its milliseconds, so it may be dated just after the whole second of the observation.
  const { rates, dropped } = vwap(quotes, { at: Math.max(stamp.observed_at, ...quotes.map(({ time }) => time)) });
  const rows = rates
    .filter(({ asset }) => asset !== "USD")
    .map(({ asset, usd, path, venues }) => ({
      ...benchmark(stamp, "vwap", `USD/${asset}`, 1 / usd, venues),
      path: path.join(" "),
    }));
  return { rows, dropped };
}

export function tickerRow(stamp: Stamp, quote: SpotQuote): Row<"tickers"> {
  const { exchange: venue, base, bid, ask, bidSize: bid_size = null, askSize: ask_size = null } = quote;
  return { ...stamp, venue, base, quote: quote.quote, bid, ask, bid_size, ask_size, quoted_at: quote.time };
}

export function weightRow({ time, origin }: Stamp, { exchange, base, quote, volume, rank }: SpotQuote): Row<"weights"> {
  return { time, venue: exchange, base, quote, volume, rank: rank ?? 1, origin };
}
