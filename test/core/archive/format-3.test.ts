import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { sha256 } from "../../../core/archive/layout.js";
import { seal } from "../../../core/archive/seal.js";
import { BOOK_TABLES, SCHEMAS } from "../../../core/archive/stored-tables.js";
import { toCsv } from "../../../core/tables/csv.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { at, quote } from "../../support/rows.js";
import { allQuotes, faultsOf, filesOf, formatOf } from "./support.js";

const fixture = (format, ...path) => join(ROOT, "test", "fixtures", `format-${format}`, ...path);

function copyOf(format) {
  const root = tempDir();
  cpSync(fixture(format, "archive"), root, { recursive: true });
  return new Archive(root);
}

function expectWhole(archive) {
  for (const table of BOOK_TABLES) {
    const rows = archive.days(table).flatMap((day) => archive.read(table, day));
    expect(toCsv(SCHEMAS[table], rows)).toBe(readFileSync(fixture(3, "rows", `${table}.csv`), "utf8"));
  }
  expect([formatOf(archive), faultsOf(archive)]).toEqual([3, []]);
}

test("an archive of format 3 opens whole, and stays whole when it is sealed", async () => {
  const archive = copyOf(3);
  expectWhole(archive);
  await seal(archive, Date.now());
  expectWhole(archive);
});

test.each([1, 2])("an open day of format %d takes a slot with advertisers, and seals", async (format) => {
  const archive = copyOf(format);
  const before = allQuotes(archive);
  const counts = { bid_advertisers: 3, ask_advertisers: 2, bid_most_ads: 1, ask_most_ads: 2 };
  const added = quote({ time: at("2026-01-20T12:00:00Z"), ...counts });
  await append(archive, [{ quotes: [added] }]);
  await seal(archive, Date.now());
  expect([allQuotes(archive), formatOf(archive), faultsOf(archive)]).toEqual([[...before, added], 3, []]);
});

test("the fixture is as it was first committed", () => {
  const listing = Object.entries(filesOf({ root: fixture(3) })).map(([path, hash]) => `${hash} ${path}\n`);
  expect(sha256(listing.join("").replaceAll("\\", "/"))).toBe(
    "ea0981d734fb781b7d224f25b51c8c9299366db23f9335f2540f754b8112d698",
  );
});
