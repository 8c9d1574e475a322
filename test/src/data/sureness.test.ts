import { describe, expect, test } from "vitest";
import { pointOfDay } from "../../../core/answers/points.js";
import { DAY, dayOf, daysBetween, HOUR, SLOT } from "../../../core/time.js";
import { poorStretches, sinceRebase } from "../../../src/shared/chart-data/trace.js";
import { archiveOf, at, official, quote, sided } from "../../support/rows.js";
import { siteModel } from "../../support/site.js";
import { loaderOf, sourceOf } from "./support.js";

const FIX = at("2026-01-20T16:00:00Z");
const NO_MOVE = { move: null };

/** `of` gives a currency's part of the model, with its leading board and that board's latest slot. */
async function built(quotes, officials = []) {
  const { model, dir } = await siteModel((await archiveOf({ quotes, official: officials })).root);
  const of = (code = "BOB") => {
    const country = model.countries.find(({ place }) => place.currency === code);
    return { ...country, board: country.boards[0], now: country.boards[0].latest.spot };
  };
  return { model, of, loader: loaderOf(dir) };
}

test("the thin boards of Britain and Japan have no clear premium, and Argentina's firm one has", async () => {
  const { of } = await built(
    [
      sided(1496, 1504, { time: FIX, currency: "ARS" }),
      sided(0.762, 0.786, { time: FIX, currency: "GBP" }),
      sided(157, 166, { time: FIX, currency: "JPY" }),
    ],
    Object.entries({ ARS: 1440, GBP: 0.7435, JPY: 156.5 }).map(([currency, rate]) => official({ currency, rate })),
  );
  expect(["ARS", "GBP", "JPY"].map((code) => of(code).now.graded)).toMatchObject([
    { range_low: 1496, range_high: 1504, grade: "firm", premium: expect.closeTo(0.042, 3), premium_clear: true },
    { range_low: 0.762, range_high: 0.786, grade: "loose", premium: expect.closeTo(0.041, 3), premium_clear: false },
    { range_low: 157, range_high: 166, grade: "loose", premium: expect.closeTo(0.032, 3), premium_clear: false },
  ]);
});

test("the pound's move within its own range is not clear, and a firm board's like move is", async () => {
  const { of } = await built([
    sided(0.75, 0.775, { time: FIX - DAY, currency: "GBP" }),
    sided(0.762, 0.786, { time: FIX, currency: "GBP" }),
    sided(9.99, 10.01, { time: FIX - DAY }),
    sided(10.14, 10.16, { time: FIX }),
  ]);
  expect(of("GBP").now).toMatchObject({ move: { change: expect.closeTo(0.015, 3), clear: false } });
  expect(of("BOB").now).toMatchObject({ move: { change: 0.015, clear: true } });
  expect(of("BOB").dailyMoves).toEqual({ "2026-01-20": { change: 0.015, clear: true } });
});

test("where the bids collapse and the asks stand still, every series marks the day as poor", async () => {
  const { of, loader } = await built([sided(10.56, 10.68, { time: FIX - DAY }), sided(8.4, 10.65, { time: FIX })]);
  const poor = { range_low: 8.4, range_high: 10.65, grade: "poor" };
  expect(of().now).toMatchObject({ graded: { mid: 9.525, ...poor }, move: { clear: false } });
  const [source, span] = [sourceOf(of()), [FIX - DAY, FIX]];
  const loaded = await Promise.all(
    [null, 500].flatMap((size) => [
      loader.recent(source, size, span),
      loader.days(source, size, span),
      loader.history({ ...source, recentFrom: null }, size, span),
    ]),
  );
  const lines = [of().week, of().month.spot.map(pointOfDay), ...loaded.map(({ points }) => points)];
  for (const points of lines) expect(points).toMatchObject([{ grade: "firm" }, poor]);
  expect(poorStretches(of().week, SLOT)).toEqual([[FIX, FIX]]);
});

test("a pass that was cut short makes no move", async () => {
  const ladder = (time, sizes) => sizes.map((size_usd, i) => sided(11.5 - i / 2, 11.5 - i / 2, { time, size_usd }));
  const earlier = [30, 7, 1].flatMap((days) => ladder(FIX - days * DAY, [10, 100, 500]));
  const { of } = await built([...earlier, ...ladder(FIX, [10])]);
  const none = { change: 0, clear: false };
  expect(of().month.spot.map((row) => row.fixing)).toEqual([11, 11, 11, 11.5]);
  expect(of().now).toMatchObject({ move: { change: 0, clear: false } });
  expect([of().moves.spot, of().dailyMoves]).toEqual([{ week: none, month: none }, { "2026-01-20": none }]);
});

test.each([
  ["3 hours", 3 * HOUR, true],
  ["3.5 hours", 3.5 * HOUR, false],
  ["23 hours", 23 * HOUR, false],
  ["60 days", 60 * DAY, false],
])("a rate that is %s old has moves only while it is fresh", async (_, age, fresh) => {
  const rates = [
    sided(10, 10, { time: FIX - 7 * DAY }),
    sided(10, 10, { time: FIX - DAY }),
    sided(11, 11, { time: FIX }),
  ];
  const { of } = await built([...rates, sided(1500, 1500, { time: FIX + age, currency: "ARS" })]);
  expect(of().board).toMatchObject({ time: FIX, fresh });
  expect(of().now).toMatchObject(fresh ? { move: { change: 0.1, clear: true } } : NO_MOVE);
  expect(of().moves.spot.week).toEqual(fresh ? { change: 0.1, clear: true } : null);
});

test("a pass that found one empty book is not the last observation", async () => {
  const empty = quote({ time: FIX + 20 * HOUR, currency: "NAD", bid_prices: [], ask_prices: [] });
  const { model, of } = await built([quote({ time: FIX }), empty]);
  expect(model.site).toMatchObject({ latest: FIX + 20 * HOUR, lastAd: { time: FIX, observed_at: FIX + 5000 } });
  expect([of("BOB").board.fresh, of("NAD").board.fresh]).toEqual([true, false]);
});

test.each([1.03, 7, 30, 200])("a redenomination in a halt of %d days is no fall of 99%%", async (days) => {
  const before = FIX - Math.ceil(days * 48) * SLOT;
  const { of, loader } = await built([sided(1000, 1000, { time: before }), sided(10, 10, { time: FIX })]);
  expect(of().now).toMatchObject(NO_MOVE);
  expect([of().moves.spot, of().dailyMoves]).toEqual([{ week: null, month: null }, {}]);
  const { points } = await loader.days(sourceOf(of()), null, [before, FIX]);
  expect(points.map(({ mid }) => mid)).toEqual([1000, 10]);
  expect(sinceRebase(points).map(({ mid }) => mid)).toEqual([10]);
});

test("a day's slip in the riyal's official rate gives no premium, on either leg or in any series", async () => {
  const rates = daysBetween("2026-01-14", "2026-01-20").map((date) =>
    official({ date, currency: "SAR", provider: "blend", rate: date === dayOf(FIX) ? 4.4 : 3.75 }),
  );
  const quotes = [FIX - DAY, FIX].flatMap((time) => [
    sided(3.75, 3.77, { time, currency: "SAR" }),
    sided(1, 1, { time, currency: "USD" }),
  ]);
  const { of, loader } = await built(quotes, rates);
  const withheld = { official: 4.4, premium: null, premium_clear: null, flags: "official_suspect" };
  expect(of("SAR").board.official).toMatchObject({ rate: 4.4, suspect: true });
  for (const leg of ["spot", "p2p"]) {
    expect(of("SAR").board.latest[leg]).toMatchObject({ graded: withheld });
    const [source, span] = [sourceOf(of("SAR"), leg), [FIX - DAY, FIX]];
    for (const series of [
      loader.recent(source, 500, span),
      loader.days(source, null, span),
      loader.history({ ...source, recentFrom: null }, null, span),
    ]) {
      expect((await series).points).toMatchObject([{ premium: expect.closeTo(0.0027, 4) }, withheld]);
    }
  }
});

describe("a poor board", () => {
  test.each([
    ["yields to a fresh, firm one", sided(10.5, 10.6, { time: FIX, venue: "okx" }), "okx"],
    ["yields to a loose one", sided(10.2, 10.6, { time: FIX, venue: "okx" }), "okx"],
    ["keeps the lead over an old, firm one", sided(10.5, 10.6, { time: FIX - DAY, venue: "okx" }), "binance"],
  ])("%s", async (_, other, venue) => {
    const { of } = await built([sided(8.4, 10.65, { time: FIX }), other]);
    expect(of().board.venue).toBe(venue);
  });
});
