import { describe, expect, test } from "vitest";
import { accuracyRows, bestCheck } from "../../../core/accuracy/accuracy.js";
import { exchangeDays } from "../../../core/accuracy/exchanges.js";
import { accuracyWarnings } from "../../../core/accuracy/watch.js";
import { readRows } from "../../../core/export/read.js";
import { valueOfDay } from "../../../core/rates/other-series.js";
import { addDays, dayStart, HOUR } from "../../../core/time.js";
import { archiveOf, quote } from "../../support/rows.js";

const day = (i) => addDays("2026-01-01", i);
const at = (i, hour = 16) => dayStart(day(i)) + hour * HOUR;
const times = (count, value) => Array(count).fill(value);

/** Our fixings on consecutive days, each with a range of ±1. */
const ours = (fixings, fields = {}) =>
  fixings.map((fixing, i) => ({
    ...{ date: day(i), currency: "BOB", venue: "binance", size_usd: null, fixing },
    ...{ range_low: fixing - 1, range_high: fixing + 1, grade: "firm", official: null, flags: null, ...fields },
  }));

const theirs = (mids, fields = {}) =>
  mids.map((mid, i) => ({
    ...{ date: day(i), currency: "BOB", series: "street", kind: "cash", bid: null, ask: null, mid },
    ...{ publisher: "Someone", license: null, fetched_at: at(0), origin: "live", ...fields },
  }));

const table = (daily, series, exchanges = []) => accuracyRows({ daily, series, exchanges });
const daysOf = (...input) => table(...input).map(({ days }) => days);

test("the figures can be checked on paper", () => {
  // Gaps of -4%, +1%, +2%, 0 and +10%. The second lies on the edge of the range.
  expect(table(ours([96, 101, 102, 100, 110]), theirs(times(5, 100)))).toEqual([
    {
      ...{ currency: "BOB", venue: "binance", against: "street", kind: "cash", days: 5, from: day(0), to: day(4) },
      ...{ median_gap: 0.01, median_abs_gap: 0.02, p90_abs_gap: 0.076, within_range: 0.4 },
    },
  ]);
});

test("a size, a provisional fixing, a day with no mid and another unit are no shared day", () => {
  expect(table(ours([100], { size_usd: 500 }), theirs([100]))).toEqual([]);
  expect(table(ours([100], { flags: "provisional" }), theirs([100]))).toEqual([]);
  expect(daysOf(ours([100, 100, 100]), theirs([null, 100_000, 101]))).toEqual([1]);
});

describe("a value that stands still", () => {
  const fixings = times(14, 100);
  test("counts through a long holiday", () => {
    expect(daysOf(ours(fixings), theirs([99, ...times(10, 100), 101]))).toEqual([12]);
  });
  test("is stuck after more than ten days, all but its first day", () => {
    expect(daysOf(ours(fixings), theirs([99, ...times(11, 100), 101]))).toEqual([3]);
  });
  test("is stuck though the days that we share are few", () => {
    expect(table(ours(fixings).slice(-2), theirs(fixings))).toEqual([]);
  });
  test("counts at a peg, and as an official rate", () => {
    expect(daysOf(ours(fixings, { official: 99.5 }), theirs(fixings))).toEqual([14]);
    expect(daysOf(ours(fixings), theirs(fixings, { kind: "official" }))).toEqual([14]);
  });
  test("is stuck far from a fixed official rate, or near one that moves", () => {
    expect(daysOf(ours(fixings, { official: 70 }), theirs(fixings))).toEqual([1]);
    const floating = ours(fixings).map((row, i) => ({ ...row, official: 100 + i / 10 }));
    expect(daysOf(floating, theirs(fixings))).toEqual([1]);
  });
  test("is stuck on an exchange, though the dollar moves", () => {
    const dead = fixings.map((price, i) => ({
      date: day(i),
      currency: "BOB",
      exchange: "x",
      mid: 100 + i / 100,
      price,
    }));
    expect(daysOf(ours(fixings), [], dead)).toEqual([1]);
  });
});

test("boards check each other, never themselves, and a frozen one checks nothing", () => {
  const okx = ours([100, 100], { venue: "okx" });
  okx[1].flags = "frozen";
  expect(table([...ours([102, 102]), ...okx], [])).toMatchObject([
    { venue: "binance", against: "okx", kind: "board", days: 1, median_gap: 0.02 },
    { venue: "okx", against: "binance", days: 2 },
  ]);
});

test("the best check is the nearest market with a week of days, and never an official rate", () => {
  const official = theirs(times(9, 70), { series: "bank", kind: "official" });
  const best = (...series) => bestCheck(table(ours(times(9, 100)), [...official, ...series.flat()]), "BOB")?.against;
  const crypto = (count) => theirs(times(count, 90), { series: "coin", kind: "crypto" });
  expect([best(), best(theirs(times(9, 100)), crypto(7)), best(theirs(times(9, 100)), crypto(2))]).toEqual([
    undefined,
    "coin",
    "street",
  ]);
});

const ticker = (time, mid, fields = {}) => ({
  ...{ time, venue: "local", base: "USDT", quote: "BOB", bid: mid * 0.999, ask: mid * 1.001 },
  ...{ bid_size: null, ask_size: null, quoted_at: time, observed_at: time, origin: "live", ...fields },
});

test("each exchange's own quotes become dollars at the graph's rate", async () => {
  const time = at(0);
  const graph = (asset, value) => ({
    ...{ time, method: "vwap", base: "USD", quote: asset, value, venues: "x" },
    ...{ path: null, depth: null, count: null, observed_at: time, origin: "live" },
  });
  const archive = await archiveOf({
    tickers: [
      ticker(time, 10),
      ticker(at(0, 3), 20),
      ticker(time, 1e6, { venue: "coins", base: "BTC" }),
      ticker(time, 10, { venue: "asleep", quoted_at: time - HOUR }),
      ticker(time, 1, { venue: "abroad", quote: "USD" }),
    ],
    benchmarks: [graph("USDT", 1.01), graph("BTC", 0.000011)],
  });
  const mids = (leg) =>
    exchangeDays(archive, day(0), leg)
      .map(({ exchange, mid }) => `${exchange} ${mid}`)
      .sort();
  expect(mids("spot")).toEqual(["coins 11", "local 10.1"]);
  expect(mids("par")).toEqual(["coins 11", "local 10"]);
});

describe("on an archive whose firm rate is 9.51", () => {
  const quotes = [0, 1, 2, 3].map((i) => quote({ time: at(i) }));
  const warnings = async (batch, now = at(4, 1)) => accuracyWarnings(await archiveOf({ quotes, ...batch }), now);
  const crypto = (...mids) => ({ series: theirs(mids, { kind: "crypto" }) });

  test("status warns after three days over 5% from a crypto series or an exchange", async () => {
    expect(await warnings(crypto(9.5, 9, 9, 9))).toEqual([
      "BOB on binance has stood over 5% from the series street for 3 days: 5.7% above it on 2026-01-04.",
    ]);
    expect(await warnings(crypto(9, 9, 9))).toHaveLength(1);
    expect(await warnings({ tickers: [1, 2, 3].map((i) => ticker(at(i), 10.2)) })).toEqual([
      expect.stringMatching(/the exchange local .* 6.8% below/),
    ]);
  });

  test("but not after two, once it is over, against cash, or for a loose rate", async () => {
    expect(await warnings(crypto(9, 9.5, 9, 9))).toEqual([]);
    expect(await warnings(crypto(9, 9, 9, 9.5))).toEqual([]);
    expect(await warnings({ series: theirs(times(4, 9)) })).toEqual([]);
    const loose = quotes.map((row) => ({ ...row, bid_prices: [9.5] }));
    expect(await warnings({ ...crypto(9, 9, 9, 9), quotes: loose })).toEqual([]);
  });

  test("both tables are in the typed API, without days to come", async () => {
    const series = [...theirs(times(4, 9.51)), ...theirs([1], { date: "9000-01-01" })];
    const { root } = await archiveOf({ quotes, series });
    expect([...readRows(root, { table: "series" })]).toEqual(series.slice(0, 4));
    expect([...readRows(root, { table: "accuracy", from: day(1) })]).toMatchObject([{ days: 3, median_gap: 0 }]);
    expect([...readRows(root, { table: "accuracy", venues: ["okx"] })]).toEqual([]);
  });
});

test("several values in a day become its fixing, and a lone one stands at any hour", () => {
  const value = (hour, mid) => ({ time: at(0, hour), bid: mid - 1, ask: mid + 1, mid });
  expect(valueOfDay(day(0), [value(9, 50), value(15, 10), value(17, 12)])).toEqual({ bid: 10, ask: 12, mid: 11 });
  expect(valueOfDay(day(0), [value(9, 50), value(13, 10)]).mid).toBe(10);
  expect(valueOfDay(day(0), [value(1, 50)]).mid).toBe(50);
  expect(valueOfDay(day(0), [value(1, 50), value(2, 50)])).toBeNull();
});
