import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import { csvParse } from "d3-dsv";
import { describe, expect, test } from "vitest";
import { simulatedArchive } from "../../../collector/replay/history.js";
import { dayPath } from "../../../core/archive/layout.js";
import { seal } from "../../../core/archive/seal.js";
import { EXPORT_TABLE_NAMES, EXPORT_TABLES } from "../../../core/export/export-tables.js";
import { writeToFile } from "../../../core/export/output.js";
import { encode, encoderFor, FILE_FORMATS } from "../../../core/tables/formats.js";
import { cli, startCli, tempDir } from "../../support/cli.js";
import { duckTypes, rowsApart, sql, typedCsv } from "../../support/duckdb.js";
import { readWithFlechette } from "../../support/flechette.js";
import { dayRows, exported, fullArchive, NOW, sampleRows } from "../../support/research.js";
import { archiveOf } from "../../support/rows.js";

const archive = await fullArchive();
const rows = async (options) => csvParse(String(await exported(archive, options)));

const DAILY =
  "fixing,open,high,low,close,mean_spread,official,premium,slots,flags,bid,ask,range_low,range_high,grade,premium_clear";
const MONTHLY = "mean,end,official_mean,official_end,premium,mean_spread,days,firm_days,flags";

const HEADERS = {
  rates:
    "time,currency,venue,size_usd,bid,ask,mid,spread,official,premium,flags,bid_ads,ask_ads,amount_local,usdt_bid," +
    "usdt_ask,dollar_leg,dollar_bid,dollar_ask,observed_at,origin,bid_advertisers,ask_advertisers",
  reference:
    "time,currency,venue,mid,range_low,range_high,grade,sizes,official,premium,premium_clear,flags,dollar_leg,origin",
  daily: `date,currency,venue,size_usd,${DAILY},lone_bid,lone_ask`,
  monthly: `month,currency,venue,${MONTHLY}`,
  "panel-daily": `iso3,country,currency,date,venue,${DAILY}`,
  "panel-monthly": `iso3,country,currency,month,venue,${MONTHLY}`,
  series: "date,currency,series,kind,bid,ask,mid,publisher,license,fetched_at,origin",
  accuracy: "currency,venue,against,kind,days,from,to,median_gap,median_abs_gap,p90_abs_gap,within_range",
  corrections: "recorded_at,id,action,table,from,to,currencies,venues,rows,reason,undoes",
  official: "date,currency,rate,source,provider,fetched_at",
  benchmarks: "time,method,base,quote,value,venues,path",
  quotes: "time,currency,venue,size_usd,amount_local,bid_prices,ask_prices,observed_at,origin",
  depth: "time,currency,venue,side,ads,top_ads,top_advertisers,top_stock,largest_order,origin",
  methods: "time,currency,venue,side,method,ads,price,origin",
  signals: "time,currency,venue,kind,change,from,to,peak_time,peak_change,ended,detail,grade,origin,id",
  passes: "time,source,currency,outcome,cause,requests",
};

describe.each(EXPORT_TABLE_NAMES)("%s", (table) => {
  const schema = EXPORT_TABLES[table];

  test.each([
    ["with rows", {}],
    ["with none", { from: "2030-01-01" }],
  ])("has the same values and proper types in every format, %s", async (_, filter) => {
    const folder = tempDir();
    const files = {};
    for (const format of FILE_FORMATS) {
      files[format] = await exported(archive, { table, format, ...filter });
      writeFileSync(join(folder, format), files[format]);
    }
    expect(String(files.csv).split("\n")[0]).toBe(HEADERS[table]);
    const parquet = `read_parquet('${folder}/parquet')`;
    const described = await sql(`DESCRIBE FROM ${parquet}`);
    expect(Object.fromEntries(described.map((c) => [c.column_name, c.column_type]))).toEqual(duckTypes(schema));
    expect(await rowsApart(parquet, typedCsv(`${folder}/csv`, schema))).toBe(0);

    const plain = (row) =>
      Object.entries(schema.columns).map(([name, { type }]) =>
        type === "time" || type === "date" ? new Date(row[name]).getTime() : row[name],
      );
    const expected = (await sql(`FROM ${parquet}`)).map(plain);
    expect(expected.length > 0).toBe(!filter.from);
    expect(JSON.parse(files.json).map(plain)).toEqual(expected);
    expect(files.arrow.toString("latin1", 0, 6)).toBe("ARROW1");
    expect(tableFromIPC(files.arrow).toArray().map(plain)).toEqual(expected);
    expect(readWithFlechette(files.arrow).toArray().map(plain)).toEqual(expected);
  });
});

test("sealing changes no byte", async () => {
  const sealed = await fullArchive();
  expect(await seal(sealed, NOW)).toHaveLength(3);
  for (const table of EXPORT_TABLE_NAMES) {
    for (const format of FILE_FORMATS) {
      expect(await exported(sealed, { table, format })).toEqual(await exported(archive, { table, format }));
    }
  }
});

test("Parquet of several row groups reads back whole", async () => {
  const schema = { name: "t", columns: { n: { type: "integer" } } };
  const groups = [0, 1, 2].map((group) => Array.from({ length: 45_000 }, (_, i) => ({ n: group * 45_000 + i })));
  const path = join(tempDir(), "t.parquet");
  await writeToFile(path, encode(await encoderFor("parquet", schema), groups));
  expect(await rowsApart(`'${path}'`, "range(135000)")).toBe(0);
});

test("each dollar leg gives its own rate", async () => {
  const bids = async (dollarLeg) =>
    (await rows({ dollarLeg, currencies: ["BOB"], to: "2025-12-31" }))
      .filter((row) => row.size_usd === "500")
      .map((row) => `${row.dollar_leg} ${row.bid}`);
  expect(await bids("spot")).toEqual(["par 9.49", "spot 11.8625"]);
  expect(await bids("p2p")).toEqual(["p2p 7.592", "p2p 7.592"]);
  expect(await bids("par")).toEqual(["par 9.49", "par 9.49"]);
});

test("USD has quotes and no rates; lists are joined, and numbers have no exponent", async () => {
  expect(await rows({ currencies: ["USD"] })).toHaveLength(0);
  expect(await rows({ table: "quotes", currencies: ["USD"] })).toHaveLength(6);
  expect((await rows({ table: "quotes", currencies: ["BOB"] }))[1]).toMatchObject({
    bid_prices: "",
    ask_prices: "9.52 9.53 9.54",
  });
  expect((await rows({ table: "benchmarks", currencies: ["IDR"] }))[0].value).toBe("0.0000000007");
});

test.each([
  [{ from: "2026-01-01", to: "2026-01-01" }, 6],
  [{ from: "2026-01-01T15:30:01Z", to: "2026-01-02T11:30:00-04:00" }, 6],
  [{ to: "2026-01-01T00:00:00Z" }, 6],
  [{ venues: ["okx"] }, 6],
  [{ table: "daily", currencies: ["ARS"], from: "2026-01-02T23:00:00Z" }, 2],
  [{ table: "official", from: "2026-01-01T12:00:00Z" }, 4],
  [{ table: "benchmarks", venues: ["kraken"] }, 3],
  [{ table: "passes", venues: ["okx"] }, 3],
  [{ table: "passes", currencies: ["BOB"] }, 3],
])("%j selects %i rows", async (filter, count) => expect(await rows(filter)).toHaveLength(count));

test("a range reads no later file, and a failed export leaves the old file alone", async () => {
  const broken = await archiveOf(sampleRows());
  writeFileSync(dayPath(broken.root, "2026-01-02", broken.files("2026-01-02", "quotes")[0].name), "damaged");
  expect(await exported(broken, { to: "2026-01-01" })).toEqual(await exported(archive, { to: "2026-01-01" }));
  const cwd = tempDir();
  writeFileSync(join(cwd, "out.csv"), "old");
  const run = await cli(["export", "--data", broken.root, "--out", "out.csv"], { cwd });
  expect([run.code, readdirSync(cwd), readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([1, ["out.csv"], "old"]);
});

describe("the command", () => {
  test("writes rates to stdout, and says when par stood in and when rows are simulated", async () => {
    const simulated = await archiveOf(dayRows("2026-01-01", "replay"));
    const { code, stdout, stderr } = await cli(["export", "--data", simulated.root]);
    expect([code, stdout]).toEqual([0, String(await exported(simulated))]);
    expect(stderr).toMatch(/3 of 6 rows .* par leg.*\n.*6 of 6 rows are simulated/);
  });

  test("takes the format from the file's name", async () => {
    const out = join(tempDir(), "new", "daily.json.gz");
    await cli(["export", "--data", archive.root, "--table", "daily", "--currencies", "bob", "--out", out]);
    const expected = await exported(archive, { table: "daily", format: "json", currencies: ["BOB"] });
    expect(gunzipSync(readFileSync(out))).toEqual(expected);
  });

  test.each([
    [["--currencies", "BBO"], /Did you mean BOB/],
    [["--venues", "binanse"], /Did you mean binance/],
    [["--from", "2026-02-30"], /not a day/],
    [["--from", "2026-01-02", "--to", "2026-01-01"], /backwards/],
  ])("%j is wrong usage", async (args, message) => {
    const run = await cli(["export", "--data", archive.root, ...args]);
    expect(run).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("a reader that closes the pipe is no error", async () => {
    const large = await simulatedArchive(tempDir(), { days: 4, end: NOW, currencies: ["BOB", "ARS"] });
    const { child, done, until } = startCli(["export", "--data", large.root]);
    await until(/^time/);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code: 0, stderr: "" });
  });
});

test("sealed days that come in parts change no byte", async () => {
  const sealed = await simulatedArchive(tempDir(), { days: 2, end: NOW, currencies: ["BOB", "ARS", "USD"] });
  for (const options of [
    { dollarLeg: "p2p" },
    { format: "parquet", from: "2026-02-27T13:00:00Z" },
    { table: "daily" },
  ]) {
    expect((await exported(sealed, { ...options, inParts: true })).equals(await exported(sealed, options))).toBe(true);
  }
  const schema = { name: "t", columns: { time: { type: "time" }, s: { type: "text", nullable: true } } };
  const halfDay = (half) =>
    Array.from({ length: 40_000 }, (_, i) => ({ time: half * 43_200_000 + i, s: i % 3 ? `${half}` : null }));
  const halves = [0, 1, 2, 4, 6].map(halfDay);
  const days = [halves.slice(0, 2).flat(), ...halves.slice(2)];
  const bytesOf = async (batches) => Buffer.concat([...encode(await encoderFor("parquet", schema), batches)]);
  expect((await bytesOf(halves)).equals(await bytesOf(days))).toBe(true);
});
