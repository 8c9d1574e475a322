import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { changesCsv } from "../../../collector/release/diff.js";
import { releaseInFolder } from "../../../collector/release/earlier.js";
import { importRows } from "../../../core/archive/import-rows.js";
import { NOW, TODAY, take } from "../../core/archive/support.js";
import { cli, tempDir } from "../../support/cli.js";
import { release } from "../../support/releases.js";
import { archiveOf, quote } from "../../support/rows.js";

const HEADER = "table,key,column,old,new\n";
const priced = (price, currency = "BOB") =>
  quote({ currency, origin: "import", bid_prices: [price, price, price], ask_prices: [price, price, price] });

const archive = await archiveOf({ quotes: [priced(1400, "ARS"), priced(1002.5), priced(300, "VES")] });
const options = { through: TODAY, now: NOW };
const first = await release(archive, options);
await importRows(archive, "quotes", [[priced(10.025)]], { now: NOW, replace: "In cents" });
await take(archive, { currencies: ["VES"] });
const revise = (more) => release(archive, { ...options, revision: 1, ...more });
const revised = await revise({ previous: first.out });
const changes = String(gunzipSync(revised.files["changes.csv.gz"]));

test("a revision lists each changed and each removed value, and nothing else", () => {
  const lines = changes.split("\n");
  expect(changes.startsWith(HEADER)).toBe(true);
  expect(lines).toEqual(
    expect.arrayContaining([
      "daily,2026-01-20 BOB binance,close,1002.5,10.025",
      "daily,2026-01-20 BOB binance 500,close,1002.5,10.025",
      "monthly,2026-01 BOB binance,mean,1002.5,10.025",
      "reference,2026-01-20T12:00:00Z BOB binance,mid,1002.5,10.025",
      "reference,2026-01-20T12:00:00Z VES binance,mid,300,",
    ]),
  );
  expect(changes).not.toMatch(/ARS|BOB binance,slots/);
  const { resources, observations } = JSON.parse(revised.files["datapackage.json"]);
  expect(resources.find(({ path }) => path === "changes.csv.gz").rows).toBe(csvParse(changes).length);
  expect(String(revised.files["README.md"])).toContain("that differs from version 2026-01-20.");
  expect(first.files["changes.csv.gz"]).toBeUndefined();
  for (const name of ["txt", "bib", "cff"])
    expect(String(revised.files[`CITATION.${name}`])).toContain(observations.sha256.slice(0, 12));
});

test("diff prints the same, and refuses a folder that is no release", async () => {
  expect(await cli(["diff", first.out, revised.out])).toMatchObject({ code: 0, stdout: changes, stderr: "" });
  expect(await cli(["diff", first.out, tempDir()])).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("no datapackage.json"),
  });
});

test("the bytes are the same where the version before is fetched, and each file leaves once it is whole", async () => {
  const earlier = [tempDir(), first.out].map((folder) => releaseInFolder(first.version, folder));
  const { version } = await revise({ earlier, onFile: async (_, path) => rmSync(path) });
  expect(version).toEqual(revised.version);
});

test("with no version to compare there is no file, and a version that it does not follow is refused", async () => {
  const { files, notes } = await revise({ earlier: [releaseInFolder(first.version, tempDir())] });
  expect([files["changes.csv.gz"], notes.at(-1)]).toEqual([undefined, expect.stringContaining("--previous")]);
  await expect(revise({ previous: revised.out })).rejects.toThrow("holds version 2026-01-20-r1");
});

/** The changes and the notes between two releases that differ only in these files of months. */
async function monthsCompared(...texts) {
  const folders = texts.map((text) => {
    const folder = tempDir();
    for (const name of ["daily.csv.gz", "reference.csv.gz"]) cpSync(join(first.out, name), join(folder, name));
    writeFileSync(join(folder, "monthly.csv.gz"), typeof text === "string" ? gzipSync(text) : text);
    return folder;
  });
  const found = { csv: "", notes: [] };
  for await (const lines of changesCsv(...folders, (note) => found.notes.push(note))) found.csv += lines;
  return found;
}

test("months that one side lacks, columns that one side lacks, negative numbers and formulas", async () => {
  const older = "month,currency,venue,premium\n2025-11,BOB,okx,1\n2026-01,BOB,okx,-0.5\n";
  const newer = "month,currency,venue,premium,more\n2025-12,BOB,okx,=A1,7\n2026-01,BOB,okx,-0.25,7\n";
  const lines = ["2025-11 BOB okx,premium,1,", "2025-12 BOB okx,premium,,'=A1", "2026-01 BOB okx,premium,-0.5,-0.25"];
  expect(await monthsCompared(older, newer)).toEqual({
    csv: HEADER + lines.map((line) => `monthly,${line}\n`).join(""),
    notes: ["only one version of monthly has more, which is not compared."],
  });
});

test.each([
  [first.files["monthly.csv.gz"].subarray(0, -9), "unexpected end"],
  ["", "cut short"],
  ["a,b\n", "lacks the columns"],
  ["month,currency,venue\n2026-02,BOB,okx\n2026-01,BOB,okx\n", "out of order"],
  ["x".repeat(2 ** 17), "not a table"],
])("a damaged file is named: %#", async (damaged, cause) => {
  const failure = new RegExp(`monthly.csv.gz cannot be compared: .*${cause}`);
  await expect(monthsCompared(first.files["monthly.csv.gz"], damaged)).rejects.toThrow(failure);
});
