import { describe, expect, test } from "vitest";
import { leadingOrder } from "../../../core/answers/leading.js";
import { lastObserved, moveBetweenFixings, moveBetweenSlots, moveOnDay } from "../../../core/answers/moves.js";
import { dailyRows } from "../../../core/rates/daily.js";
import { deriveDays } from "../../../core/rates/derive.js";
import { referenceRows } from "../../../core/rates/reference-rows.js";
import { DAY, dayOf, HOUR, SLOT } from "../../../core/time.js";
import { archiveOf, at, official, quote, sided } from "../../support/rows.js";

const FIX = at("2026-01-20T16:00:00Z");

async function derived(quotes, officials = []) {
  const days = [...deriveDays(await archiveOf({ quotes, official: officials }), {}, ["par"])];
  const rates = days.flatMap((day) => day.rates.par);
  return { rates, reference: referenceRows(rates), daily: days.flatMap((day) => dailyRows(day.rates.par, Infinity)) };
}

test("a thin board a few percent above the official rate has no clear premium, and a firm one has", async () => {
  const { reference, daily } = await derived(
    [
      sided(1496, 1504, { time: FIX, currency: "ARS" }),
      sided(0.762, 0.786, { time: FIX, currency: "GBP" }),
      sided(157, 166, { time: FIX, currency: "JPY" }),
      sided(500, 502, { time: FIX, currency: "VES" }),
    ],
    Object.entries({ ARS: 1440, GBP: 0.7435, JPY: 156.5 }).map(([currency, rate]) => official({ currency, rate })),
  );
  const expected = [
    { grade: "firm", premium: expect.closeTo(0.042, 3), premium_clear: true },
    { grade: "loose", premium: expect.closeTo(0.041, 3), premium_clear: false },
    { grade: "loose", premium: expect.closeTo(0.032, 3), premium_clear: false },
    { grade: "firm", premium: null, premium_clear: null },
  ];
  expect(reference).toMatchObject(expected);
  expect(daily.filter((row) => row.size_usd === null)).toMatchObject(expected);
});

test("a slot has a reference row only where a size is usable, with the flags that all of those share", async () => {
  const { reference } = await derived([
    quote({ time: FIX, size_usd: 10, bid_prices: [10.1], ask_prices: [10] }),
    sided(10.2, 10, { time: FIX }),
    sided(1, 10, { time: FIX, size_usd: 1000 }),
    quote({ time: FIX + SLOT, ask_prices: [] }),
  ]);
  expect(reference).toMatchObject([
    { sizes: 2, flags: "crossed", range_low: 10, range_high: 10.15, dollar_leg: "par" },
  ]);
});

test("a move within a thin board's range is not clear", async () => {
  const { rates } = await derived([sided(0.75, 0.775, { time: FIX - DAY }), sided(0.762, 0.786, { time: FIX })]);
  expect(moveOnDay(rates, FIX, FIX)).toEqual({ change: expect.closeTo(0.015, 3), clear: false });
});

test("where the bids collapse and the asks stand still, the day is poor and its move is not clear", async () => {
  const { daily } = await derived([sided(10.56, 10.68, { time: FIX - DAY }), sided(8.4, 10.65, { time: FIX })]);
  expect(daily.at(-2)).toMatchObject({ fixing: 9.525, bid: 8.4, ask: 10.65, range_high: 10.65, grade: "poor" });
  expect(moveBetweenFixings(daily, "2026-01-19", "2026-01-20")).toMatchObject({ clear: false });
});

test("the daily sides and range are medians over the fixing's window alone", async () => {
  const slots = [
    [-2, 5, 6],
    [-1, 9.9, 10.1],
    [0, 10.2, 10],
    [1, 9.7, 10.3],
  ];
  const { daily } = await derived(slots.map(([hours, bid, ask]) => sided(bid, ask, { time: FIX + hours * HOUR })));
  const expected = { fixing: 10, bid: 9.9, ask: 10.1, range_low: 9.9, range_high: 10.2, grade: "loose" };
  expect(daily).toMatchObject([expected, expected]);
});

test("a pass that was cut short makes no move, and hides no real one", async () => {
  const ladder = (time, sizes, scale = 1) =>
    sizes.map((size_usd, i) => sided((11 - i / 2) * scale, (11 - i / 2) * scale, { time, size_usd }));
  const { rates, daily, reference } = await derived([
    ...ladder(FIX - DAY, [10, 100, 500]),
    ...ladder(FIX, [10]),
    ...ladder(FIX + DAY, [10, 100, 500], 1.02),
  ]);
  expect(reference.map((row) => row.mid)).toEqual([10.5, 11, 10.71]);
  expect(moveOnDay(rates, FIX, FIX)).toEqual({ change: 0, clear: false });
  expect(moveBetweenFixings(daily, "2026-01-19", "2026-01-20")).toEqual({ change: 0, clear: false });
  expect(moveOnDay(rates, FIX + DAY, FIX + DAY)).toEqual({ change: 0.02, clear: true });
  expect(moveBetweenFixings(daily, "2026-01-20", "2026-01-21")).toEqual({ change: 0.02, clear: true });
});

test("a day's change needs a fresh rate, and a slot within an hour of 24 hours before", async () => {
  const { rates } = await derived([sided(10, 10, { time: FIX - 25 * HOUR }), sided(11, 11, { time: FIX })]);
  const ages = [0, 3 * HOUR, 3.5 * HOUR, 23 * HOUR, 60 * DAY];
  expect(ages.map((age) => moveOnDay(rates, FIX, FIX + age)?.change)).toEqual([
    0.1,
    0.1,
    undefined,
    undefined,
    undefined,
  ]);
  const late = await derived([sided(10, 10, { time: FIX - 25.5 * HOUR }), sided(11, 11, { time: FIX })]);
  expect(moveOnDay(late.rates, FIX, FIX)).toBeNull();
});

test("an empty book is not the last observation", async () => {
  const empty = quote({ time: FIX + 20 * HOUR, currency: "NAD", bid_prices: [], ask_prices: [] });
  const { rates } = await derived([quote({ time: FIX }), empty]);
  expect(lastObserved(rates)).toEqual({ time: FIX, observed_at: FIX + 5000 });
  expect(lastObserved(rates.slice(1))).toBeNull();
});

describe("a redenomination", () => {
  test.each([
    [24.5 * HOUR, 100, "rebased"],
    [3 * DAY, 10, "rebased"],
    [7 * DAY, 1000, "rebased"],
    [400 * DAY, 10, null],
  ])("in a halt of %d ms, by %d, gives no change and no jump", async (halt, factor, flags) => {
    const after = 1000 / factor;
    const { rates, daily } = await derived([
      sided(1000, 1000, { time: FIX - halt }),
      sided(after, after, { time: FIX }),
    ]);
    expect(rates[1].flags).toBe(flags);
    expect(moveOnDay(rates, FIX, FIX)).toBeNull();
    expect(moveBetweenSlots(rates, FIX - halt, FIX)).toBeNull();
    expect(moveBetweenFixings(daily, dayOf(FIX - halt), dayOf(FIX))).toBeNull();
  });

  test("is not a devaluation during a halt, nor a rise that doubles a rate step by step", async () => {
    const steps = [
      [0, 10],
      [3, 15],
      [4, 22],
    ];
    const { rates } = await derived(steps.map(([days, price]) => sided(price, price, { time: FIX + days * DAY })));
    expect(rates[1].flags).toBe("jump");
    expect(moveBetweenSlots(rates, FIX, FIX + 4 * DAY)).toEqual({ change: 1.2, clear: true });
  });

  test("inside the fixing's window leaves the fixing in the new unit, and later moves count from it", async () => {
    const { rates, daily } = await derived([
      sided(1000, 1000, { time: FIX - SLOT }),
      sided(1, 1, { time: FIX, rebased: true }),
      sided(1.1, 1.1, { time: FIX + DAY }),
    ]);
    expect(daily[0]).toMatchObject({ fixing: 1, flags: "rebased" });
    expect(moveOnDay(rates, FIX + DAY, FIX + DAY)).toEqual({ change: 0.1, clear: true });
  });
});

test.each([
  ["the order of venues", { okx: [0, "firm"], binance: [1, "loose"] }, "binance okx"],
  ["a firm board over a poor one", { binance: [0, "poor"], okx: [1, "firm"] }, "okx binance"],
  ["a loose board over a poor one", { binance: [0, "poor"], okx: [0, "loose"] }, "okx binance"],
  ["no old firm board over a poor one", { binance: [0, "poor"], okx: [1.5, "firm"] }, "binance okx"],
  ["a mid over none", { binance: [0, null], zeta: [0, "poor"], alpha: [0, "poor"] }, "alpha zeta binance"],
  ["age", { binance: [null, null], okx: [9, "firm"], bybit: [2, "firm"], own: [0, null] }, "own bybit okx binance"],
])("the lead goes by %s", (_, boards, order) => {
  const describeBoard = (venue) => {
    const [age, grade] = boards[venue];
    return { venue, grade, time: age === null ? null : FIX - age * HOUR };
  };
  expect(leadingOrder(Object.keys(boards), describeBoard).join(" ")).toBe(order);
});
