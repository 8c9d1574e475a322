import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { groupBy } from "../group-by.js";
import { type DollarLeg, isOffPeg, spotLeg } from "../methods/dollar-leg.js";
import { significant } from "../methods/numbers.js";
import { quoteOf, type Sides } from "../methods/quote.js";
import { RATE_DIGITS } from "../methods/rate.js";

/** Dollars per USDT, the leg that supplied them, and whether they came from a stand-in. */
export interface LegPrices extends Sides<number | null> {
  name: DollarLeg;
  simulated: boolean;
  /** Set where par is the fallback although USDT was last seen off its peg. */
  depeg?: boolean;
}

/** Finds the dollar leg for a quote. */
export type LegLookup = (quote: Row<"quotes">) => LegPrices;

export const PAR: LegPrices = { name: "par", bid: 1, ask: 1, simulated: false };

const DEPEGGED_PAR: LegPrices = { ...PAR, depeg: true };

interface SpotBook extends Sides<Row<"levels">[]> {
  simulated: boolean;
  legs: Map<number, LegPrices>;
}

/** The USDT/USD order book of each slot, oldest first. */
function booksOf(levels: readonly Row<"levels">[]): Map<number, SpotBook> {
  return new Map(
    [...groupBy(levels, (level) => level.time)].map(([time, rows]) => {
      const bid = rows.filter(({ side }) => side === "bid").sort((a, b) => b.price - a.price);
      const ask = rows.filter(({ side }) => side === "ask").sort((a, b) => a.price - b.price);
      return [time, { bid, ask, simulated: rows[0]!.origin === "replay", legs: new Map<number, LegPrices>() }];
    }),
  );
}

/** Whether the last of some books that has both sides is off the peg. Undefined where none has. */
function endsOffPeg(books: Iterable<SpotBook>): boolean | undefined {
  const last = [...books].findLast(({ bid, ask }) => bid.length > 0 && ask.length > 0);
  return last && isOffPeg({ bid: last.bid[0]!.price, ask: last.ask[0]!.price });
}

/**
 * The spot leg from a day's levels. Par stands in where a slot has no book deep enough for the size. `earlierDays` has
 * the levels of the days before, the latest first, and is read only as far as USDT's last price.
 */
export function spotLegs(levels: readonly Row<"levels">[], earlierDays: Iterable<Row<"levels">[]> = []): LegLookup {
  const slots = booksOf(levels);
  const pars = new Map<number, LegPrices>();
  let before: boolean | undefined;
  const wasOffPeg = (): boolean => {
    for (const day of before === undefined ? earlierDays : []) {
      before = endsOffPeg(booksOf(day).values());
      if (before !== undefined) break;
    }
    before ??= false;
    return before;
  };
  const parAt = (time: number): LegPrices =>
    cached(pars, time, () => {
      const seen = [...slots].flatMap(([slot, book]) => (slot <= time ? book : []));
      return (endsOffPeg(seen) ?? wasOffPeg()) ? DEPEGGED_PAR : PAR;
    });
  return ({ time, size_usd }) => {
    const book = slots.get(time);
    if (!book) return parAt(time);
    return cached(book.legs, size_usd, () => {
      const prices = spotLeg(book, size_usd);
      const round = (price: number): number => significant(price, RATE_DIGITS);
      return prices
        ? { name: "spot", bid: round(prices.bid), ask: round(prices.ask), simulated: book.simulated }
        : parAt(time);
    });
  };
}

/** The leg from the USD board of the quote's own venue, at its slot and size. Empty where that board is. */
export function p2pLegs(quotes: readonly Row<"quotes">[]): LegLookup {
  const key = (quote: Row<"quotes">): string => `${quote.time} ${quote.venue} ${quote.size_usd}`;
  const legs = new Map<string, LegPrices>();
  for (const usd of quotes) {
    if (usd.currency !== "USD") continue;
    const simulated = usd.origin === "replay";
    legs.set(key(usd), { name: "p2p", bid: quoteOf(usd.bid_prices), ask: quoteOf(usd.ask_prices), simulated });
  }
  const empty: LegPrices = { name: "p2p", bid: null, ask: null, simulated: false };
  return (quote) => legs.get(key(quote)) ?? empty;
}
