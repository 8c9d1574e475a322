import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tableFromIPC } from "apache-arrow";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { append } from "../../../../core/archive/append.js";
import { EXPORT_TABLES } from "../../../../core/export/export-tables.js";
import { P2P_LEG_WARNING } from "../../../../core/export/p2p-tables.js";
import { ArrowFile } from "../../../../core/tables/arrow-rows.js";
import { toCsv } from "../../../../core/tables/csv.js";
import { SLOT } from "../../../../core/time.js";
import { tempDir } from "../../../support/cli.js";
import { rowsApart, typedCsv } from "../../../support/duckdb.js";
import { exported, NOW, sampleRows } from "../../../support/research.js";
import { archiveOf, at } from "../../../support/rows.js";
import { siteModel } from "../../../support/site.js";
import { json, quoteAt, remade, text } from "../support.js";

const archive = await archiveOf(sampleRows());
const built = await siteModel(archive.root, { now: NOW });
const path = (name, dir = built.dir) => join(dir, "api/v1", name);
const exportOf = async (table, filter) => String(await exported(archive, { table, ...filter }));

test.each([
  ["monthly.csv", "monthly", {}],
  ["panel-daily.csv", "panel-daily", {}],
  ["panel-monthly.csv", "panel-monthly", {}],
  ["p2p_monthly.csv", "monthly", { dollarLeg: "p2p" }],
  ["benchmarks.csv", "benchmarks", {}],
  ["BOB/reference.csv", "reference", { currencies: ["BOB"] }],
])("%s is what export writes", async (name, table, filter) => {
  const expected = await exportOf(table, filter);
  expect(expected.split("\n").length).toBeGreaterThan(3);
  expect(readFileSync(path(name), "utf8")).toBe(expected);
});

test("the p2p leg's daily file has the reference rows, and the Data Package has the leg's warning", async () => {
  const lines = (await exportOf("daily", { dollarLeg: "p2p" })).split("\n");
  expect(readFileSync(path("p2p_daily.csv"), "utf8")).toBe(
    lines.filter((line) => !/^\d/.test(line.split(",")[3])).join("\n"),
  );
  const warned = json(built.dir, "api/v1/datapackage.json").resources.filter((file) =>
    file.description.includes(P2P_LEG_WARNING),
  );
  expect(warned.map((file) => file.path)).toEqual(["p2p_daily.csv", "p2p_monthly.csv"]);
});

test.each(["monthly", "panel-daily", "panel-monthly"])("DuckDB finds the same rows in %s.parquet", async (name) => {
  expect(await rowsApart(`'${path(`${name}.parquet`)}'`, typedCsv(path(`${name}.csv`), EXPORT_TABLES[name]))).toBe(0);
});

test.each([
  ["daily", "daily"],
  ["recent", "rates"],
])("%s.arrow has the rows of its CSV", (name, table) => {
  const rows = new ArrowFile(EXPORT_TABLES[table], readFileSync(path(`BOB/${name}.arrow`))).rows(0);
  expect(toCsv(EXPORT_TABLES[table], rows)).toBe(text(built.dir, `api/v1/BOB/${name}.csv`));
});

test.each([
  ["panel-monthly.xlsx", 2],
  ["BOB/fixings.xlsx", 3],
])("%s has its rows and its citation", (name, count) => {
  const parts = unzipSync(readFileSync(path(name)));
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"]).match(/<t>BOB<\/t>/g)).toHaveLength(count);
  expect(strFromU8(parts["xl/sharedStrings.xml"])).toContain("Data through 2026-01-02");
});

test("the data page gets the panel's first rows, and one currency's files", () => {
  const { downloads, example } = built.model.catalogue;
  const { head } = downloads.find(({ name }) => name === "panel-monthly.csv");
  expect(head.slice(0, 2).map((row) => row.slice(0, 4))).toEqual([
    ["iso3", "country", "currency", "month"],
    ["ARG", "Argentina", "ARS", "2025-12"],
  ]);
  expect(example.downloads.map(({ name }) => name)).toContain("BOB/fixings.xlsx");
});

test("a long history's binary files end with the last whole day, and wait for the next", async () => {
  const last = at("2026-01-20T23:00:00Z");
  const quotes = ["2023-01-01T16:00:00Z", "2026-01-19T16:00:00Z"].map((time) => quoteAt(at(time), 10));
  const [long, cache] = [await archiveOf({ quotes }), tempDir()];
  let earlier = { dir: tempDir() };
  const days = async (time) => {
    await append(long, [{ quotes: [quoteAt(time, 10)] }]);
    const site = await siteModel(long.root, { cache, now: time + 60_000 });
    const rows = tableFromIPC(readFileSync(path("BOB/daily.arrow", site.dir))).numRows;
    const again = remade(earlier, site).includes("api/v1/BOB/daily.arrow");
    earlier = site;
    return [rows / 2, again];
  };
  expect([await days(last - SLOT), await days(last), await days(last + SLOT)]).toEqual([
    [2, true],
    [2, false],
    [3, true],
  ]);
});
