import { z } from "zod";
import type { Level } from "../../../core/methods/dollar-leg.js";
import type { OrderBook } from "../../../core/methods/order-book.js";
import type { Trade } from "../../../core/methods/qrtr.js";
import type { SpotQuote } from "../../../core/methods/vwap-quotes.js";
import { parseTime } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape } from "../reply.js";

export interface Pair {
  base: string;
  quote: string;
}

/** `time` is the venue's own timestamp of a book or a quote, in epoch milliseconds, where it gives one. */
type Dated<Reply> = Reply & { time?: number };

export type TickerReply = Dated<Pick<SpotQuote, "bid" | "ask" | "volume" | "bidSize" | "askSize">>;

/** A span of time, both ends included. */
export interface TradeWindow {
  from: number;
  to: number;
}

/** One spot venue. Its calls throw only `SourceError`. */
export interface SpotAdapter {
  ticker(client: Client, pair: Pair): Promise<TickerReply>;
  book?(client: Client, pair: Pair): Promise<Dated<OrderBook>>;
  /** Every trade of the span, each once. It fails rather than return a part. */
  trades?(client: Client, pair: Pair, span: TradeWindow, now: number): Promise<Trade[]>;
  /** How far back its trades go, in milliseconds. Unset: without limit. */
  history?: number;
}

export const unixSeconds: z.ZodType<number> = amount.transform((seconds) => Math.round(seconds * 1e6) / 1e3);

/** An ISO 8601 time, which is UTC where it names no zone. */
export const isoTime: z.ZodType<number> = z.string().transform(parseTime).pipe(z.number("expected an ISO 8601 time"));

/** Drops levels with no price or no size. Deep in a real book there are orders at a price that rounds to zero. */
export function tradable(levels: Level[]): Level[] {
  return levels.filter(({ price, size }) => price > 0 && size > 0);
}

/** A side of a book as rows that start with the price and the size. */
export const levelRows: z.ZodType<Level[]> = z.custom<unknown[]>(Array.isArray, "expected a list").transform((rows) => {
  // A whole book has tens of thousands of rows. A schema for each would take several times the time and memory.
  const cell = (row: unknown, i: number): number => {
    const text = Array.isArray(row) ? row[i] : undefined;
    const value = typeof text === "number" ? text : Number.parseFloat(text);
    return value >= 0 && value < Infinity && value === Number(text) ? value : checkShape(text, amount);
  };
  return tradable(rows.map((row) => ({ price: cell(row, 0), size: cell(row, 1) })));
});

/** The entry of a reply that is about the market asked for. */
export function entryFor<Entry>(entries: readonly Entry[], key: keyof Entry, symbol: string): Entry {
  const entry = entries.find((candidate) => candidate[key] === symbol);
  if (entry === undefined) throw new SourceError("unlisted", `${symbol} is not in the reply`);
  return entry;
}

/** Falls back to a venue's other endpoint after a 404 or 410. A block or an outage is never worked around. */
export function orElse<Value>(first: Promise<Value>, second: () => Promise<Value>): Promise<Value> {
  return first.catch((error) => {
    if (error instanceof SourceError && /^HTTP (404|410)$/.test(error.detail)) return second();
    throw error;
  });
}
