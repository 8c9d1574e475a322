import { expect, test } from "vitest";
import { onP2pLeg, pointOfSlot } from "../../../core/answers/points.js";

const size = (size_usd, ads, flags) => ({
  ...{ time: 0, size_usd, bid: 10, ask: 10, usdt_bid: 10, usdt_ask: 10 },
  ...{ bid_ads: ads, ask_ads: ads, official: null, flags },
});

test("a size that strays from the deep ones only on the p2p leg is an outlier there, and only there", () => {
  const slot = [size(10, 1, "thin"), size(500, 8, null), size(20000, 1, "thin outlier")];
  const dollarOf = ({ size_usd }) => (size_usd === 10 ? { bid: 1.25, ask: 1.25 } : { bid: 1, ask: 1 });
  const rows = onP2pLeg(slot, dollarOf, false);
  expect(rows.map(({ mid, flags }) => [mid, flags])).toEqual([
    [8, "thin outlier"],
    [10, null],
    [10, "thin"],
  ]);
  expect(pointOfSlot(rows).mid).toBe(10);
});
