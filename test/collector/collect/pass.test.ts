import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { summarise } from "../../../collector/collect/summary.js";
import { SimulatedMarket } from "../../../collector/replay/market.js";
import { simulatedUpstreams } from "../../../collector/replay/upstreams.js";
import { Archive } from "../../../core/archive/archive.js";
import { seal } from "../../../core/archive/seal.js";
import { verify } from "../../../core/archive/verify.js";
import { CURRENCIES } from "../../../core/currencies/currencies.js";
import { RATES } from "../../../core/rates/derived-tables.js";
import { toCsv } from "../../../core/tables/csv.js";
import { DAY, HOUR, SLOT } from "../../../core/time.js";
import { withdrawDay } from "../../support/research.js";
import { archiveOf, at, quote } from "../../support/rows.js";
import { ads, around, boards, logOf, NOON, pass, ratesOf, searches, standIn } from "../../support/upstream.js";

const market = (books = {}) => ({ USD: around(1), BOB: around(10), ARS: around(1500), ...books });
const forBob = (reply) => (request) => (request.body?.fiat === "BOB" ? reply : undefined);
const forBobAsks = (reply) => (request) => (request.body?.tradeType === "BUY" ? forBob(reply)(request) : undefined);

async function setUp(books = market(), ...faults) {
  return { archive: await archiveOf(), server: await standIn(...faults, boards(books)), books };
}

test("a pass stores each size, marked as replayed, and logs its requests", async () => {
  const { archive, server } = await setUp();
  const result = await pass(archive, server);
  expect(ratesOf(archive)).toMatchObject([
    { currency: "BOB", size_usd: 100, amount_local: 1000, bid: 9.8, ask: 10.2, origin: "replay", observed_at: NOON },
    { size_usd: 500, amount_local: 5000 },
  ]);
  expect(logOf(archive, "binance", "BOB")).toMatchObject([{ outcome: "ok", requests: 2 }]);
  expect(summarise(result)).toMatch(/^Slot 2026-01-20T12:00:00Z: stored 4 quotes.*Simulated/);
});

test("a whole slot asks nothing of any source, and changes no file", async () => {
  const archive = await archiveOf();
  const server = await standIn(...simulatedUpstreams(new SimulatedMarket(NOON), () => NOON));
  const options = { currencies: undefined, venues: ["binance", "okx"], sizes: [500] };
  await pass(archive, server, options);
  const before = [server.requests.length, archive.fingerprint(archive.days())];
  expect((await pass(archive, server, options)).alreadyWhole).toBe(true);
  expect([server.requests.length, archive.fingerprint(archive.days())]).toEqual(before);
});

test("the board's own currencies join the project's list", async () => {
  const { archive, server } = await setUp(market({ FJD: around(2) }));
  await pass(archive, server, { currencies: undefined, sizes: [500] });
  expect(new Set(archive.read("quotes", "2026-01-20").map((row) => row.currency))).toEqual(
    new Set([...CURRENCIES, "FJD"]),
  );
});

test("a failed size leaves no row, and a second run fills only that", async () => {
  let broken = true;
  const { archive, server } = await setUp(market(), ({ body }) =>
    broken && body?.transAmount === "5000" && body.tradeType === "BUY" ? { status: 500 } : undefined,
  );
  await pass(archive, server, { requestEachSize: true });
  expect(ratesOf(archive).map((row) => row.size_usd)).toEqual([100]);
  expect(logOf(archive, "binance", "BOB")).toMatchObject([{ outcome: "partial", cause: "http: HTTP 500" }]);
  broken = false;
  server.requests.length = 0;
  await pass(archive, server, { requestEachSize: true });
  expect(ratesOf(archive).map((row) => row.size_usd)).toEqual([100, 500]);
  expect(searches(server).map(({ body }) => body.fiat + (body.transAmount ?? ""))).toEqual([
    "BOB",
    "BOB",
    "BOB5000",
    "BOB5000",
  ]);
});

test.each([
  [
    "success:false",
    { json: { code: "000002", success: false, data: null, message: "illegal" } },
    "refused: code 000002",
  ],
  [
    "a renamed field",
    { json: { code: "000000", success: true, data: [{ adv: { cost: "9" } }] } },
    "shape: data.0.adv.price",
  ],
  ["a reply that never ends", { text: "{", endless: true }, "timeout"],
])("%s is a gap with its cause, and costs only its currency", async (_name, reply, cause) => {
  const { archive, server } = await setUp();
  await pass(archive, server, { at: NOON - SLOT });
  const faulty = await standIn(forBobAsks(reply), boards(market()));
  await pass(archive, faulty, { currencies: ["BOB", "ARS"], http: { timeout: 1500, retries: 0 } });
  expect(
    ratesOf(archive)
      .filter((row) => row.time === NOON)
      .map((row) => row.currency),
  ).toEqual(["ARS", "ARS"]);
  expect(logOf(archive, "binance", "BOB")).toMatchObject([
    { outcome: "failed", cause: expect.stringContaining(cause) },
  ]);
});

test("an empty book keeps its rows, and needs only its first pages", async () => {
  const { archive, server } = await setUp(market({ BOB: { bid: [], ask: [] } }));
  await pass(archive, server);
  expect(ratesOf(archive)).toMatchObject([{ bid: null, ask: null, bid_ads: 0, amount_local: null }, { bid: null }]);
  expect(logOf(archive, "binance", "BOB")).toMatchObject([{ outcome: "empty", cause: null, requests: 2 }]);
});

test("a size is empty only where the whole side was read", async () => {
  const small = (count) => Array.from({ length: count }, () => ({ price: 10, min: 1, max: 50 }));
  const { archive, server } = await setUp(market({ BOB: { bid: small(3), ask: [...small(25), ...ads(11)] } }));
  await pass(archive, server, { sizes: [500] });
  expect(ratesOf(archive)).toMatchObject([{ bid: null, ask: 11, flags: "thin one_sided concentrated" }]);
  expect(logOf(archive, "binance", "BOB")[0].requests).toBe(3);
});

test.each(["0.998", "0.00004", "1500000", "1234567.891"])("every digit of %s is kept", async (text) => {
  const { archive, server } = await setUp(market({ BOB: { bid: ads(Number(text)), ask: ads(Number(text)) } }));
  await pass(archive, server);
  expect(toCsv(RATES, ratesOf(archive))).toContain(`,100,${text},${text},${text},0,`);
});

test("bids above asks stay on their sides", async () => {
  const { archive, server } = await setUp(market({ BOB: { bid: ads(48, 48, 48), ask: ads(45.6, 45.6, 45.6) } }));
  await pass(archive, server);
  expect(ratesOf(archive)[0]).toMatchObject({ bid: 48, ask: 45.6, spread: -0.051282051, flags: "crossed" });
});

test("one junk ad does not move a median", async () => {
  const { archive, server } = await setUp(
    market({ BOB: { bid: ads(971971971, 969, 969, 968), ask: ads(971, 971, 971971971) } }),
  );
  await pass(archive, server);
  expect(ratesOf(archive)[0]).toMatchObject({ bid: 969, ask: 971, flags: null });
});

test("a junk ad as the only ask is wide, and the bids are collected now and in the next slot", async () => {
  const bid = [970, 969, 968].map((price) => ({ price, min: 1000, max: 1e6 }));
  const { archive, server } = await setUp(market({ BOB: { bid, ask: ads(971971971) } }));
  for (const at of [NOON, NOON + SLOT]) await pass(archive, server, { at, sizes: [500] });
  expect(ratesOf(archive)).toMatchObject(
    Array(2).fill({ bid: 969, amount_local: 484500, flags: "thin wide concentrated" }),
  );
});

test("the same reply for a day is frozen", async () => {
  const { archive, server } = await setUp();
  for (let i = 0; i < 12; i++) await pass(archive, server, { at: NOON + i * 2 * HOUR, sizes: [500] });
  expect(
    ratesOf(archive)
      .slice(-2)
      .map((row) => row.flags),
  ).toEqual([null, "frozen"]);
});

test("amounts come from the slot before, and follow a 1000-fold fall at once", async () => {
  const { archive, server, books } = await setUp();
  for (const [i, price] of [10000, 11000, 11, 11].entries()) {
    books.BOB = around(price);
    await pass(archive, server, { at: NOON + i * SLOT, sizes: [500] });
  }
  expect(ratesOf(archive).map((row) => [row.amount_local, row.flags])).toEqual([
    [5e6, null],
    [5e6, null],
    [5500, "rebased"],
    [5500, null],
  ]);
});

test.each([
  [DAY, 5000],
  [DAY + SLOT, 6000],
])("a reference %i ms old gives the amount %i", async (age, amount) => {
  const { archive, server, books } = await setUp();
  await pass(archive, server, { at: NOON - age, sizes: [500] });
  books.BOB = around(12);
  await pass(archive, server, { sizes: [500] });
  expect(ratesOf(archive).at(-1).amount_local).toBe(amount);
});

test("the reference is found in a sealed day, past slots that have none", async () => {
  const { archive, server, books } = await setUp();
  for (const [hours, book] of [
    [20, around(9)],
    [19, around(10)],
    [18, { bid: [], ask: [] }],
    [1, { bid: [], ask: [] }],
  ]) {
    books.BOB = book;
    await pass(archive, server, { at: NOON - hours * HOUR, sizes: [500] });
  }
  await seal(archive, NOON);
  books.BOB = around(12);
  await pass(archive, server, { sizes: [500] });
  expect(ratesOf(archive).at(-1).amount_local).toBe(5000);
});

test("a currency missed in the last pass goes first, after USD", async () => {
  const { archive, server } = await setUp();
  const currencies = ["ARS", "EUR", "JPY", "BOB"];
  await pass(archive, await standIn(forBob({ status: 500 }), boards(market())), { at: NOON - SLOT, currencies });
  await pass(archive, server, { currencies, rate: 25 });
  expect([...new Set(searches(server).map(({ body }) => body.fiat))].slice(0, 2)).toEqual(["USD", "BOB"]);
});

test("a currency's requests stay close together", async () => {
  const currencies = CURRENCIES.slice(0, 12);
  const { archive, server } = await setUp(Object.fromEntries([...currencies, "USD"].map((code) => [code, around(1)])));
  await pass(archive, server, { currencies, rate: 100 });
  const order = searches(server).map(({ body }) => body.fiat);
  for (const code of currencies) expect(order.lastIndexOf(code) - order.indexOf(code)).toBeLessThan(5 * 6);
});

test("nothing read after the slot's end is stored in it, as when the machine was suspended", async () => {
  let now = NOON;
  const { archive, server } = await setUp(market(), ({ body }) => {
    if (body?.fiat === "BOB") now = NOON + 3 * HOUR;
  });
  await pass(archive, server, { clock: () => now });
  expect(ratesOf(archive)).toEqual([]);
  expect(logOf(archive, "binance", "BOB")[0].cause).toMatch(/^deadline/);
});

test("a long Retry-After holds across passes", async () => {
  const { archive, server } = await setUp();
  await pass(archive, await standIn(() => ({ status: 429, headers: { "retry-after": "3000" } })));
  await pass(archive, server, { at: NOON + SLOT });
  expect(searches(server)).toEqual([]);
  await pass(archive, server, { at: NOON + 2 * SLOT });
  expect(ratesOf(archive)).toHaveLength(2);
});

test.each([
  ["lost", (path) => rmSync(path)],
  ["damaged", (path) => writeFileSync(path, "junk")],
])("a %s correction stops publishing, but no source's collection", async (_, harm) => {
  const server = await standIn(...simulatedUpstreams(new SimulatedMarket(NOON), () => NOON));
  const withCorrection = async () => {
    const archive = await archiveOf({ quotes: [quote({ time: at("2026-01-01T16:00:00Z") })] });
    await withdrawDay(archive, "2026-01-01", {}, "Junk");
    return archive;
  };
  const [whole, { root, ledgers }] = [await withCorrection(), await withCorrection()];
  const [{ folder, name }] = ledgers.files("corrections");
  harm(join(root, folder, name));
  const options = { publishers: ["paralelo-bo"] };
  const [expected, found] = [await pass(whole, server, options), await pass(new Archive(root), server, options)];
  expect(found.appended).toEqual(expected.appended);
  for (const table of ["quotes", "levels", "official", "series"])
    expect(found.appended[table].added).toBeGreaterThan(0);
  expect(() => ratesOf(new Archive(root))).toThrow(name);
  expect(verify(new Archive(root), Date.now()).faults).toMatchObject([{ path: join(root, folder, name) }]);
});
