import { expect, test } from "vitest";
import { headline } from "../../core/answers/headline.js";
import { readRows } from "../../core/export/read.js";
import { GRADES } from "../../core/methods/grade.js";
import { run } from "../collector/import/support.js";
import { tempDir } from "../support/cli.js";
import { recordedPath } from "../support/recorded.js";

async function imported(...imports) {
  const root = tempDir();
  for (const [file, ...flags] of imports) {
    expect((await run("import", recordedPath(file), "--data", root, ...flags)).error).toBeUndefined();
  }
  return (table, currency) => [...readRows(root, { table, currencies: currency && [currency] })];
}

const fifty = await imported(
  ["ads/fifty-currencies-2026-11-10.csv.gz"],
  ["official/sixty-currencies-2026-11-10.csv", "--as", "official"],
);

test("Angola's ten asks offer 2,345 USDT, and its headline is at $200", () => {
  expect(fifty("depth", "AOA")[0]).toMatchObject({
    side: "ask",
    ads: null,
    top_ads: 10,
    top_stock: 2345.49,
    largest_order: 548.49,
  });
  expect(headline(fifty("rates", "AOA")).size_usd).toBe(200);
});

test("of the fifty, 35 are firm, 14 loose and 1 poor, and 15 have a clear premium", () => {
  const rows = fifty("reference");
  expect(GRADES.map((grade) => rows.filter((row) => row.grade === grade).length)).toEqual([35, 14, 1]);
  expect(rows.flatMap((row) => (row.premium_clear ? row.currency : [])).join(" ")).toBe(
    "AOA ARS BDT DZD INR IQD MAD MZN NPR SDG SYP TND UAH VES XAF",
  );
});

test("Sudan in July 2025 is lopsided, and its best 20 bids come from 14 advertisers", async () => {
  const four = await imported(["ads/four-currencies-2025-07-30.csv.gz", "--whole-book"]);
  const lopsided = four("rates").filter(({ flags }) => flags?.includes("lopsided"));
  expect(lopsided.map((row) => row.currency)).toEqual(Array(9).fill("SDG"));
  expect(four("depth", "SDG")).toMatchObject([
    { side: "ask", ads: 7 },
    { side: "bid", ads: 100, top_ads: 20, top_advertisers: 14, top_stock: 81775.12 },
  ]);
});
