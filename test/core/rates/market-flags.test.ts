import { describe, expect, test } from "vitest";
import { headline } from "../../../core/answers/headline.js";
import { moveBetweenFixings, moveBetweenSlots } from "../../../core/answers/moves.js";
import { dollarList, leadingRate } from "../../../core/answers/rate-list.js";
import { snapshotOf } from "../../../core/answers/snapshot.js";
import { SIZES } from "../../../core/methods/amount.js";
import { changesUnit } from "../../../core/methods/unit.js";
import { dailyRows } from "../../../core/rates/daily.js";
import { marketRows } from "../../../core/rates/depth-rows.js";
import { monthlyRows } from "../../../core/rates/monthly.js";
import { referenceRows } from "../../../core/rates/reference-rows.js";
import { DAY, dayOf, SLOT } from "../../../core/time.js";
import { archiveOf, at, official, quote, sided } from "../../support/rows.js";
import { ratesOf } from "../../support/upstream.js";

const START = at("2026-01-05T16:00:00Z");
const on = (day) => START + day * DAY;
const derived = async (batch) => ratesOf(await archiveOf(batch));
const daysOf = (rates) =>
  [...new Set(rates.map(({ time }) => dayOf(time)))].flatMap((day) =>
    dailyRows(
      rates.filter(({ time }) => dayOf(time) === day),
      Infinity,
    ),
  );

describe("a few ads cannot set the rate", () => {
  /** Deep at 10 up to $500, with one ad a side at `price` beyond. */
  const board = (price, time = START) =>
    SIZES.map((size_usd) =>
      size_usd <= 500
        ? sided(10, 10, { size_usd, time })
        : quote({ size_usd, time, bid_prices: [price], ask_prices: [price] }),
    );

  test("five thin sizes far from four deep ones are not usable", async () => {
    const rates = await derived({ quotes: board(11.8) });
    expect(rates.map((row) => row.flags)).toEqual([...Array(4).fill(null), ...Array(5).fill("thin outlier")]);
    expect(referenceRows(rates)).toMatchObject([{ mid: 10, grade: "firm", sizes: 4 }]);
    expect(daysOf(rates)[0]).toMatchObject({ size_usd: null, fixing: 10 });
  });

  test("at 5% they count, but the range holds the deep sizes' mid, and so no move is clear", async () => {
    const rates = await derived({ quotes: [...board(10), ...board(10.5, on(1))] });
    expect(referenceRows(rates)[1]).toMatchObject({ mid: 10.5, range_low: 10, range_high: 10.5, grade: "loose" });
    const move = { change: 0.05, clear: false };
    expect(moveBetweenSlots(rates, START, on(1))).toEqual(move);
    expect(moveBetweenFixings(daysOf(rates), dayOf(START), dayOf(on(1)))).toEqual(move);
  });

  test("a size is not deep where one advertiser has half a side, and the headline prefers one that is", async () => {
    const by = (size_usd, most) =>
      quote({ size_usd, ask_prices: Array(8).fill(9.52), ask_advertisers: 9 - most, ask_most_ads: most });
    const rates = await derived({ quotes: [by(200, 3), by(500, 4)] });
    expect(rates.map((row) => row.flags)).toEqual([null, "concentrated"]);
    expect([headline(rates).size_usd, headline(rates.slice(1)).size_usd]).toEqual([200, 500]);
    expect(referenceRows(rates.slice(1))).toMatchObject([{ grade: "loose", flags: "concentrated" }]);
  });

  test("a rate whose sizes are all frozen is not firm", async () => {
    const quotes = Array.from({ length: 12 }, (_, i) => quote({ time: START + i * SLOT }));
    const grades = referenceRows(await derived({ quotes })).map((row) => row.grade);
    expect(grades.slice(-2)).toEqual(["firm", "loose"]);
  });
});

test.each([
  [{ bid: 100, ask: 7 }, "Cash", "lopsided no_shared_method"],
  [{ bid: null, ask: null }, "Bank", null],
])("a board of %j ads, whose sellers take %s, is flagged %s", async (totals, method, flags) => {
  const paid = (name) => [{ price: 9.5, min: 0, max: 1e4, methods: [name] }];
  const market = marketRows(quote(), { bid: paid("Bank"), ask: paid(method) }, totals);
  expect(referenceRows(await derived({ ...market, quotes: [quote()] }))).toMatchObject([{ flags }]);
});

describe("a devaluation is not a change of unit", () => {
  /** A mid and an official rate for each day. A step of over a factor of 2 is a rebase of the amounts. */
  const history = (days) => ({
    quotes: days.map(([mid], i) => {
      const step = i > 0 ? mid / days[i - 1][0] : 1;
      return sided(mid, mid, { time: on(i), rebased: step > 2 || step < 0.5 });
    }),
    official: days.map(([, rate], i) => official({ date: dayOf(on(i)), rate })),
  });

  test("only a step near tenfold, or of 50-fold or more, changes it", () => {
    expect([2.05, 5, 7.9, 8, 10, 12.5, 13, 49, 50, 1000, 0.1].filter((step) => changesUnit(3, 3 * step))).toEqual([
      8, 10, 12.5, 50, 1000, 0.1,
    ]);
  });

  test("a rise of 105% is a jump and a clear move, within one month", async () => {
    const rates = await derived(history([10, 10, 20.5, 20.5].map((mid) => [mid, 10])));
    expect(rates[2]).toMatchObject({ flags: "jump rebased", premium: 1.05 });
    expect(moveBetweenSlots(rates, on(1), on(2))).toEqual({ change: 1.05, clear: true });
    expect(monthlyRows(daysOf(rates), Infinity)).toMatchObject([{ days: 4, mean: 15.25 }]);
  });

  test.each([
    ["the board drops a zero first", [100, 100], [10, 100], [10, 10], [0, null, 0]],
    ["the same under a true ratio of 23", [2300, 100], [230, 100], [230, 10], [22, null, 22]],
    ["the official rate drops it first", [100, 100], [100, 10], [10, 10], [0, null, 0]],
    ["the official rate is devalued tenfold", [6000, 150], [6000, 1500], [6000, 1500], [39, 3, 3]],
    ["the ratio grows by moves", [500, 100], [1000, 100], [2300, 100], [4, 9, 22]],
  ])("the premium where %s", async (_name, first, second, third, [before, between, after]) => {
    const archive = await archiveOf(history([first, second, second, third]));
    const rates = ratesOf(archive);
    expect(rates.map((row) => row.premium)).toEqual([before, between, between, after]);
    expect(daysOf(rates).flatMap((row) => (row.size_usd ? [] : [row.premium]))).toEqual(rates.map((r) => r.premium));
    expect(ratesOf(archive, { from: dayOf(on(2)), to: dayOf(on(2)) })).toEqual([rates[2]]);
  });

  test("a tenth of the official rate is a mismatch with no step in sight", async () => {
    expect(await derived(history([[10, 100]]))).toMatchObject([{ flags: "unit_mismatch", premium: null }]);
  });
});

describe("with the spot venues down", () => {
  /** The board stays at `local` for three days, and only the first has a spot book, at `usdt`. */
  const outage = (usdt, local) =>
    archiveOf({
      quotes: local.map((price, i) => sided(price, price, { time: on(i) })),
      levels: ["bid", "ask"].map((side) => {
        return { time: START, side, price: usdt, size: 1e6, venues: "kraken", observed_at: START, origin: "live" };
      }),
    });

  test("a depeg is no clear move, and the list names the leg", async () => {
    const archive = await outage(0.9, [9, 9, 9]);
    const rates = ratesOf(archive);
    expect(rates.map((row) => row.flags)).toEqual([null, "depeg", "depeg"]);
    expect(ratesOf(archive, { from: dayOf(on(2)) })).toEqual([rates[2]]);
    const move = { change: -0.1, clear: false };
    expect(moveBetweenSlots(rates, START, on(1))).toEqual(move);
    expect(moveBetweenFixings(daysOf(rates), dayOf(START), dayOf(on(1)))).toEqual(move);
    const legAt = (time) => dollarList([leadingRate(snapshotOf(rates, time))], time, {}).details.BOB.dollar_leg;
    expect([START, on(1)].map(legAt)).toEqual(["spot", "par"]);
  });

  test("a move stays clear while USDT was within 1% of a dollar", async () => {
    expect(moveBetweenSlots(ratesOf(await outage(0.99, [9, 11])), START, on(1)).clear).toBe(true);
  });
});
