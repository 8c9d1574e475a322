import { significant } from "./numbers.js";
import type { Sides } from "./quote.js";
import { THRESHOLDS } from "./thresholds.js";

/** Where the price of USDT in dollars comes from. */
export const DOLLAR_LEGS = ["spot", "p2p", "par"] as const;
export type DollarLeg = (typeof DOLLAR_LEGS)[number];

/** One price of an order book, with the size resting on it in the base asset. */
export interface Level {
  price: number;
  size: number;
}

/** The average price of trading `size` through levels that come best first. Null where they do not hold that much. */
export function averagePrice(levels: readonly Level[], size: number): number | null {
  let left = size;
  let cost = 0;
  for (const level of levels) {
    const taken = Math.min(left, level.size);
    cost += taken * level.price;
    left -= taken;
    if (left <= size * 1e-12) return cost / size;
  }
  return null;
}

/** Whether the mid of USDT's prices in dollars is over 1% from a dollar. */
export function isOffPeg({ bid, ask }: Sides<number>): boolean {
  return significant(Math.abs((bid + ask) / 2 - 1), 8) > THRESHOLDS.pegGap;
}

/** Dollars per USDT at a size. Null unless both sides of the book are deep enough. */
export function spotLeg(book: Sides<readonly Level[]>, size: number): Sides<number> | null {
  const bid = averagePrice(book.bid, size);
  const ask = averagePrice(book.ask, size);
  return bid === null || ask === null ? null : { bid, ask };
}
