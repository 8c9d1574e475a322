import { expect, test } from "vitest";
import { headline, headlineSides } from "../../../core/answers/headline.js";
import { dollarRate } from "../../../core/methods/rate.js";

const size = (size_usd, bid, ask) => ({ size_usd, ...dollarRate({ bid, ask }, { bid: 1, ask: 1 }), flags: null });

test.each([
  ["$500", [size(200, 9, 10), size(500, 9, 10)], 500],
  ["the nearest size with both sides", [size(200, 9, 10), size(500, 9, null), size(1000, 9, 10)], 200],
  ["the nearest size that is not wide", [size(500, 10, 50), size(1000, 10, 10.1)], 1000],
  ["none where every size is wide", [size(500, 10, 50)], undefined],
])("the headline is %s", (_, sizes, expected) => {
  expect(headline(sizes)?.size_usd).toBe(expected);
});

test("a lone side is a price, and neither side of a wide size is", () => {
  expect(headlineSides([size(500, 9, null)])).toMatchObject({ bid: 9, ask: null });
  expect(headlineSides([size(500, 10, 50)])).toEqual({ bid: null, ask: null });
});
