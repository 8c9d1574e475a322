import fc from "fast-check";
import { expect, test } from "vitest";
import { chooseAnchor, localAmount, slotAnchor } from "../../../core/methods/amount.js";
import { averagePrice, spotLeg } from "../../../core/methods/dollar-leg.js";
import { FrozenWatch, isJump } from "../../../core/methods/flags.js";
import { median, significant } from "../../../core/methods/numbers.js";
import { accepts, bestPrices, quoteOf } from "../../../core/methods/quote.js";
import { dollarRate, premiumOf, referenceMid } from "../../../core/methods/rate.js";

const ad = (price, min = 0, max = 1e9, available = undefined) => ({ price, min, max, available });
const price = fc.double({ min: 1e-6, max: 1e9, noNaN: true });

test("a quote is the median of the best 8 ads that accept the amount", () => {
  const book = [ad(1, 500), ...[9, 2, 3, 4, 5, 6, 7, 8, 10].map((value) => ad(value))];
  expect(bestPrices(book, "ask", 100)).toEqual([2, 3, 4, 5, 6, 7, 8, 9]);
  expect(quoteOf(bestPrices(book, "ask", 100))).toBe(5.5);
  expect(quoteOf(bestPrices(book, "bid", 100))).toBe(6.5);
  expect(quoteOf([])).toBeNull();
  expect(quoteOf([0.1, 0.2])).toBe(0.15);
});

test("an ad accepts its limits themselves, and no more than its stock", () => {
  expect([99, 100, 200, 201].map((amount) => accepts(ad(10, 100, 200), amount))).toEqual([false, true, true, false]);
  // 100 × 1.15 is 114.99999999999999 in floating point.
  expect([115, 116].map((amount) => accepts(ad(1.15, 0, 1e6, 100), amount))).toEqual([true, false]);
});

test("an amount rounds halves up, past float noise, and is at least 1", () => {
  expect(localAmount(100, 10.575)).toBe(1058);
  expect(localAmount(100, 1.005)).toBe(101);
  expect(localAmount(10, 0.00004)).toBe(1);
});

test.each([
  ["the mean of both sides", null, [10], [12], { value: 11, rebased: false }],
  ["the only side", null, [], [12], { value: 12, rebased: false }],
  ["the fuller side where they disagree", null, [10], [30, 31], { value: 30.5, rebased: false }],
  ["the bid on a tie", null, [10], [30], { value: 10, rebased: false }],
  ["nothing with no ad", null, [], [], null],
  ["the earlier slot at exactly a factor of 2", 20, [10, 10, 10], [10, 10, 10], { value: 20, rebased: false }],
  ["the probe beyond that", 21, [10, 10, 10], [10, 10, 10], { value: 10, rebased: true }],
  ["the earlier slot against a thin probe", 1000, [10, 10], [10, 10, 10], { value: 1000, rebased: false }],
  ["the earlier slot against a split probe", 1000, [10, 10, 10], [21, 21, 21], { value: 1000, rebased: false }],
])("the reference is %s", (_name, earlier, bid, ask, expected) => {
  expect(chooseAnchor(earlier, { bid, ask })).toEqual(expected);
});

test("wide and one-sided sizes stay out of a reference", () => {
  const sizes = [
    { bid: [9], ask: [11] },
    { bid: [9], ask: [900] },
    { bid: [9], ask: [] },
  ];
  expect(slotAnchor(sizes)).toBe(10);
  expect(
    referenceMid([
      { mid: 10, spread: 0.1 },
      { mid: 500, spread: -0.7 },
      { mid: null, spread: null },
    ]),
  ).toBe(10);
});

test("the local ask is divided by the dollar bid, and the local bid by the dollar ask", () => {
  expect(dollarRate({ bid: 10, ask: 12 }, { bid: 0.8, ask: 2 })).toEqual({ bid: 5, ask: 15, mid: 10, spread: 1 });
  expect(dollarRate({ bid: 10, ask: 12 }, { bid: null, ask: 1 })).toEqual({
    bid: 10,
    ask: null,
    mid: null,
    spread: null,
  });
});

test("the spot leg walks the book, and needs depth on both sides", () => {
  const ask = [
    { price: 1, size: 100 },
    { price: 1.2, size: 100 },
  ];
  expect(averagePrice(ask, 200)).toBeCloseTo(1.1, 12);
  expect(spotLeg({ bid: [{ price: 0.9, size: 150 }], ask }, 100)).toEqual({ bid: 0.9, ask: 1 });
  expect(spotLeg({ bid: [{ price: 0.9, size: 150 }], ask }, 200)).toBeNull();
});

test("a premium is withheld from a factor of 50", () => {
  expect([premiumOf(49, 1), premiumOf(50, 1), premiumOf(1, 50)]).toEqual([48, null, null]);
});

test("a jump is more than 20% from the median of the previous 6", () => {
  expect([isJump(12, [10]), isJump(12.01, [10]), isJump(7.9, [10]), isJump(99, [])]).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(isJump(20, [10, 10, 10, 10, 10, 20, 20, 20, 20])).toBe(false);
});

test("frozen needs 12 observations, and no other prices for 24 hours", () => {
  const watch = new FrozenWatch();
  const see = (slot, bid) => watch.observe(slot * 1_800_000, { bid: [bid], ask: [2] });
  const first = Array.from({ length: 12 }, (_, slot) => see(slot, 1));
  expect(first.indexOf(true)).toBe(11);
  const later = Array.from({ length: 50 }, (_, i) => see(12 + i, 1.5));
  expect(later.indexOf(true)).toBe(47);
});

test("the median equals that of a plain sort", () => {
  fc.assert(
    fc.property(fc.array(price, { minLength: 1, maxLength: 40, size: "max" }), (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      const middle = (sorted.length - 1) / 2;
      expect(median(values)).toBe((sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2);
    }),
  );
});

test("a rounded number prints in no more digits than asked for", () => {
  fc.assert(
    fc.property(price, (value) => {
      const rounded = significant(value, 10);
      expect(rounded).toBe(Number(rounded.toPrecision(10)));
      expect(Math.abs(rounded / value - 1)).toBeLessThan(6e-10);
    }),
  );
});
