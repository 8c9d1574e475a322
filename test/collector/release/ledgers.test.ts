import { gunzipSync } from "node:zlib";
import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { OBSERVED, Observations, withOverallHash } from "../../../collector/release/observations.js";
import { append } from "../../../core/archive/append.js";
import { undoCorrection } from "../../../core/archive/withdraw.js";
import { publishedQuote } from "../../../core/export/stored-readers.js";
import { release } from "../../support/releases.js";
import { NOW, sampleRows, seriesRow, withdrawDay } from "../../support/research.js";
import { archiveOf, at, official } from "../../support/rows.js";

const rowsOf = (bytes) => [...csvParse(String(gunzipSync(bytes)))];

test("a correction leaves a new release, and the next revision names it, and its undoing", async () => {
  const archive = await archiveOf(sampleRows());
  const first = await release(archive);
  const { id } = await withdrawDay(archive, "2026-01-01", { currencies: ["ARS"] }, "Junk <b>ads</b>");
  const published = [first.version];
  await expect(release(archive, { published })).rejects.toThrow(/quotes went from 16 to 14 rows.*--revision 1/);

  const second = await release(archive, { published, revision: 1 });
  expect(second.version.changes).toContain(
    `Correction ${id} withdraws quotes (ARS) from 2026-01-01 to 2026-01-01: "Junk <b>ads</b>".`,
  );
  expect(String(second.files["README.md"])).not.toContain("<b>");
  expect(rowsOf(second.files["rates-ARS.csv.gz"]).map(({ time }) => time.slice(0, 10))).toEqual([
    "2025-12-31",
    "2025-12-31",
  ]);
  expect(rowsOf(second.files["corrections.csv.gz"])).toMatchObject([{ id, reason: "Junk <b>ads</b>" }]);
  expect((await release(archive, { through: "2025-12-31" })).version.corrections).toEqual([]);

  await undoCorrection(archive, id, NOW);
  expect((await release(archive, { published })).files).toEqual(first.files);
  const third = await release(archive, { published: [second.version, first.version], revision: 2 });
  expect(third.version.changes).toContain(`Correction ${id} was undone.`);
});

test("an official rate and a series that are revised later leave a release as it was, and enter the next", async () => {
  const archive = await archiveOf({ ...sampleRows(), series: [seriesRow()] });
  const { files, version } = await release(archive);
  const fetched_at = at("2026-01-02T09:00:00Z");
  const revised = official({ date: "2026-01-01", rate: 7, origin: "import", fetched_at });
  await append(archive, [{ official: [revised], series: [seriesRow({ mid: 1471, fetched_at })] }]);
  expect((await release(archive, { published: [version] })).files).toEqual(files);
  const next = await release(archive, { through: "2026-01-02" });
  expect(rowsOf(next.files["official.csv.gz"]).map(({ rate }) => rate)).toEqual(["6.96", "7", "6.96"]);
  expect(rowsOf(next.files["series-argentinadatos.csv.gz"])).toMatchObject([{ mid: "1471" }]);
});

test("a day does not depend on an official rate dated after the release", async () => {
  const rates = {
    "2025-12-26": 7,
    "2025-12-27": 7,
    "2025-12-28": 7,
    "2025-12-29": 7,
    "2025-12-30": 7,
    "2025-12-31": 7,
    "2026-01-01": 8,
    "2026-01-02": 8,
  };
  const rows = Object.entries(rates).map(([date, rate]) => official({ date, rate, provider: "blend" }));
  const archive = await archiveOf({ ...sampleRows(), official: rows });
  const flags = async (through) =>
    rowsOf((await release(archive, { through })).files["panel-daily.csv.gz"]).find(
      (row) => row.iso3 === "BOL" && row.date === "2026-01-01",
    ).flags;
  expect(await flags("2026-01-01")).toContain("official_suspect");
  expect(await flags("2026-01-02")).not.toContain("official_suspect");
});

test("each publisher's series have files, a licence and a notice of their own", async () => {
  const own = seriesRow({ series: "mine", publisher: "../Casa Ñ", license: null, origin: "import" });
  const { files } = await release(await archiveOf({ ...sampleRows(), series: [seriesRow(), own] }));
  const { resources } = JSON.parse(files["datapackage.json"]);
  const terms = resources
    .filter(({ path }) => path.startsWith("series"))
    .map(({ path, licenses }) => `${path} ${licenses[0].name}`);
  expect(terms).toEqual([
    ...["LICENSE.txt", "csv.gz", "parquet"].map((kind) => `series-argentinadatos.${kind} MIT`),
    ...Array(3).fill(expect.stringMatching(/^series-casa-[\da-f]{8}\.[\w.]+ LicenseRef-unstated$/)),
  ]);
  expect(rowsOf(files["series-argentinadatos.csv.gz"])).toMatchObject([{ series: "blue" }]);
  expect(String(files["series-argentinadatos.LICENSE.txt"])).toMatch(
    /Copyright \(c\) Enzo Notario\n\nPermission is hereby/,
  );
  expect(String(files["README.md"])).toMatch(/non-commercial.*BCV.*outside that licence:\n\n- ArgentinaDatos: MIT/s);
  const simulated = await archiveOf({ ...sampleRows(), series: [seriesRow({ origin: "replay" })] });
  await expect(release(simulated)).rejects.toThrow(/series on 2025-12-31 are simulated/);
});

test("a version from before years and ledgers is not taken for changed, unless it is", async () => {
  const archive = await archiveOf({ ...sampleRows(), depth: [], methods: [] });
  const whole = new Observations();
  for (const day of ["2025-12-31", "2026-01-01"]) {
    for (const table of OBSERVED)
      whole.add(
        table,
        day,
        table === "quotes" ? archive.read(table, day).map(publishedQuote) : archive.read(table, day),
      );
  }
  const { years, corrections, ...listed } = (await release(archive)).version;
  const published = [{ ...listed, methodVersion: 1, observations: withOverallHash(whole.digest()) }];
  const changes = async () => (await release(archive, { published, revision: 1 })).version.changes;
  await append(archive, [{ series: [seriesRow({ fetched_at: NOW })] }]);
  expect(await changes()).toBe("Compared with 2026-01-01: the method went from version 1 to 3.");
  await withdrawDay(archive, "2025-12-31", { currencies: ["ARS"] }, "Junk.");
  expect(await changes()).toContain("quotes went from 16 to 14 rows");
});
