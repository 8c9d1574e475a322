import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recorder } from "../../../collector/sources/recording.js";
import { BOARD_NAMES } from "../../../core/currencies/venues.js";
import { dayOf, HOUR, MINUTE, SLOT } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { archiveOf } from "../../support/rows.js";
import { ads, around, boards, logOf, NOON, pass, searches, simulatedPass, standIn } from "../../support/upstream.js";

const ad = (price, advertiser, available, ...methods) => ({ price, min: 1, max: 8000, available, advertiser, methods });
const BOB = {
  bid: [ad(8, "ana", 1e6, "Bank"), ad(5, "ana", 200, "Bank", "Cash")],
  ask: Array.from({ length: 45 }, (_, i) => ad(10, i % 5, 600, "Bank")),
};
const market = boards({ USD: around(1), BOB });
const stored = (archive, table) => archive.read(table, dayOf(NOON)).filter((row) => row.currency === "BOB");

test.each(BOARD_NAMES)(
  "a pass over %s keeps the depth, the payment methods and the advertisers' count",
  async (venue) => {
    const archive = await archiveOf();
    await simulatedPass(archive, [market], { currencies: ["BOB"], venues: [venue], sizes: [100] });
    expect(stored(archive, "depth")).toMatchObject([
      { side: "ask", ads: 45, top_ads: 20, top_advertisers: 5, top_stock: 12000, largest_order: 600 },
      { side: "bid", ads: 2, top_ads: 2, top_advertisers: 1, top_stock: 1200, largest_order: 1000 },
    ]);
    expect(stored(archive, "methods")).toMatchObject([
      { side: "ask", method: "Bank", price: 10 },
      { side: "bid", method: "Bank", ads: 2, price: 6.5 },
      { side: "bid", method: "Cash", ads: 1, price: 5 },
    ]);
    expect(stored(archive, "quotes")).toMatchObject([{ bid_advertisers: 1, ask_advertisers: 5 }]);
  },
);

test("payment methods come from the first pass in each 4 hours that reads the currency", async () => {
  const archive = await archiveOf();
  const down = ({ body }) => (body?.fiat === "BOB" ? { status: 404 } : undefined);
  await simulatedPass(archive, [down, market], { currencies: ["BOB"] });
  const slots = [SLOT, 2 * SLOT, 5 * HOUR, 6 * HOUR].map((after) => NOON + after);
  for (const at of slots) await simulatedPass(archive, [market], { currencies: ["BOB"], at });
  const times = (table) => [...new Set(stored(archive, table).map(({ time }) => time))];
  expect([times("depth"), times("methods")]).toEqual([slots, [slots[0], slots[2]]]);
});

test("no id of an advertiser or an ad reaches the archive or a recording", async () => {
  const [archive, folder] = [await archiveOf(), tempDir()];
  const server = await standIn(boards({ USD: around(1), BOB, ARS: { bid: [ad(0, "ana", 1)], ask: [] } }));
  await pass(archive, server, { currencies: ["BOB", "ARS"], venues: BOARD_NAMES, http: { onReply: recorder(folder) } });
  const text = [archive.root, folder]
    .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, "utf8"))
    .join();
  expect(text).toMatch(/userNo/);
  expect(text).toMatch(/shape: /);
  expect(text).not.toMatch(/simulated ad/);
});

test.each(BOARD_NAMES)("an absurd price on %s costs only its own currency", async (venue) => {
  const archive = await archiveOf();
  const books = { USD: around(1), ARS: around(1500), BOB: { bid: ads(1e308), ask: ads(1e308) } };
  await simulatedPass(archive, [boards(books)], { currencies: ["BOB", "ARS"], venues: [venue] });
  expect(archive.read("quotes", dayOf(NOON)).map((row) => row.currency)).toEqual(["ARS", "USD"]);
  expect(logOf(archive, venue, "BOB")).toMatchObject([{ outcome: "failed", cause: "absurd: a price of 1e+308" }]);
});

test.each([
  [100, 666],
  [2000, 2000],
])("where Binance answers in %i ms, its requests are %i ms apart", async (delay, gap) => {
  const slow = (request) => ({ ...market(request), delay });
  const result = await simulatedPass(await archiveOf(), [slow], { currencies: ["BOB", "ARS"], at: NOON + MINUTE });
  const times = searches(result).map(({ at }) => at);
  expect(Math.min(...times.slice(1).map((at, i) => at - times[i]))).toBe(gap);
});
