import type { Level } from "./dollar-leg.js";
import { significant } from "./numbers.js";
import { consolidate, type OrderBook, segments } from "./order-book.js";

export interface BrtiOptions {
  /** The most size that one price may carry, in the base asset. Default 100, which suits BTC. */
  cap?: number;
}

export interface BookIndex {
  value: number;
  /** The size, on each side, that the value was taken over. */
  depth: number;
}

export const BRTI_CAP = 100;

/** The widest (ask − bid) / (ask + bid) that still counts. */
const MAX_HALF_SPREAD = 0.005;

/** The weight falls by a factor of e over this share of the depth. */
const DECAY_SHARE = 0.3;

/** The BRTI of a book that `consolidate` made. Null where a side is empty. */
export function brtiOfBook(book: OrderBook, { cap = BRTI_CAP }: BrtiOptions = {}): BookIndex | null {
  if (!(cap > 0)) throw new RangeError(`the cap must be positive, not ${cap}`);
  if (!book.bid[0] || !book.ask[0]) return null;
  const capped = ({ price, size }: Level): Level => ({ price, size: Math.min(size, cap) });
  const near = (bid: number, ask: number): boolean => significant((ask - bid) / (ask + bid)) <= MAX_HALF_SPREAD;
  const steps = [...segments({ bid: book.bid.map(capped), ask: book.ask.map(capped) }, near)];
  const depth = steps.reduce((sum, { size }) => sum + size, 0);
  if (depth === 0) return { value: (book.bid[0].price + book.ask[0].price) / 2, depth };

  const lambda = 1 / (DECAY_SHARE * depth);
  let reached = 0;
  let sum = 0;
  let total = 0;
  for (const { bid, ask, size } of steps) {
    const weight = Math.exp(-lambda * reached) * -Math.expm1(-lambda * size);
    sum += (weight * (bid + ask)) / 2;
    total += weight;
    reached += size;
  }
  return { value: sum / total, depth };
}

/**
 * BRTI in Adachi and Tani's form, not the licensed index: the mid of the venues' consolidated book, averaged over its
 * depth with a weight that decays. `books` is keyed by venue. Null where no two-sided book remains.
 */
export function brti(
  books: Readonly<Record<string, OrderBook>>,
  options: BrtiOptions = {},
): (BookIndex & { venues: string[]; leftOut: Map<string, string> }) | null {
  const { book, venues, leftOut } = consolidate(books);
  const index = brtiOfBook(book, options);
  return index && { ...index, venues, leftOut };
}
