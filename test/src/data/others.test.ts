import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { DAY, dayStart, daysBetween } from "../../../core/time.js";
import { cashPremium } from "../../../src/shared/chart-data/others.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf, at } from "../../support/rows.js";
import { siteModel } from "../../support/site.js";
import { dailyQuotes, hashes, loaderOf, passAt, quoteAt, remade, seriesDay } from "./support.js";

const now = at("2026-01-20T20:00:00Z");
const OFFICIAL = { series: "oficial", kind: "official" };
const IRAN = { currency: "IRR", series: "free-market", publisher: "Rial Exchange Rates Archive" };
const modelOf = async (batch) => siteModel((await archiveOf(batch)).root, { now });

test("a country has its series with their credit and last value, and their days in a file", async () => {
  const { model, dir } = await modelOf({
    quotes: [quoteAt(now, 1500, { currency: "ARS" })],
    series: [
      seriesDay("2011-01-03", 4.4),
      seriesDay("2011-01-03", 4, OFFICIAL),
      seriesDay("2026-01-18", 1470, { bid: 1460, ask: 1480 }),
      seriesDay("2026-01-19", null, { bid: 1465 }),
      seriesDay("2026-01-19", 1440, OFFICIAL),
      seriesDay("2026-01-21", 1450, OFFICIAL),
      seriesDay("2026-01-19", 1490, { series: "mine", kind: "other", publisher: "A desk", license: null }),
    ],
  });
  expect(model.seriesCountries).toEqual([]);
  expect(model.countries[0].series).toMatchObject([
    {
      name: "blue",
      credit: "ArgentinaDatos, by Enzo Notario",
      first: "2011-01-03",
      latest: { date: "2026-01-18", bid: 1460, ask: 1480, mid: 1470 },
    },
    { name: "mine", credit: "A desk", url: null, license: null },
    { name: "oficial", latest: { date: "2026-01-19" } },
  ]);
  const lines = await loaderOf(dir).others("ARS");
  expect(lines.map(({ points }) => points.map(({ mid }) => mid))).toEqual([[4.4, 1470], [1490], [4, 1440]]);
  const points = [{ time: dayStart("2011-01-03"), premium: 0.1 }];
  expect(cashPremium(lines)).toEqual({ cash: "blue", official: "oficial", points });
});

test("a currency with series and no board is a place of its own, and never one of the rates", async () => {
  const days = daysBetween("2024-06-01", "2026-01-19");
  const series = days.map((date, i) => seriesDay(date, 1e6 + Math.min(i, days.length - 15), IRAN));
  const { model } = await modelOf({ series, passes: [passAt(now, "IRR", "failed", { source: "rial-archive" })] });
  expect([model.countries, model.site.latest]).toEqual([[], null]);
  const [iran] = model.seriesCountries;
  expect(iran).toMatchObject({ place: { slug: "iran", regions: ["IR"] }, series: [{ stuckSince: "2026-01-05" }] });
  expect([iran.year.length, iran.year.at(-1)[0]]).toEqual([365, dayStart("2026-01-19")]);
  expect(iran.dataset).toMatchObject({ creator: { name: IRAN.publisher }, temporalCoverage: "2024-06-01/2026-01-19" });
  expect(model.status.publishers).toMatchObject([
    { key: "rial-archive", lastDate: "2026-01-19", lastAsked: { outcome: "failed" } },
  ]);
});

test("a series that has stopped is not the one to show, and a simulated one labels the site", async () => {
  const city = (series, origin) => ({ currency: "IQD", series, origin });
  const { model } = await modelOf({
    series: [
      seriesDay("2025-06-01", 1400, city("baghdad", "live")),
      seriesDay("2026-01-19", 1450, city("erbil", "replay")),
    ],
  });
  expect(model.seriesCountries[0].series.map(({ name }) => name)).toEqual(["erbil", "baghdad"]);
  expect(model.site.simulated).toBe(true);
});

test("series are read again only when they change or a day comes, and they derive no rate again", async () => {
  const series = [seriesDay("2026-01-19", 1470), seriesDay("2026-01-21", 1475)];
  const archive = await archiveOf({ quotes: dailyQuotes("2026-01-10", "2026-01-19", { currency: "ARS" }), series });
  const cache = tempDir();
  const build = (time) => siteModel(archive.root, { cache, now: time });
  const lastMid = ({ model }) => model.countries[0].series[0].latest.mid;
  const first = await build(now);
  expect(lastMid(first)).toBe(1470);
  await append(archive, [{ series: [seriesDay("2026-01-19", 1472, { fetched_at: now })] }]);
  const revised = await build(now);
  expect([lastMid(revised), remade(first, revised).filter((path) => /2026-01\.(arrow|json)/.test(path))]).toEqual([
    1472,
    [],
  ]);
  const later = await build(now + DAY);
  expect(lastMid(later)).toBe(1475);
  const folder = join(archive.root, "series/2026-01");
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), "unreadable");
  expect(hashes((await build(now + DAY)).dir)).toEqual(hashes(later.dir));
});

test("accuracy covers the last 90 days, and names what nothing checks", async () => {
  const days = daysBetween("2025-10-01", "2026-01-20");
  const fixings = (currency, mid) => days.map((day, i) => quoteAt(at(`${day}T16:00:00Z`), mid(i), { currency }));
  const { model } = await modelOf({
    quotes: [...fixings("ARS", (i) => (1000 + i) * 1.03), ...fixings("BOB", () => 10).slice(-3)],
    series: days.flatMap((date, i) => [
      seriesDay(date, 1000 + i),
      seriesDay(date, 7, { ...OFFICIAL, currency: "BOB" }),
    ]),
  });
  const blue = { currency: "ARS", against: "blue", days: 90, from: "2025-10-23", median_gap: 0.03, within_range: 0 };
  expect(model.accuracy).toMatchObject({ from: "2025-10-23", to: "2026-01-20", unchecked: ["BOB"] });
  expect(model.accuracy.rows).toMatchObject([blue, { currency: "BOB", kind: "official" }]);
  expect(model.countries.map(({ check }) => check)).toMatchObject([blue, null]);
});
