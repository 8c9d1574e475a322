import type { Level } from "./dollar-leg.js";
import { median, significant } from "./numbers.js";
import type { Side, Sides } from "./quote.js";

/** A venue's bids and asks, in any order. */
export type OrderBook = Sides<readonly Level[]>;

export interface Consolidated {
  /** Merged and uncrossed, best price first. */
  book: Sides<Level[]>;
  /** The venues that were merged, in alphabetical order. */
  venues: string[];
  /** The others, each with the reason. */
  leftOut: Map<string, string>;
}

/** Among three venues or more, how far one's price may lie from their median. */
const MAX_DEVIATION = 0.05;

/** The best prices that have a size. A side with none is missing. */
export function bestPrices(book: OrderBook): Partial<Sides<number>> {
  const best = (side: Side, better: (a: number, b: number) => number): number | undefined => {
    let found: number | undefined;
    for (const { price, size } of book[side]) {
      if (!(price > 0 && size >= 0 && price + size < Infinity)) {
        throw new RangeError(`a level cannot have a price of ${price} and a size of ${size}`);
      }
      if (size > 0) found = better(found ?? price, price);
    }
    return found;
  };
  return { bid: best("bid", Math.max), ask: best("ask", Math.min) };
}

/** The venues whose price is over 5% from the median, each with the reason. None among fewer than three. */
export function strays(prices: ReadonlyMap<string, number>): Map<string, string> {
  if (prices.size < 3) return new Map();
  const middle = median([...prices.values()])!;
  const far = [...prices].filter(([, price]) => significant(Math.abs(price / middle - 1)) > MAX_DEVIATION);
  const reason = (price: number): string => `${significant(price)} is over 5% from the median, ${significant(middle)}`;
  return new Map(far.map(([venue, price]) => [venue, reason(price)]));
}

function merge(books: readonly OrderBook[], side: Side): Level[] {
  const sign = side === "bid" ? -1 : 1;
  // Sorting by size too fixes the order of each sum, so the order of the venues cannot change its last digit.
  const levels = books.flatMap((book) => book[side]).sort((a, b) => sign * (a.price - b.price) || a.size - b.size);
  const merged: Level[] = [];
  for (const { price, size } of levels) {
    const last = merged.at(-1);
    if (last?.price === price) last.size += size;
    else if (size > 0) merged.push({ price, size });
  }
  return merged;
}

/**
 * Walks both sides from the best prices outward, and yields each segment of size over which neither price changes. It
 * takes that size off the levels as it goes.
 */
export function* segments(
  book: Sides<Level[]>,
  goOn: (bid: number, ask: number) => boolean,
): Generator<Sides<number> & { size: number }> {
  for (let b = 0, a = 0; ; ) {
    const bid = book.bid[b];
    const ask = book.ask[a];
    if (!bid || !ask || !goOn(bid.price, ask.price)) return;
    const size = Math.min(bid.size, ask.size);
    // 0.1 + 0.2 less 0.3 must leave nothing, or a price with no size behind it would stay in the book.
    for (const level of [bid, ask]) level.size = level.size - size > size * 1e-12 ? level.size - size : 0;
    if (bid.size === 0) b++;
    if (ask.size === 0) a++;
    yield { bid: bid.price, ask: ask.price, size };
  }
}

/** One book from several venues', without those that are one-sided, crossed or far from the rest. */
export function consolidate(books: Readonly<Record<string, OrderBook>>): Consolidated {
  const leftOut = new Map<string, string>();
  const mids = new Map<string, number>();
  for (const venue of Object.keys(books).sort()) {
    const { bid, ask } = bestPrices(books[venue]!);
    if (bid === undefined) leftOut.set(venue, ask === undefined ? "the book is empty" : "one-sided: it has no bids");
    else if (ask === undefined) leftOut.set(venue, "one-sided: it has no asks");
    else if (bid > ask) leftOut.set(venue, `crossed: the bid ${bid} is above the ask ${ask}`);
    else mids.set(venue, (bid + ask) / 2);
  }
  for (const [venue, reason] of strays(mids)) leftOut.set(venue, `its mid ${reason}`);
  const venues = [...mids.keys()].filter((venue) => !leftOut.has(venue));
  const kept = venues.map((venue) => books[venue]!);
  const merged = { bid: merge(kept, "bid"), ask: merge(kept, "ask") };
  Array.from(segments(merged, (bid, ask) => bid >= ask));
  const left = (side: Side): Level[] => merged[side].filter(({ size }) => size > 0);
  return { book: { bid: left("bid"), ask: left("ask") }, venues, leftOut };
}
