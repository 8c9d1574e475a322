import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { simulatedArchive } from "../../../../collector/replay/history.js";
import { headline } from "../../../../core/answers/headline.js";
import type { Archive } from "../../../../core/archive/archive.js";
import { sha256 } from "../../../../core/archive/layout.js";
import { referenceMid } from "../../../../core/methods/rate.js";
import { dailyRows } from "../../../../core/rates/daily.js";
import { type DerivedDay, deriveDays } from "../../../../core/rates/derive.js";
import { DAILY, RATES } from "../../../../core/rates/derived-tables.js";
import { ArrowFile } from "../../../../core/tables/arrow-rows.js";
import { toCsv } from "../../../../core/tables/csv.js";
import { decompress } from "../../../../core/tables/zstd.js";
import { DAY, formatTime } from "../../../../core/time.js";
import { MONTH_RATES } from "../../../../src/data/cache/month-table.js";
import { dailyPath, packDays, packSlots, recentPath } from "../../../../src/shared/chart-data/files.js";
import type { ShownLeg } from "../../../../src/shared/chart-data/legs.js";
import type { SiteModel } from "../../../../src/shared/model/site.js";
import { tempDir } from "../../../support/cli.js";
import { exported } from "../../../support/research.js";
import { archiveOf, at, official } from "../../../support/rows.js";
import { siteModel } from "../../../support/site.js";
import { json, quoteAt, text } from "../support.js";

describe("on twelve simulated days across the turn of a month", () => {
  const now = at("2026-02-05T12:10:00Z");
  const latest = at("2026-02-05T11:30:00Z");
  const currencies = ["ARS", "BOB", "VES"];
  let archive: Archive;
  let dir: string;
  let model: SiteModel;
  let days: DerivedDay<ShownLeg>[];
  const rates = (leg, currency) => days.flatMap((day) => day.rates[leg]).filter((row) => row.currency === currency);
  const daily = (leg, currency) =>
    days.flatMap((day) => dailyRows(day.rates[leg], now)).filter((row) => row.currency === currency);
  const unlabelled = (path) => text(dir, path).replace(/,(notice|simulated)$/gm, "");

  beforeAll(async () => {
    archive = await simulatedArchive(tempDir(), { days: 12, end: now, currencies: [...currencies, "USD"] });
    days = [...deriveDays(archive, {}, ["spot", "p2p"])];
    ({ dir, model } = await siteModel(archive.root, { now, baseUrl: "https://example.org/fx/" }));
  });

  test.each(currencies)("the tables of %s are the derived rows", (currency) => {
    const week = rates("spot", currency).filter((row) => row.time > latest - 7 * DAY);
    expect(week.length).toBeGreaterThan(2000);
    expect(unlabelled(`api/v1/${currency}/recent.csv`)).toBe(toCsv(RATES, week));
    expect(unlabelled(`api/v1/${currency}/daily.csv`)).toBe(toCsv(DAILY, daily("spot", currency)));
    const months = ["2026-01", "2026-02"].flatMap((month) =>
      new ArrowFile(MONTH_RATES, readFileSync(join(dir, `api/v1/${currency}/${month}.arrow`))).rows(0),
    );
    expect(toCsv(MONTH_RATES, months)).toBe(toCsv(MONTH_RATES, rates("spot", currency)));
  });

  test.each(["depth", "methods"])("%s.csv is the export's last week", async (table) => {
    const week = String(await exported(archive, { table, currencies: ["BOB"], from: new Date(latest - 7 * DAY + 1) }));
    expect(week.split("\n").length).toBeGreaterThan(100);
    expect(unlabelled(`api/v1/BOB/${table}.csv`)).toBe(week);
  });

  test.each(["spot", "p2p"])("the series on the %s leg are the derived rows", (leg) => {
    const own = (row) => row.venue === "okx";
    const week = rates(leg, "ARS").filter((row) => own(row) && row.time > latest - 7 * DAY);
    expect(json(dir, recentPath("ARS", "okx", leg)).sizes).toEqual(packSlots(week, []).sizes);
    const january = daily(leg, "ARS").filter((row) => own(row) && row.date < "2026-02");
    expect(january).not.toEqual([]);
    const file = decompress(readFileSync(join(dir, dailyPath("ARS", "okx", leg, "2026-01"))));
    expect(JSON.parse(Buffer.from(file)).sizes).toEqual(packDays(january, [], []).sizes);
  });

  test("latest.json has each venue on both legs, and the leading venue's headline", () => {
    const file = json(dir, "api/v1/BOB/latest.json");
    const slot = (leg, venue, time) => rates(leg, "BOB").filter((row) => row.time === time && row.venue === venue);
    const { bid, ask, mid, premium } = headline(slot("spot", "binance", latest));
    expect(file).toMatchObject({
      leading_venue: "binance",
      time: formatTime(latest),
      size_usd: 500,
      bid,
      ask,
      mid,
      premium,
    });
    expect(file.venues.map(({ venue }) => venue)).toEqual(["binance", "okx"]);
    for (const board of file.venues) {
      for (const leg of ["spot", "p2p"]) {
        const rows = slot(leg, board.venue, latest);
        const read = board[leg].rates.map((row) => ({ ...row, time: at(row.time), observed_at: at(row.observed_at) }));
        expect(read).toEqual(rows);
        const before = referenceMid(slot(leg, board.venue, latest - DAY));
        expect(board[leg].change_24h).toBeCloseTo(referenceMid(rows) / before - 1, 8);
      }
    }
    const listed = json(dir, "api/v1/latest.json").currencies.find(({ currency }) => currency === "BOB");
    expect(listed.venues[0].p2p.headline).toEqual(file.venues[0].p2p.headline);
    const last = currencies.flatMap((currency) => rates("spot", currency).filter((row) => row.time === latest));
    expect(unlabelled("api/v1/latest.csv")).toBe(toCsv(RATES, last));
  });

  test("every file says that it is simulated", () => {
    const paths = readdirSync(join(dir, "api/v1"), { recursive: true }).filter((path) => path.includes("."));
    const read = (path) => readFileSync(join(dir, "api/v1", path));
    const contents = (path) =>
      path.endsWith(".xlsx") ? strFromU8(unzipSync(read(path))["xl/sharedStrings.xml"]) : String(read(path));
    const says = (path) => /simulated(?!":false)|notice\n$/i.test(contents(path));
    expect(paths.filter((path) => /^[A-Z]{3}\//.test(path))).toHaveLength(17 * currencies.length);
    // A PNG is drawn from the SVG beside it.
    expect(paths.filter((path) => !says(path.replace(/\.png$/, ".svg")) || path.endsWith("rate.txt"))).toEqual([]);
  });

  test("the indexes name files that exist, with their sizes, checksums and columns", () => {
    const { resources } = json(dir, "api/v1/datapackage.json");
    expect(resources).toHaveLength(17 + 12 * currencies.length);
    for (const { path, bytes, hash, schema } of resources) {
      const file = readFileSync(join(dir, "api/v1", path));
      expect(file.length).toBe(bytes);
      if (hash) expect(hash).toBe(`sha256:${sha256(file)}`);
      if (schema) expect(csvParse(file.toString()).columns).toEqual(schema.fields.map(({ name }) => name));
    }
    const files = json(dir, "api/v1/currencies.json").currencies.flatMap((currency) => currency.files);
    for (const path of files) expect(statSync(join(dir, path)).size).toBeGreaterThan(0);
    for (const { url, bytes } of model.catalogue.downloads) expect(statSync(join(dir, url)).size).toBe(bytes);
  });
});

test("real rows carry no label, and keep the columns of `export`", async () => {
  const archive = await archiveOf({ quotes: [quoteAt(at("2026-01-20T12:00:00Z"), 0.00004)], official: [official()] });
  const { dir } = await siteModel(archive.root);
  for (const path of ["latest.csv", "BOB/recent.csv", "BOB/daily.csv", "BOB/feed.xml", "BOB/2026-01.arrow"]) {
    expect(text(dir, `api/v1/${path}`)).not.toMatch(/simulated/i);
  }
  expect(json(dir, "api/v1/latest.json").simulated).toBe(false);
  const rows = csvParse(text(dir, "api/v1/latest.csv"));
  expect(rows.columns).toEqual(Object.keys(RATES.columns));
  expect(rows[0]).toMatchObject({ mid: "0.00004", premium: "", flags: "unit_mismatch" });
});
