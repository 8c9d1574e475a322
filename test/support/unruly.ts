import fc from "fast-check";
import { DAY, HOUR, SLOT } from "../../core/time.js";
import { at, official, quote } from "./rows.js";

export const NEWEST = at("2026-01-20T16:00:00Z");

const SIZES = [100, 500, 1000, 5000];
const AGES = [3 * DAY, 2 * DAY + SLOT, 2 * DAY, 2 * DAY - SLOT, DAY, 3 * HOUR + SLOT, 3 * HOUR, HOUR, 0];

/** A size's ads around a mid of 1, as `[bids, asks]`. */
const SHAPES = {
  firm: [Array(4).fill(0.997), Array(4).fill(1.003)],
  loose: [Array(3).fill(0.98), Array(3).fill(1.02)],
  poor: [Array(3).fill(0.9), Array(3).fill(1.1)],
  thin: [[0.99], [1.01, 1.02]],
  crossed: [Array(3).fill(1.005), Array(3).fill(0.995)],
  junk: [[0.99], [5]],
  bids: [[0.99, 0.98], []],
  asks: [[], [1.01]],
  empty: [[], []],
};

const shape = fc.constantFrom(...Object.keys(SHAPES));
const slot = fc.record({
  usual: fc.constantFrom("firm", "firm", "loose", "poor", "thin", "empty"),
  odd: fc.array(fc.option(shape, { freq: 2 }), { minLength: SIZES.length, maxLength: SIZES.length }),
  level: fc.constantFrom(1, 1, 1.01, 1.08),
});
const board = fc.record({
  slots: fc.array(fc.option(slot, { freq: 4 }), { minLength: AGES.length, maxLength: AGES.length }),
  missed: fc.constantFrom(0, 0, 0, 1, 2, 3),
});
const market = fc.record({
  boards: fc.array(board, { minLength: 1, maxLength: 3 }),
  // A step of ten is a new unit on the word of its flag, and a larger one by its size alone.
  unit: fc.constantFrom(1, 1, 10, 100, 1000),
  changeAt: fc.integer({ min: 1, max: AGES.length - 1 }),
});

function boardQuotes(currency, venue, { slots, missed }, { unit, changeAt }) {
  let flagged = unit !== 10;
  return slots.slice(0, AGES.length - missed).flatMap((slot, i) => {
    if (!slot) return [];
    const rebased = !flagged && i >= changeAt;
    flagged ||= rebased;
    const mid = 10 * slot.level * (i < changeAt ? unit : 1);
    return SIZES.map((size_usd, j) => {
      const [bid_prices, ask_prices] = SHAPES[slot.odd[j] ?? slot.usual].map((side) =>
        side.map((price) => Number((price * mid).toPrecision(8))),
      );
      return quote({ time: NEWEST - AGES[i], currency, venue, size_usd, bid_prices, ask_prices, rebased });
    });
  });
}

/**
 * The rows of made-up markets, one for each currency, with junk sizes, thin and one-sided books, halts,
 * redenominations and up to three boards. Within one unit no mid moves by a fifth, and the last unit's is near 10.
 */
export function unrulyMarkets(currencies, seed) {
  const markets = fc.sample(market, { seed, numRuns: currencies.length, unbiased: true });
  return {
    quotes: markets.flatMap((market, i) =>
      market.boards.flatMap((board, j) => boardQuotes(currencies[i], ["binance", "okx", "bybit"][j], board, market)),
    ),
    official: currencies.map((currency) => official({ currency, date: "2026-01-16", rate: 7 })),
  };
}
