import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { SIZES } from "../../core/methods/amount.js";
import { referenceRows } from "../../core/rates/reference-rows.js";
import { readArrowFile } from "../../core/tables/arrow-rows.js";
import { DAY, dayOf, SLOT } from "../../core/time.js";
import { referencePath } from "../../src/shared/chart-data/files.js";
import { LEGS } from "../../src/shared/chart-data/legs.js";
import { ChartDataLoader } from "../../src/shared/chart-data/load.js";
import { horizon, rangeSpan } from "../../src/shared/chart-data/ranges.js";
import { siteModel } from "../support/site.js";
import { daysAgo, derived, LATEST, market, NOW, only, pick } from "./market.js";

const COLUMNS = ["time", "bid", "ask", "mid", "spread", "official", "premium", "flags", "dollar_leg", "origin"];
const SURENESS = ["range_low", "range_high", "grade", "premium_clear"];

let archive = null;
let site = null;

beforeAll(async () => {
  // A devaluation, a redenomination, a thin book with junk, a frozen board, a delisting and collapsed bids.
  archive = await market(["EGP", "VES", "SDG", "YER", "RUB", "GHS"], 14);
  site = await siteModel(archive.root, { now: NOW });
});

function reader() {
  const asked = [];
  const loader = new ChartDataLoader(async (path) => {
    asked.push(path);
    return new Response(readFileSync(join(site.dir, path)));
  });
  return { loader, asked };
}

function sources(leg) {
  return site.model.countries.flatMap(({ place, boards, months }) =>
    boards.map((board) => ({ ...board, currency: place.currency, months, leg })),
  );
}

test.each(LEGS)("on the %s leg, every board and size reads back as the derived rows", async (leg) => {
  const { rates, daily } = derived(archive, leg);
  const { loader } = reader();
  const flags = new Set(rates.flatMap((row) => row.flags?.split(" ") ?? []));
  expect([...flags]).toEqual(
    expect.arrayContaining(["thin", "one_sided", "wide", "jump", "rebased", "frozen", "unit_mismatch"]),
  );
  for (const source of sources(leg)) {
    const { currency, venue } = source;
    const [ownRates, ownDays] = [only(rates, { currency, venue }), only(daily, { currency, venue })];
    for (const size_usd of SIZES) {
      for (const span of [rangeSpan("week", source.first, LATEST), [source.first, LATEST]]) {
        const expected = only(ownRates, { size_usd }).filter(({ time }) => time >= span[0]);
        const { points, step } = await (expected.length
          ? loader.history(source, size_usd, span)
          : loader.recent(source, size_usd, span));
        expect([step, pick(points, COLUMNS)]).toEqual([SLOT, pick(expected, COLUMNS)]);
      }
    }
    for (const size_usd of [null, ...SIZES]) {
      const { points } = await loader.days(source, size_usd, [source.first, LATEST]);
      const days = points.map((day) => ({ ...day, date: dayOf(day.time), fixing: day.mid, mean_spread: day.spread }));
      const columns = ["date", "fixing", "mean_spread", "official", "premium", "flags", ...SURENESS];
      expect(pick(days, columns)).toEqual(pick(only(ownDays, { size_usd }), columns));
    }
  }
});

test.each(LEGS)("on the %s leg, the reference reads back as the derived one, with its range and grade", async (leg) => {
  const references = referenceRows(derived(archive, leg).rates);
  expect(new Set(references.map((row) => row.grade))).toEqual(new Set(["firm", "loose", "poor"]));
  const columns = [...COLUMNS.filter((name) => name !== "spread"), ...SURENESS];
  const { loader } = reader();
  for (const source of sources(leg)) {
    const own = only(references, { currency: source.currency, venue: source.venue });
    for (const span of [rangeSpan("week", source.first, LATEST), [source.first, LATEST]]) {
      const points = (await loader.history(source, null, span)).points.filter(({ mid }) => mid !== null);
      expect(pick(points, columns)).toEqual(
        pick(
          own.filter(({ time }) => time >= span[0]),
          columns,
        ),
      );
    }
  }
});

test("a currency's reference months hold the derived rows", () => {
  const rows = ["2026-02", "2026-03"].flatMap((month) =>
    readArrowFile(readFileSync(join(site.dir, referencePath("SDG", month)))).toArray(),
  );
  const columns = ["time", "venue", "mid", "sizes", "premium", "flags", ...SURENESS];
  const expected = only(referenceRows(derived(archive, "spot").rates), { currency: "SDG" });
  expect(pick(rows, columns)).toEqual(pick(expected, columns));
});

test("the opening view needs one small file, also where a board missed the last slots", async () => {
  const { loader, asked } = reader();
  const [source] = only(sources("spot"), { currency: "EGP" });
  const behind = { ...source, latest: { spot: { rows: [{ time: LATEST - 9 * SLOT }] } } };
  const { last, opening } = horizon(behind, LATEST);
  await loader.history(source, 500, rangeSpan(opening, source.first, last));
  await loader.history(source, 100, rangeSpan("day", source.first, last));
  expect(asked).toEqual(["series/EGP/binance-spot-recent.json"]);
});

test("the reference keeps its half hours, to six digits, once a month's Arrow file has gone", async () => {
  const six = (value) => value && Number(value.toPrecision(6));
  const { loader, asked } = reader();
  for (const source of sources("spot")) {
    const span = [source.first, LATEST];
    const whole = (await reader().loader.history(source, null, span)).points.filter(({ mid }) => mid);
    const old = await loader.history({ ...source, months: [], recentFrom: null }, null, span);
    const points = old.points.filter(({ mid }) => mid);
    const labels = ["time", "grade", "flags", "official", "premium_clear", "dollar_leg", "origin"];
    expect([old.step, pick(points, labels)]).toEqual([SLOT, pick(whole, labels)]);
    const error = (name, scale) =>
      Math.max(...whole.map((own, i) => Math.abs(points[i][name] - own[name]) / scale(own[name])));
    for (const name of ["mid", "bid", "ask", "range_low", "range_high"]) expect(error(name, six)).toBeLessThan(1e-5);
    expect(error("spread", () => 1)).toBeLessThan(2e-5);
    expect((await loader.references(source, span)).points).toEqual(old.points);
  }
  expect(asked.filter((path) => path.endsWith(".arrow"))).toEqual([]);
});

test("a zoom that starts in a month with no rates keeps its half hours", async () => {
  const [source] = only(sources("spot"), { currency: "EGP" });
  const later = { ...source, periods: source.periods.slice(1), months: ["2026-03"] };
  const { points, step } = await reader().loader.history(later, 500, [source.first, LATEST]);
  expect([step, dayOf(points[0].time)]).toEqual([SLOT, "2026-03-01"]);
});

test("one size's short span in a month that the site no longer carries is shown by day", async () => {
  const [source] = only(sources("spot"), { currency: "EGP" });
  const { points, step } = await reader().loader.history({ ...source, months: ["2026-03"] }, 500, [
    daysAgo(13),
    daysAgo(11),
  ]);
  expect([step, points.length]).toEqual([DAY, 3]);
});

test("a failed file is an error, and is asked for again", async () => {
  const [source] = sources("spot");
  const replies = [new Response("", { status: 503 }), Response.json({ sizes: [], implied: [] })];
  const loader = new ChartDataLoader(async () => replies.shift());
  await expect(loader.recent(source, 500, [0, 1])).rejects.toThrow("HTTP 503");
  expect((await loader.recent(source, 500, [0, 1])).points).toEqual([]);
});
