import { expect, test } from "vitest";
import { CURRENCIES } from "../../../core/currencies/currencies.js";
import { PUBLISHER_KEYS } from "../../../core/currencies/publishers.js";
import { SIZES } from "../../../core/methods/amount.js";
import { DAY, dayOf, MINUTE, SECOND, SLOT } from "../../../core/time.js";
import { archiveOf } from "../../support/rows.js";
import { around, boards, logOf, NOON, searches, simulatedPass } from "../../support/upstream.js";

/** The best 20 of 300 ads take up to $1,000, so each of the four larger sizes takes a request a side: 10 in all. */
const side = Array.from({ length: 300 }, (_, i) => ({ price: 1, min: 1, max: i < 20 ? 1000 : 1e6 }));
const market = boards(Object.fromEntries(CURRENCIES.map((code) => [code, { bid: side, ask: side }])));
const FEW = [...CURRENCIES.slice(0, 11), "USD"];
const quoted = (archive, slot, size = 500) =>
  archive
    .read("quotes", dayOf(slot), { slot })
    .filter((row) => row.size_usd === size)
    .map((row) => row.currency);
/** A start that leaves a pass this long before its deadline. */
const leaving = (slot, time) => slot + SLOT - 10 * SECOND - time;

test("a pass with a quarter of its time gives every currency a headline before any gets another size", async () => {
  const archive = await archiveOf();
  const whole = (CURRENCIES.length * 10 * SECOND) / 1.5;
  const result = await simulatedPass(archive, [market], { sizes: SIZES, at: leaving(NOON, whole / 4) });
  expect(quoted(archive, NOON)).toEqual(CURRENCIES);
  // The last headlines overlap with the first widening.
  expect(searches(result).findIndex(({ body }) => body.transAmount)).toBeGreaterThan(2 * CURRENCIES.length - 6);
  expect(quoted(archive, NOON, 1000)).toEqual(CURRENCIES);
  expect(quoted(archive, NOON, 20000)).toContain("USD");
  expect(logOf(archive, "binance", "ZAR")).toMatchObject([
    { outcome: "partial", cause: "deadline: the pass ended first", requests: 2 },
  ]);
});

test("with a request for each size, headlines first costs no more requests, and keeps the pace", async () => {
  const archive = await archiveOf();
  const result = await simulatedPass(archive, [market], {
    currencies: FEW,
    sizes: SIZES,
    requestEachSize: true,
    at: leaving(NOON, 168 * SECOND),
  });
  const sent = searches(result);
  expect([sent.length, result.appended.quotes.added]).toEqual([240, 108]);
  expect(sent.slice(0, 44).every(({ body }) => ["500", undefined].includes(body.transAmount))).toBe(true);
  expect(sent.at(-1).at - sent[0].at).toBeLessThan(1.05 * 160 * SECOND);
});

test("passes too short for the headlines take the currencies in turn, with USD first in each", async () => {
  const archive = await archiveOf();
  const slots = [0, 1, 2, 3, 4, 5].map((i) => NOON + i * SLOT);
  for (const slot of slots) {
    const result = await simulatedPass(archive, [market], { at: leaving(slot, MINUTE) });
    expect(searches(result)[0].body.fiat).toBe("USD");
  }
  for (const i of [0, 1, 2, 3]) {
    expect(new Set(slots.slice(i, i + 3).flatMap((slot) => quoted(archive, slot))).size).toBe(CURRENCIES.length);
  }
});

test("short passes widen the currencies in turn", async () => {
  const archive = await archiveOf();
  const slots = [0, 1, 2].map((i) => NOON + i * SLOT);
  for (const slot of slots) {
    await simulatedPass(archive, [market], { currencies: FEW, sizes: SIZES, at: leaving(slot, 55 * SECOND) });
  }
  expect(new Set(slots.flatMap((slot) => quoted(archive, slot, 20000)))).toEqual(new Set(FEW));
});

test("a second run in the slot gets the missing headlines before the missing sizes", async () => {
  const archive = await archiveOf();
  const options = { currencies: FEW, sizes: SIZES };
  await simulatedPass(archive, [market], { ...options, at: leaving(NOON, 9 * SECOND) });
  expect(quoted(archive, NOON).length).toBeLessThan(FEW.length);
  await simulatedPass(archive, [market], { ...options, at: leaving(NOON, 9 * SECOND) + 1 });
  expect(quoted(archive, NOON)).toEqual(FEW);
});

test("after a throttle that cut a pass short, the next gives every currency a headline", async () => {
  const archive = await archiveOf();
  for (const at of [NOON, NOON + SLOT]) {
    let left = 400;
    const throttle = ({ url }) => (url.host === "p2p.binance.com" && left-- <= 0 ? { status: 429 } : undefined);
    await simulatedPass(archive, [throttle, market], { sizes: SIZES, at });
    expect(-left - 1).toBeLessThanOrEqual(5);
  }
  expect(quoted(archive, NOON + SLOT)).toEqual(CURRENCIES);
});

test("a throttle halves the next pass's pace, which then recovers slot by slot", async () => {
  const archive = await archiveOf();
  let count = 0;
  const once = ({ body }) => (body?.fiat && ++count === 3 ? { status: 429 } : undefined);
  const paces = [];
  for (let i = 0; i < 10; i++) {
    const sent = searches(await simulatedPass(archive, [once, market], { currencies: ["BOB"], at: NOON + i * SLOT }));
    paces.push(Number((SECOND / (sent[1].at - sent[0].at)).toFixed(1)));
  }
  expect(paces).toEqual([1.5, 0.7, 0.8, 0.9, 1, 1.1, 1.3, 1.4, 1.5, 1.5]);
  expect(logOf(archive, "binance", "BOB")).toMatchObject([{ outcome: "ok" }]);
  expect(logOf(archive, "binance", null)).toMatchObject([{ outcome: "partial", cause: "rate_limited: HTTP 429" }]);
});

const askedOfOkx = async (archive, books, at) => {
  const { requests } = await simulatedPass(archive, [boards(books)], { venues: ["okx"], currencies: ["BOB"], at });
  return requests.some(({ url }) => url.searchParams.get("quoteCurrency") === "bob");
};

test("a currency that OKX does not list is asked for once a day", async () => {
  const archive = await archiveOf();
  const asked = [];
  for (const after of [0, SLOT, DAY - SLOT, DAY, DAY + SLOT]) {
    asked.push(await askedOfOkx(archive, { USD: around(1) }, NOON + after));
  }
  expect(asked).toEqual([true, false, false, true, false]);
});

test("a currency that had ads within the day is not written off at the board's first word", async () => {
  const archive = await archiveOf();
  await askedOfOkx(archive, { BOB: around(10) }, NOON);
  await askedOfOkx(archive, {}, NOON + SLOT);
  expect(await askedOfOkx(archive, {}, NOON + SLOT + MINUTE)).toBe(false);
  expect(await askedOfOkx(archive, {}, NOON + 2 * SLOT)).toBe(true);
});

test("a run that only fails again has no new observation", async () => {
  const archive = await archiveOf();
  const handlers = [({ body }) => (body?.fiat === "BOB" ? { status: 500 } : undefined), market];
  expect((await simulatedPass(archive, handlers, { currencies: ["BOB"] })).observations).toBe(3);
  const again = await simulatedPass(archive, handlers, { currencies: ["BOB"], at: NOON + 10 * MINUTE });
  expect([again.observations, again.appended.passes.added > 0]).toEqual([0, true]);
});

test("a pass that runs to its deadline still asks the other publishers", async () => {
  const options = { publishers: PUBLISHER_KEYS, at: leaving(NOON, MINUTE) };
  const { log } = await simulatedPass(await archiveOf(), [market], options);
  expect(log.filter(({ source, requests }) => PUBLISHER_KEYS.includes(source) && requests > 0)).toHaveLength(
    PUBLISHER_KEYS.length,
  );
});
