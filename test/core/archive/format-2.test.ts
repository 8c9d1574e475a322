import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Archive } from "../../../core/archive/archive.js";
import { fileSchema } from "../../../core/archive/format.js";
import { sha256 } from "../../../core/archive/layout.js";
import { seal } from "../../../core/archive/seal.js";
import { toCsv } from "../../../core/tables/csv.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { allQuotes, faultsOf, filesOf, formatOf } from "./support.js";

const FIXTURE = join(ROOT, "test", "fixtures", "format-2");

function expectWhole(archive) {
  const tables = {
    quotes: allQuotes(archive),
    official: archive.days("official").flatMap((day) => archive.read("official", day)),
    series: archive.series(),
    corrections: archive.corrections(),
  };
  for (const [table, rows] of Object.entries(tables)) {
    expect(toCsv(fileSchema(table, rows), rows)).toBe(readFileSync(join(FIXTURE, "rows", `${table}.csv`), "utf8"));
  }
  expect(tables.quotes.map((row) => row.bid_prices[0])).toEqual([9.5, 1400, 9.5, 9.625, 9.75]);
  expect(tables.corrections[2].reason).toBe('=100 times, "too" high');
  expect(archive.asOf("2025-12-30").series().at(-1)).toMatchObject({ date: "2025-12-30", mid: 9 });
  expect(archive.asOf("2026-01-19").read("official", "2026-01-19")).toMatchObject([{ rate: 6.86 }]);
  expect([formatOf(archive), faultsOf(archive)]).toEqual([2, []]);
}

test("an archive of format 2 opens whole, and stays whole when it is sealed", async () => {
  const root = tempDir();
  cpSync(join(FIXTURE, "archive"), root, { recursive: true });
  expectWhole(new Archive(root));
  await seal(new Archive(root), Date.now());
  expectWhole(new Archive(root));
});

test("the fixture is as it was first committed", () => {
  const listing = Object.entries(filesOf({ root: FIXTURE })).map(([path, hash]) => `${hash} ${path}\n`);
  expect(sha256(listing.join("").replaceAll("\\", "/"))).toBe(
    "305b888c2c6046d54f79bbfc2f2c44fd9431f2c8143d161243d0bcbf398a9110",
  );
});
