import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { csvFormat } from "d3-dsv";
import { expect, test } from "vitest";
import { paymentMethodsOf } from "../../../collector/import/payment-methods.js";
import { Archive } from "../../../core/archive/archive.js";
import { seal } from "../../../core/archive/seal.js";
import { readRows } from "../../../core/export/read.js";
import { faultsOf, filesOf, formatOf, take } from "../../core/archive/support.js";
import { tempDir } from "../../support/cli.js";
import { exported } from "../../support/research.js";
import { archiveOf } from "../../support/rows.js";
import { fileOf, run } from "./support.js";

/** Four asks of three advertisers and one bid, at each of some hours of 20 January. */
function book({ hours = ["12:00"], price = 10, method = "Bank", names = ["advertiser", "payment_methods"] } = {}) {
  const ads = hours.flatMap((hour) =>
    ["seller-1", "seller-2", "seller-1", "seller-3", "buyer-1"].map((advertiser, i) => ({
      time: `2026-01-20T${hour}:05Z`,
      currency: "BOB",
      side: i < 4 ? "ask" : "bid",
      price: i < 4 ? price + i / 100 : price,
      min_amount: 10,
      max_amount: 1e6,
      available: 600,
      ...(names && { [names[0]]: advertiser, [names[1]]: method }),
    })),
  );
  return fileOf(csvFormat(ads), "ads.csv");
}

const fresh = () => new Archive(tempDir());
const load = async ({ root }, file, ...flags) => (await run("import", file, "--data", root, ...flags)).stdout;
const rows = ({ root }, table) => [...readRows(root, { table })];
const prices = (archive) => rows(archive, "methods").map(({ side, method, price }) => `${side} ${method} ${price}`);

test.each([
  [["advertiser", "payment_methods"]],
  [["advertiser.userNo", "adv.tradeMethods"]],
  [["nickName", "Payment Method"]],
  [["merchant_name", "payTypes"]],
])("advertisers and methods are taken under %j, and no name is stored", async (names) => {
  const archive = fresh();
  await load(archive, book({ names }));
  expect(rows(archive, "depth")).toMatchObject([
    { side: "ask", ads: null, top_ads: 4, top_advertisers: 3, top_stock: 2400, largest_order: 600 },
    { side: "bid", ads: null, top_ads: 1, top_advertisers: 1 },
  ]);
  expect(prices(archive)).toEqual(["ask Bank 10.015", "bid Bank 10"]);
  expect(rows(archive, "rates").map((row) => row.ask_advertisers)).toEqual([3, 3, 3, 3, 0, 0, 0, 0, 0]);
  const paths = readdirSync(archive.root, { recursive: true }).map((path) => join(archive.root, path));
  expect(paths.filter((path) => statSync(path).isFile() && /seller/.test(readFileSync(path, "utf8")))).toEqual([]);
  expect(formatOf(archive)).toBe(3);
});

test.each([
  '["A, B", "C (x, y)"]',
  `['A, B', "C (x, y)"]`,
  'c("A, B", "C (x, y)")',
  "A, B | C (x, y)",
  '[{"identifier":"AB","tradeMethodName":"A, B"},{"identifier":"C (x, y)","tradeMethodName":null}]',
  "[{'identifier': 'A, B', 'payId': None}, {'identifier': 'C (x, y)'}]",
])("%s names two methods", (cell) => {
  expect(paymentMethodsOf(cell)).toEqual(["A, B", "C (x, y)"]);
});

test("commas part methods outside brackets", () => {
  expect(["A, C (x, y)", "[]"].map(paymentMethodsOf)).toEqual([["A", "C (x, y)"], []]);
});

test("--whole-book counts the sides, and a file without advertisers leaves them unknown", async () => {
  const archive = fresh();
  await load(archive, book({ names: null }), "--whole-book");
  expect(rows(archive, "depth").map((row) => [row.ads, row.top_advertisers])).toEqual([
    [4, null],
    [1, null],
  ]);
  expect(new Set(rows(archive, "rates").map((row) => row.bid_advertisers))).toEqual(new Set([null]));
});

test("methods are kept once in 4 hours, stay text, and a second import adds nothing", async () => {
  const [archive, file] = [fresh(), book({ hours: ["08:30", "11:30", "12:00"], method: "=1+1" })];
  await load(archive, file);
  await load(archive, book({ hours: ["13:00"] }));
  const before = rows(archive, "methods");
  expect(before.map(({ time, method }) => new Date(time).getUTCHours() + method).join()).toBe(
    "8=1+1,8=1+1,12=1+1,12=1+1",
  );
  expect(String(await exported(archive, { table: "methods" }))).toContain(",'=1+1,");
  await seal(archive, Date.now());
  const files = filesOf(archive);
  expect(await load(archive, file)).not.toContain("differ");
  await load(archive, file, "--replace", "--reason", "The same");
  expect([rows(archive, "methods"), filesOf(archive), faultsOf(archive)]).toEqual([before, files, []]);
});

test("a replacement takes a book's depth and methods with it, and its undoing brings them back", async () => {
  const archive = fresh();
  await load(archive, book());
  const better = book({ price: 11, method: "Cash" });
  await load(archive, better, "--whole-book");
  expect(prices(archive)).toEqual(["ask Bank 10.015", "bid Bank 10"]);
  await load(archive, better, "--whole-book", "--replace", "--reason", "Wrong prices");
  expect([prices(archive), rows(archive, "depth")[0].ads]).toEqual([["ask Cash 11.015", "bid Cash 11"], 4]);
  await run("withdraw", "--undo", archive.corrections()[0].id, "--data", archive.root);
  expect([prices(archive), rows(archive, "depth")[0].ads]).toEqual([["ask Bank 10.015", "bid Bank 10"], null]);
  expect(faultsOf(archive)).toEqual([]);
});

test("a withdrawal covers them, until a corrected file comes", async () => {
  const archive = fresh();
  await load(archive, book());
  await take(archive);
  await load(archive, book(), "--whole-book");
  expect([rows(archive, "depth"), prices(archive)]).toEqual([[], []]);
  await load(archive, book({ price: 11 }));
  expect([rows(archive, "depth").length, prices(archive)]).toEqual([2, ["ask Bank 11.015", "bid Bank 11"]]);
});

test("quotes that were stored without advertisers are the same observation, which --replace completes", async () => {
  const plain = fresh();
  await load(plain, book({ names: null }));
  const old = () => archiveOf({ quotes: plain.read("quotes", "2026-01-20") });
  const [archive, withdrawn] = [await old(), await old()];
  expect(formatOf(archive)).toBe(1);
  expect(await load(archive, book())).not.toContain("differ");
  expect([rows(archive, "depth").length, rows(archive, "rates")[0].ask_advertisers]).toEqual([2, null]);
  await load(archive, book(), "--replace", "--reason", "With advertisers");
  expect([rows(archive, "rates")[0].ask_advertisers, prices(archive).length]).toEqual([3, 2]);
  await take(withdrawn);
  expect(await load(withdrawn, book())).toContain("9 stay withdrawn");
});
