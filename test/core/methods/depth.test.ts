import { expect, test } from "vitest";
import { advertisersOf, commonestMethods, isLopsided, offerOf, sharesMethod } from "../../../core/methods/depth.js";

const ad = (fields = {}) => ({ price: 10, min: 0, max: 1000, available: 50, ...fields });
const paid = (...methods) => ad({ methods });

test("an ad counts for the lesser of its stock and its largest order, and an unknown stock for no number", () => {
  expect(offerOf([ad(), ad({ available: 2e7 }), ad({ max: Infinity, available: 0.125 })])).toEqual({
    stock: 150.13,
    largestOrder: 100,
  });
  expect(offerOf([])).toEqual({ stock: 0, largestOrder: 0 });
  expect(offerOf([ad(), ad({ available: undefined })])).toEqual({ stock: null, largestOrder: null });
});

test("advertisers are counted only where every ad names one", () => {
  const by = (...names) => advertisersOf(names.map((advertiser) => ad({ advertiser })));
  expect([by("a", "b", "a", "c"), by("a", undefined)]).toEqual([{ count: 3, mostAds: 2 }, null]);
});

test("the 8 commonest methods each have the median of their best 8 prices", () => {
  const ads = Array.from({ length: 10 }, (_, i) => ad({ price: 10 - i, methods: ["Bank", "Bank ", `Wallet ${i}`] }));
  expect(commonestMethods(ads, "bid")[0]).toEqual({ method: "Bank", ads: 10, price: 6.5 });
  const asks = commonestMethods(ads, "ask");
  expect([asks.length, asks[0].price, asks[1].method]).toEqual([8, 4.5, "Wallet 9"]);
});

test("a method's name is one short line", () => {
  const methods = commonestMethods([paid("'A\n\u202e\u001bB", " ", "x".repeat(500))], "ask");
  expect(methods.map(({ method }) => method)).toEqual(["A B", "x".repeat(80)]);
});

test.each([
  [[paid("A", "B")], [paid("B")], true],
  [[paid("A")], [paid("B")], false],
  [[paid("A"), ad()], [paid("B")], null],
  [[], [paid("B")], null],
])("the sides share a method: case %#", (bid, ask, shared) => {
  expect(sharesMethod({ bid, ask })).toBe(shared);
});

test.each([
  [7, 70, true],
  [69, 7, false],
  [10, 500, false],
  [10, 0, true],
  [0, 9, false],
])("%d bids and %d asks are lopsided: %s", (bid, ask, lopsided) => {
  expect(isLopsided({ bid, ask })).toBe(lopsided);
});
