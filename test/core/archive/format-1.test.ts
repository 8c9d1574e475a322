import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Archive } from "../../../core/archive/archive.js";
import { fileSchema } from "../../../core/archive/format.js";
import { seal } from "../../../core/archive/seal.js";
import { verify } from "../../../core/archive/verify.js";
import { toCsv } from "../../../core/tables/csv.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { ratesOf } from "../../support/upstream.js";

const FIXTURE = join(ROOT, "test", "fixtures", "format-1");

function expectWhole(archive) {
  const files = readdirSync(join(FIXTURE, "rows"));
  expect(files).toHaveLength(8);
  for (const file of files) {
    const table = file.replace(".csv", "");
    const rows = archive.days(table).flatMap((day) => archive.read(table, day));
    expect(toCsv(fileSchema(table, rows), rows)).toBe(readFileSync(join(FIXTURE, "rows", file), "utf8"));
  }
  expect(verify(archive, Date.now()).faults).toEqual([]);
  expect(ratesOf(archive)[0]).toMatchObject({ usdt_bid: 9.465, usdt_ask: 9.63, dollar_leg: "spot", official: 6.96 });
}

test("an archive of format 1 opens whole, and stays whole when it is sealed", async () => {
  const root = tempDir();
  cpSync(join(FIXTURE, "archive"), root, { recursive: true });
  expectWhole(new Archive(root));
  await seal(new Archive(root), Date.now());
  expectWhole(new Archive(root));
});
