import { expect, test } from "vitest";
import { whyUnfit } from "../../../core/answers/fitness.js";
import { crossOf, dollarValue, ONE_DOLLAR, officialValue } from "../../../core/methods/cross.js";
import { HOUR, SLOT } from "../../../core/time.js";

const rate = (bid, ask, fields = {}) => ({
  bid,
  ask,
  mid: (bid + ask) / 2,
  range_low: Math.min(bid, ask),
  range_high: Math.max(bid, ask),
  grade: "firm",
  official: null,
  premium_clear: null,
  time: 0,
  ...fields,
});
const peso = rate(1500, 1520, { official: 1400, premium_clear: true });
const boliviano = rate(8, 10, { grade: "loose" });
const pound = rate(0.76, 0.86, { grade: "poor", official: 0.8, premium_clear: false });

test("the official rate stands for a currency only where its premium is known and not clear", () => {
  expect([peso, boliviano, pound].map(dollarValue)).toMatchObject([
    { source: "parallel", mid: 1510 },
    { source: "parallel", mid: 9 },
    { source: "official", mid: 0.8, bid: 0.8, ask: 0.8 },
  ]);
});

test("a cross of two parallel rates takes the worse side of each, and the worse grade", () => {
  expect(crossOf(dollarValue(peso), dollarValue(boliviano))).toEqual({
    mid: 167.7777778,
    bid: 150,
    ask: 190,
    range_low: 150,
    range_high: 190,
    grade: "loose",
    quote_source: "parallel",
    base_source: "parallel",
  });
});

test("a thin board's noise stays out of a cross, which says so", () => {
  const expected = { bid: 1875, ask: 1900, grade: "firm", quote_source: "parallel", base_source: "official" };
  expect(crossOf(dollarValue(peso), dollarValue(pound))).toMatchObject(expected);
  expect(crossOf(dollarValue(peso), officialValue(0.8))).toMatchObject(expected);
  expect(crossOf(dollarValue(peso), ONE_DOLLAR)).toMatchObject({ bid: 1500, ask: 1520, base_source: "dollar" });
});

test("a rate is unfit to publish where it is missing, over 3 hours old or poor", () => {
  expect([peso, boliviano, pound, null].map((one) => whyUnfit(one, 3 * HOUR))).toEqual([null, null, "poor", "missing"]);
  expect(whyUnfit(peso, 3 * HOUR + SLOT)).toBe("stale");
  expect(whyUnfit({ grade: "firm" }, 100 * HOUR)).toBeNull();
});
