import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { Archive, DamagedFile } from "../../../core/archive/archive.js";
import { importRows } from "../../../core/archive/import-rows.js";
import { LEDGER_TABLES } from "../../../core/archive/ledger.js";
import { seal } from "../../../core/archive/seal.js";
import { undoCorrection } from "../../../core/archive/withdraw.js";
import { DAY } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { release } from "../../support/releases.js";
import { archiveOf, official, quote } from "../../support/rows.js";
import { allQuotes, faultsOf, NOW, seriesRow, TODAY, take } from "./support.js";

/** Every kind of ledger file: replacements over two days, a withdrawal, an undoing, revisions and imports. */
async function corrected() {
  const days = [quote().time - DAY, quote().time];
  const archive = await archiveOf({
    quotes: [...days.map((time) => quote({ time, ask_prices: [1002.5] })), quote({ currency: "ARS" })],
    official: [official()],
    series: [seriesRow()],
  });
  const fetched_at = seriesRow().fetched_at + 1000;
  await append(archive, [
    { official: [official({ rate: 7, fetched_at })], series: [seriesRow({ mid: 1471, fetched_at })] },
  ]);
  const replacing = days.map((time) => quote({ time, ask_prices: [10.025] }));
  await importRows(archive, "quotes", [replacing], { now: NOW, replace: "In cents" });
  await importRows(archive, "series", [[seriesRow({ series: "own", origin: "import" })]], { now: NOW });
  await take(archive, { currencies: ["ARS"] });
  await undoCorrection(archive, (await take(archive, { table: "official" })).id, NOW);
  return archive;
}

const archive = await corrected();
const ledgerPaths = (of) =>
  LEDGER_TABLES.flatMap((table) => of.ledgers.files(table).map(({ folder, name }) => join(folder, name)));
const readAll = (from) => [allQuotes(from), from.read("official", TODAY), from.series()];

function without(paths, from = archive) {
  const root = tempDir();
  cpSync(from.root, root, { recursive: true });
  for (const path of paths) rmSync(join(root, path), { recursive: true });
  return new Archive(root);
}

test("the loss of any file of a ledger, or of a whole ledger, stops reading, a release and the fingerprints", async () => {
  const paths = ledgerPaths(archive);
  expect([paths.length, faultsOf(archive)]).toEqual([10, []]);
  for (const path of [...paths, "quotes", "official", "series", "corrections"]) {
    const damaged = without([path]);
    expect(() => readAll(damaged), path).toThrow(DamagedFile);
    expect(() => damaged.fingerprint(damaged.days()) + damaged.seriesFingerprint(), path).toThrow(path);
    expect(faultsOf(damaged), path).toContain("it has a receipt but is missing");
    await expect(release(damaged, { through: TODAY, now: NOW }), path).rejects.toThrow(DamagedFile);
  }
});

test("an archive with no receipts opens, misses a replacement's rows, and gets its receipts when it is sealed", async () => {
  const old = without(["receipts"]);
  expect([readAll(old), faultsOf(old)]).toEqual([readAll(archive), []]);
  expect(() => allQuotes(without(["quotes"], old))).toThrow(/rows of correction c\w+ is missing/);
  expect(faultsOf(without([ledgerPaths(old)[0]], old))).toEqual(["it replaces 2 rows, of which 1 are missing"]);
  await seal(old, NOW);
  expect(() => allQuotes(without(["corrections"], old))).toThrow("it has a receipt but is missing");
});

test("a month's series are not lost by being merged, even by a release that leaves their receipts behind", async () => {
  const merged = without([]);
  await seal(merged, NOW + 30 * DAY);
  const folder = join("receipts", "series-2026-01");
  expect(readdirSync(join(merged.root, folder))).toHaveLength(2);
  const byOlder = without([folder], merged);
  mkdirSync(join(byOlder.root, folder));
  cpSync(join(archive.root, folder), join(byOlder.root, folder), { recursive: true });
  await seal(byOlder, NOW + 31 * DAY);
  for (const each of [merged, byOlder]) expect([each.series(), faultsOf(each)]).toEqual([archive.series(), []]);
});
