import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { RELEASE_TABLES, WHOLE_CSV } from "../../../collector/release/release-tables.js";
import { append } from "../../../core/archive/append.js";
import { formatManifest, parseManifest, sha256 } from "../../../core/archive/layout.js";
import { seal } from "../../../core/archive/seal.js";
import { TABLES } from "../../../core/archive/stored-tables.js";
import { EXPORT_TABLES } from "../../../core/export/export-tables.js";
import { METHOD_VERSION } from "../../../core/methods/rate.js";
import { toCsv } from "../../../core/tables/csv.js";
import { cli, tempDir } from "../../support/cli.js";
import { rowsApart, sql, typedCsv } from "../../support/duckdb.js";
import { contents, release } from "../../support/releases.js";
import { dayRows, exported, NOW, sampleRows } from "../../support/research.js";
import { archiveOf, at, official } from "../../support/rows.js";

const through = "2026-01-01";

const archive = await archiveOf(sampleRows());
const { out, version, files } = await release(archive);

async function exportedCsv(table, options = {}) {
  const path = join(tempDir(), "export.csv");
  writeFileSync(path, await exported(archive, { table, to: through, ...options }));
  return typedCsv(path, EXPORT_TABLES[table]);
}

// An export holds a month whole, so it is compared with a release of all that the archive has.
const whole = await release(archive, { through: "2026-01-31" });
// The sample has no signal, and a table with no rows has no Parquet file.
const BY_YEAR = Object.keys(EXPORT_TABLES).filter(
  (table) => !["accuracy", "corrections", "series", "signals"].includes(table),
);

test.each([...BY_YEAR, "p2p_daily", "p2p_monthly"])(
  "DuckDB finds the export's %s in the Parquet and the CSV",
  async (table) => {
    const dollarLeg = table.startsWith("p2p_") ? "p2p" : "spot";
    const expected = await exportedCsv(table.replace("p2p_", ""), { dollarLeg, to: "2026-01-31" });
    expect(await rowsApart(`'${whole.out}/${table}-*.parquet'`, expected)).toBe(0);
    if (WHOLE_CSV.includes(table) || table === "rates")
      expect(await rowsApart(typedCsv(`${whole.out}/${table}*.csv.gz`, RELEASE_TABLES[table]), expected)).toBe(0);
  },
);

test("a table with no rows still has its CSV, as the export gives it", async () => {
  expect(gunzipSync(whole.files["signals.csv.gz"])).toEqual(
    await exported(archive, { table: "signals", to: "2026-01-31" }),
  );
});

test("a month that the release cuts short is provisional, and the codebook warns of the p2p leg", () => {
  const months = String(gunzipSync(files["monthly.csv.gz"]));
  expect(months.match(/^.{7}(?=.*provisional)/gm)).toEqual(["2026-01", "2026-01"]);
  expect(String(files["CODEBOOK.md"])).toMatch(/## p2p_monthly\n\n.*joins two markets/);
});

test("rates are cut by year and by currency", async () => {
  const names = ["rates-2025.parquet", "rates-2026.parquet", "rates-ARS.csv.gz", "rates-BOB.csv.gz"];
  expect(Object.keys(files).filter((name) => name.startsWith("rates"))).toEqual(names);
  expect(gunzipSync(files["rates-BOB.csv.gz"])).toEqual(await exported(archive, { currencies: ["BOB"], to: through }));
});

test("the codebook's join gives the p2p leg", async () => {
  const joined = `'${out}/rates-*.parquet' r LEFT JOIN '${out}/p2p_leg-*.parquet' p USING (time, venue, size_usd)`;
  const bids = async (bid, source) =>
    sql(`SELECT round(${bid}, 8) AS bid FROM ${source} ORDER BY time, currency, size_usd`);
  expect(await bids("usdt_bid / p.dollar_ask", joined)).toEqual(
    await bids("bid", await exportedCsv("rates", { dollarLeg: "p2p" })),
  );
});

test("every size and hash is that of its file", () => {
  const { SHA256SUMS, ...listed } = files;
  const hashes = new Map(Object.entries(listed).map(([name, bytes]) => [name, sha256(bytes)]));
  expect(parseManifest(String(SHA256SUMS))).toEqual(hashes);
  expect(version.files.map(({ name }) => name).sort()).toEqual(Object.keys(files).sort());
  const descriptor = JSON.parse(files["datapackage.json"]);
  for (const { path, bytes, hash } of descriptor.resources) {
    expect([bytes, hash]).toEqual([files[path].length, `sha256:${hashes.get(path)}`]);
  }
  expect(descriptor).toMatchObject({ version: through, methodVersion: METHOD_VERSION });
  expect(descriptor.sources.map(({ title }) => title)).toEqual([
    "Binance",
    "Frankfurter",
    "gemini",
    "indodax",
    "kraken",
    "OKX",
  ]);
  const hashOf = (day) => [
    `official-${day.slice(0, 4)}.csv`,
    sha256(toCsv(TABLES.official, archive.read("official", day))),
  ];
  expect(descriptor.observations.tables).toMatchObject({
    official: { rows: 2, sha256: sha256(formatManifest(new Map(["2025-12-31", through].map(hashOf)))) },
    quotes: { rows: 16 },
  });
});

test("the same bytes come after later data and sealing, on another day and in another zone", async () => {
  const later = await archiveOf(dayRows("2025-12-31"));
  await append(later, [dayRows(through)]);
  expect(contents((await release(later, { now: at("2026-01-02T00:00:00Z") })).out)).toEqual(files);
  await append(later, [dayRows("2026-01-02", "replay"), dayRows("2027-05-05")]);
  await seal(later, NOW);
  const cwd = tempDir();
  const env = { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8", GITHUB_REPOSITORY: "" };
  const run = await cli(["release", "--data", later.root, "--through", through, "--out", "."], { cwd, env });
  expect(run.code).toBe(0);
  expect(contents(cwd)).toEqual(files);
});

test("a late backfill needs a revision, which states what changed", async () => {
  const late = await archiveOf(sampleRows());
  const published = [version];
  expect((await release(late, { published })).version).toEqual(version);
  await append(late, [{ official: [official({ date: through, currency: "ARS", rate: 1450 })] }]);
  await expect(release(late, { published })).rejects.toThrow(/official went from 2 to 3 rows.*--revision 1/);
  const revised = await release(late, { published, revision: 1, changes: "Adds <ARS>." });
  expect(revised.version).toMatchObject({
    version: "2026-01-01-r1",
    changes: "Adds <ARS>. Compared with 2026-01-01: official went from 2 to 3 rows.",
  });
  expect(readFileSync(join(revised.out, "README.md"), "utf8")).toContain("Adds \\<ARS\\>.");
  expect(revised.version.observations.sha256).not.toBe(version.observations.sha256);
});

test("a folder that holds anything is left as it is", async () => {
  await expect(release(archive, { out, revision: 1 })).rejects.toThrow(/never overwritten/);
  expect(contents(out)).toEqual(files);
});

test("an open day, an empty range and simulated rows are refused, and nothing is left behind", async () => {
  const parent = tempDir();
  const target = { out: join(parent, "out") };
  await expect(release(archive, { ...target, now: at("2026-01-01T23:59:59Z") })).rejects.toThrow(/has not closed/);
  await expect(release(archive, { ...target, through: "2025-12-30" })).rejects.toThrow(/no quotes/);
  const mixed = await archiveOf(dayRows("2025-12-31"));
  await append(mixed, [{ levels: dayRows(through, "replay").levels }]);
  await expect(release(mixed, target)).rejects.toThrow(/levels on 2026-01-01 are simulated/);
  expect([existsSync(target.out), readdirSync(parent)]).toEqual([false, []]);
});
