import { expect, test } from "vitest";
import { depthDays } from "../../../core/rates/daily-depth.js";
import { at } from "../../support/rows.js";

test("a day's depth is the median around the fixing, and unknown where no slot there knows it", () => {
  const board = { currency: "BOB", venue: "binance" };
  const asks = Object.entries({ "03:00": 900, "15:30": 10, "16:00": 20, "17:00": 90 }).map(([hour, ads]) => {
    return { ...board, time: at(`2026-01-20T${hour}:00Z`), side: "ask", ads, top_stock: null };
  });
  expect(depthDays("2026-01-20", [...asks, { ...asks[2], side: "bid", ads: null, top_stock: 5 }])).toEqual([
    { date: "2026-01-20", ...board, bid_ads: null, ask_ads: 20, bid_stock: 5, ask_stock: null },
  ]);
});
