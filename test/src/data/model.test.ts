import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, SLOT } from "../../../core/time.js";
import { recentPath } from "../../../src/shared/chart-data/files.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at, official } from "../../support/rows.js";
import { siteContents, siteModel } from "../../support/site.js";
import { dailyQuotes, json, quoteAt, text } from "./support.js";

const noon = at("2026-01-20T12:00:00Z");
const modelOf = async (batch, options) => siteModel((await archiveOf(batch)).root, options);
const NO_ADS = { bid_prices: [], ask_prices: [] };

test("an archive that does not exist gives pages and an API with no rows", async () => {
  const { dir, pages, latest } = await siteContents(join(tempDir(), "none"));
  expect(latest).toBeNull();
  expect([...pages.keys()]).toEqual(expect.arrayContaining(["index", "es/index", "fr/data"]));
  expect(json(dir, "api/v1/latest.json")).toMatchObject({ time: null, currencies: [] });
  expect(text(dir, "api/v1/latest.csv")).toMatch(/^time,currency,[^\n]*\n$/);
  expect(existsSync(join(dir, "sitemap.xml"))).toBe(false);
});

test("one slot gives a country with a rate and no change, and USD gets no page", async () => {
  const quotes = [quoteAt(noon, 10), quoteAt(noon, 1, { currency: "USD" })];
  const { model } = await modelOf({ quotes, official: [official({ date: "2026-01-18", rate: 8 })] });
  expect(model.countries).toHaveLength(1);
  const [{ boards, week, months }] = model.countries;
  expect(boards[0].latest.spot).toMatchObject({ graded: { mid: 10, premium: 0.25 }, move: null });
  expect(boards[0]).toMatchObject({ quotes: [quotes[0]], official: { date: "2026-01-18" }, recentFrom: noon });
  expect(boards[0].periods).toEqual([{ name: "2026-01", from: "2026-01-20", to: "2026-01-20" }]);
  expect([week.length, months]).toEqual([1, ["2026-01"]]);
});

test.each([
  ["goes unlisted", []],
  ["stays listed with no ads", dailyQuotes("2025-11-11", "2026-01-20", { currency: "NGN", ...NO_ADS })],
])("a currency that %s keeps its last rate and the week before it", async (_, later) => {
  const quoted = dailyQuotes("2025-11-01", "2025-11-10", { currency: "NGN" });
  const { model, dir } = await modelOf({ quotes: [...quoted, ...later, quoteAt(noon, 10)] });
  const { boards, week, month } = model.countries.find(({ place }) => place.slug === "nigeria");
  expect(boards[0].latest.spot).toMatchObject({ graded: { mid: 10.09 }, move: null });
  expect(week.map((row) => row.time)).toEqual(quoted.slice(3).map((row) => row.time));
  expect(month.spot).toHaveLength(10);
  expect(boards[0].recentFrom !== null).toBe(later.length > 0);
  expect(existsSync(join(dir, recentPath("NGN", "binance", "spot")))).toBe(later.length > 0);
  expect(json(dir, "api/v1/NGN/latest.json").time).toBe("2025-11-10T16:00:00Z");
});

describe("the leading board", () => {
  test.each([
    ["Binance in the same slot", quoteAt(noon, 10), "binance"],
    ["Binance an hour behind", quoteAt(noon - HOUR, 10), "binance"],
    ["Binance further behind", quoteAt(noon - HOUR - SLOT, 10), "okx"],
    ["Binance with no ads", quoteAt(noon, 10, NO_ADS), "okx"],
    ["Binance with one side", quoteAt(noon, 10, { ask_prices: [] }), "okx"],
    ["Binance with a junk ask", quoteAt(noon, 10, { ask_prices: [971971971] }), "okx"],
    ["an imported board in the same slot", quoteAt(noon, 10, { venue: "acme" }), "okx"],
  ])("with %s", async (_, other, venue) => {
    const { model, dir } = await modelOf({ quotes: [other, quoteAt(noon, 11, { venue: "okx" })] });
    const mid = venue === "okx" ? 11 : 10;
    expect(json(dir, "api/v1/BOB/latest.json")).toMatchObject({ leading_venue: venue, mid });
    expect(model.countries[0].week.map((row) => row.mid)).toEqual([mid]);
  });
});

test.each([
  ["24 hours", [quoteAt(noon - DAY - SLOT, 9), quoteAt(noon - DAY, 10)], 0.1],
  ["a missed slot", [quoteAt(noon - DAY + SLOT, 10)], 0.1],
  ["a longer gap", [quoteAt(noon - DAY - 2 * HOUR, 10)], null],
  ["a rebase", [quoteAt(noon - DAY, 10000), quoteAt(noon - HOUR, 10, { rebased: true })], null],
])("the change on the day across %s", async (_, earlier, change) => {
  const { model } = await modelOf({ quotes: [...earlier, quoteAt(noon, 11)] });
  expect(model.countries[0].boards[0].latest.spot.move?.change ?? null).toBe(change);
});

test("the status tells a failure from an empty book and from a slot that never ran", async () => {
  const pass = (time, currency, outcome, delay = 0) => {
    const cause = outcome === "failed" ? "timeout: no reply" : null;
    const observed_at = time + delay;
    return {
      time,
      source: "binance",
      currency,
      outcome,
      cause,
      requests: 1,
      retry_at: null,
      observed_at,
      origin: "live",
    };
  };
  const old = pass(noon - 7 * DAY, "BOB", "failed");
  const retried = [pass(noon - HOUR, "BOB", "failed"), pass(noon - HOUR, "BOB", "ok", 9000)];
  const passes = [...retried, pass(noon, "BOB", "failed"), pass(noon, "ARS", "empty")];
  const statusOf = async (passes, now) => (await modelOf({ passes }, { now })).model.status;
  const slots = [{ ok: 1 }, null, { failed: 1, empty: 1 }];
  expect(await statusOf(passes, noon + 60_000)).toMatchObject({
    from: noon - HOUR,
    sources: [{ source: "binance", slots }],
    failures: [[pass(noon, "BOB", "failed")], [retried[0]]],
  });
  // An outage counts at either end of the week.
  const idle = (count) => Array(count).fill(null);
  expect(await statusOf([old, ...passes], noon + DAY)).toMatchObject({
    from: noon - 6 * DAY,
    sources: [{ slots: [...idle(286), ...slots, ...idle(47)] }],
    failed: { passes: 2, slots: 2 },
  });
});

test("benchmarks reach their page, and the graph's rates their currencies", async () => {
  const mark = (time, method, base, quote, value) => {
    const rest = { venues: "kraken", path: null, depth: null, count: null, observed_at: time, origin: "live" };
    return { time, method, base, quote, value, ...rest };
  };
  const fixings = [40, 20, 1].map((days) => mark(noon - days * DAY, "qcrr", "BTC", "USD", 90000));
  const indices = [8, 0].map((days) => mark(noon - days * DAY, "brti", "BTC", "USD", 90000));
  const graph = [noon - HOUR, noon].map((time, i) => mark(time, "vwap", "USD", "TRY", 43 + i));
  const quotes = [quoteAt(noon, 43, { currency: "TRY" })];
  const { model, dir } = await modelOf({ quotes, benchmarks: [...fixings, ...indices, ...graph] });
  expect(model.benchmarks).toEqual({
    indices: indices.slice(1),
    fixings: fixings.slice(1),
    graph: graph.slice(1),
    dataset: expect.objectContaining({ temporalCoverage: "2025-12-11/2026-01-20" }),
  });
  expect(model.countries[0].implied).toEqual(graph[1]);
  expect(json(dir, recentPath("TRY", "binance", "spot")).implied).toEqual(graph.map((row) => [row.time, row.value]));
});
