import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { append } from "../../../../core/archive/append.js";
import { DAY, HOUR, SLOT } from "../../../../core/time.js";
import { take } from "../../../core/archive/support.js";
import { tempDir } from "../../../support/cli.js";
import { archiveOf, official, sided } from "../../../support/rows.js";
import { siteModel } from "../../../support/site.js";
import { hashes, json, text } from "../support.js";
import { NEWEST, worldArchive } from "./support.js";

const now = NEWEST + 2 * HOUR;
let dir: string;
const api = (path, folder = dir) => json(folder, `api/v1/${path}`);
const reasons = ({ details }) =>
  Object.fromEntries(Object.entries(details).flatMap(([code, { reason }]) => (reason ? [[code, reason]] : [])));

beforeAll(async () => {
  ({ dir } = await siteModel((await worldArchive()).root, { now }));
});

test("rates.json leaves out what is poor, stale or missing, and says why", () => {
  const list = api("rates.json");
  expect(list).toMatchObject({ base: "USD", time: "2026-01-20T16:00:00Z", simulated: false });
  expect(list.rates).toEqual({ ARS: 1500, BOB: 10, EUR: 0.87 });
  expect(reasons(list)).toEqual({ JPY: "poor", NGN: "missing", VES: "stale" });
  expect(list.details.BOB).toEqual({
    time: "2026-01-20T16:00:00Z",
    venue: "binance",
    mid: 10,
    bid: 9.96,
    ask: 10.04,
    range_low: 9.96,
    range_high: 10.04,
    grade: "firm",
    official: 6.96,
    premium_clear: true,
    flags: null,
    dollar_leg: "par",
    previous: null,
  });
});

test("history.json has a currency's entries of the days' files", () => {
  const days = ["2026-01-18", "2026-01-20"];
  const details = Object.fromEntries(days.map((day) => [day, api(`days/${day}.json`).details.BOB]));
  expect(api("BOB/history.json")).toMatchObject({ base: "USD", currency: "BOB", unit_breaks: [], details });
  expect(api("BOB/history.json").rates).toEqual({ "2026-01-18": 10, "2026-01-20": 10 });
  expect(api("JPY/history.json").rates).toEqual({});
  expect(api("JPY/history.json").details["2026-01-18"].reason).toBe("poor");
  expect(api("NGN/history.json").details).toEqual({});
});

test("rate.txt is that number alone, or absent", () => {
  expect(text(dir, "api/v1/BOB/rate.txt")).toBe("10");
  const having = readdirSync(join(dir, "api/v1")).filter((code) => existsSync(join(dir, "api/v1", code, "rate.txt")));
  expect(having).toEqual(["ARS", "BOB", "EUR"]);
});

test("on another base, an unclear premium gives way to the official rate, and each side names its value", () => {
  const euros = api("base/EUR.json");
  expect(Object.keys(euros.rates)).toEqual(["ARS", "BOB", "USD"]);
  expect(euros.rates.BOB).toBeCloseTo(10 / 0.86, 5);
  expect(euros.details.BOB).toMatchObject({ grade: "firm", quote_source: "parallel", base_source: "official" });
  expect(reasons(euros)).toEqual({ JPY: "poor", NGN: "missing", VES: "stale" });
  // No board lists the pound.
  const pounds = api("base/GBP.json");
  expect(pounds.rates).toEqual({ ARS: 1875, BOB: 12.5, EUR: 1.075, USD: 1.25 });
  expect(pounds.details.BOB).toMatchObject({ bid: 12.45, ask: 12.55, official: 8.7 });
});

test("a base with no value gives no rates, and a stale board gives way to its official rate", async () => {
  const quotes = [sided(9.96, 10.04), sided(0.99, 1.01, { currency: "EUR", time: NEWEST - DAY })];
  const built = await siteModel(
    (await archiveOf({ quotes, official: [official({ currency: "EUR", rate: 0.8 })] })).root,
  );
  expect(api("base/EUR.json", built.dir).rates).toEqual({ BOB: 12.5, USD: 1.25 });
  expect(api("base/GBP.json", built.dir).rates).toEqual({});
  expect(reasons(api("base/GBP.json", built.dir)).BOB).toBe("missing");
});

test("a day has its own fixings, nothing is carried into a day with none, and an open day is provisional", () => {
  expect(api("days/index.json").days).toEqual(["2026-01-18", "2026-01-20"]);
  expect(readdirSync(join(dir, "api/v1/days"))).toEqual(["2026-01-18.json", "2026-01-20.json", "index.json"]);
  const day = api("days/2026-01-18.json");
  expect(day).toMatchObject({ base: "USD", date: "2026-01-18", provisional: false });
  expect(day.rates).toEqual({ ARS: 1500, BOB: 10, EUR: 0.87, VES: 500 });
  expect(reasons(day)).toEqual({ JPY: "poor", NGN: "missing" });
  expect(api("days/2026-01-20.json").provisional).toBe(true);
});

test("a new slot leaves a closed day's file alone, and a withdrawal reaches every file", async () => {
  const [archive, cache] = [await worldArchive(), tempDir()];
  const build = async (time) => (await siteModel(archive.root, { cache, now: time })).dir;
  const inode = (folder) => statSync(join(folder, "api/v1/days/2026-01-18.json")).ino;
  const first = await build(now);
  await append(archive, [{ quotes: [sided(9.96, 10.04, { time: NEWEST + SLOT })] }]);
  expect(inode(await build(now + SLOT))).toBe(inode(first));

  await take(archive, { from: "2026-01-18", to: "2026-01-18", now });
  await take(archive, { currencies: ["BOB"], now });
  await take(archive, { table: "series", from: "2026-01-19", currencies: ["IRR"], now });
  const later = await build(now + DAY);
  expect(api("days/index.json", later).days).toEqual(["2026-01-20"]);
  expect(api("days/2026-01-20.json", later).provisional).toBe(false);
  expect(Object.keys(hashes(later)).filter((path) => /BOB|IRR/.test(path))).toEqual([]);
  for (const name of ["rates.json", "days/2026-01-20.json", "monthly.csv", "panel-daily.csv", "p2p_daily.csv"]) {
    expect(text(later, `api/v1/${name}`)).not.toMatch(/BOB|2026-01-18/);
  }
  expect(hashes(later)).toEqual(hashes((await siteModel(archive.root, { now: now + DAY })).dir));
});

test("latest.json says how sure a rate is, after the members that it had, and holds no clock", async () => {
  const quotes = [0, 1].flatMap((back) => [
    sided(10.96 - back, 11.04 - back, { time: NEWEST - back * DAY }),
    sided(0.85 + back / 100, 0.89, { currency: "EUR", time: NEWEST - back * DAY }),
    sided(499 + 100 * back, 501 + 100 * back, { currency: "VES", time: NEWEST - back * DAY - 3.5 * HOUR }),
  ]);
  const { root } = await archiveOf({ quotes, official: [official()] });
  const [soon, late] = [
    await siteModel(root, { now: NEWEST + SLOT }),
    await siteModel(root, { now: NEWEST + 9 * DAY }),
  ];
  const [bob, eur, ves] = api("latest.json", soon.dir).currencies;
  const sure = { range_low: 10.96, range_high: 11.04, grade: "firm", premium_clear: true, change_clear: true };
  expect(Object.keys(bob).slice(-7)).toEqual(["venues", ...Object.keys(sure), "change_24h"]);
  for (const part of [bob, bob.venues[0].spot]) expect(part).toMatchObject({ ...sure, change_24h: 0.1 });
  expect(eur).toMatchObject({ grade: "loose", premium_clear: null, change_clear: false });
  expect(ves.venues[0].spot).toMatchObject({ change_24h: null, change_clear: null });
  expect(text(late.dir, "api/v1/latest.json")).toBe(text(soon.dir, "api/v1/latest.json"));
});

test("a currency with a series and no board has its files, and stays out of the lists of rates", () => {
  const { currencies, other_series } = api("currencies.json");
  expect(currencies.map(({ currency }) => currency)).toEqual(["ARS", "BOB", "EUR", "JPY", "NGN", "VES"]);
  expect(text(dir, "api/v1/latest.json") + text(dir, "api/v1/rates.json")).not.toContain("IRR");
  expect(other_series[1]).toMatchObject({
    currency: "IRR",
    page: "countries/iran",
    files: ["api/v1/IRR/series.csv", "api/v1/IRR/series-notice.txt"],
  });
  expect(text(dir, "api/v1/IRR/series.csv")).toContain(
    "2026-01-19,IRR,free-market,cash,,,1400000,Rial Exchange Rates Archive,MIT,",
  );
  expect(text(dir, "api/v1/IRR/series-notice.txt")).toMatch(/Credit: Rial.*Copyright.*Permission is hereby/s);
  const resource = api("datapackage.json").resources.find(({ path }) => path === "IRR/series.csv");
  expect(resource).toMatchObject({
    licenses: [{ name: "MIT" }],
    sources: [{ title: expect.stringContaining("Amir") }],
  });
});
