import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { answerRate } from "../../../core/client/answer.js";
import { archiveOrigin } from "../../../core/client/archive-origin.js";
import { createClient } from "../../../core/client/index.js";
import { answerInWords } from "../../../core/client/sentences.js";
import { marketRows } from "../../../core/rates/depth-rows.js";
import { HOUR } from "../../../core/time.js";
import { conversions } from "../../../src/components/country/converter.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { servedApi } from "../../src/data/api/support.js";
import { json } from "../../src/data/support.js";
import { archiveOf, at, official, quote, sided } from "../../support/rows.js";

const time = at("2026-01-20T16:00:00Z");
const size = (size_usd, bid_prices, ask_prices) => quote({ time, size_usd, bid_prices, ask_prices });
const deep = (size_usd, bid, ask, fields) => sided(bid, ask, { time, size_usd, ...fields });

const ad = (price, max, methods) => ({ price, min: 0, max, available: 1e6, methods });
const book = {
  bid: [ad(900, 9e6, ["Bank"])],
  ask: [ad(1000, 548_490, ["<b>Cash", "Bank"]), ad(1001, 1e5, ["<b>Cash"])],
};

const archive = await archiveOf({
  ...marketRows({ time, currency: "AOA", venue: "binance", origin: "import" }, book, { bid: 1, ask: 2 }),
  quotes: [
    deep(10, 9.9, 10.1),
    deep(100, 9.96, 10.04),
    deep(500, 9.98, 10.02),
    size(1000, [9.971], [10.0234]),
    deep(2500, 10.1, 9.9),
    size(5000, [9.8, 9.8, 9.8], []),
    size(10_000, [9.9], [90]),
    size(20_000, [], []),
    deep(100, 10.0, 9.9898, { venue: "okx" }),
    quote({ time, venue: "okx", size_usd: 500, bid_prices: [11], ask_prices: [9] }),
    deep(5000, 9.7, 10.3, { venue: "okx" }),
    deep(100, 11, 9, { venue: "bybit", time: time - 4 * HOUR }),
    deep(500, 990, 1000, { currency: "AOA" }),
    deep(500, 11, 15, { currency: "BWP" }),
    deep(500, 155, 158, { currency: "JPY" }),
  ],
  official: Object.entries({ BOB: 6.96, EUR: 0.8, JPY: 156 }).map(([currency, rate]) => official({ currency, rate })),
});
const site = await servedApi(archive, { now: time });
const client = createClient(site.url, { now: () => time });

async function ask(question, currency = "BOB") {
  const answer = await client.rate(currency, question);
  expect(await answerRate(archiveOrigin(archive, time), currency, question, time)).toEqual(answer);
  return { ...answer, words: answerInWords(answer) };
}

function converted(amount, { currency = "BOB", unit = "usd", code } = {}) {
  const { boards } = site.model.countries.find(({ place }) => place.currency === currency);
  const other = code && { code, dollars: json(site.dir, "api/v1/rates.json") };
  const markup = conversions(TRANSLATIONS.en, { board: boards[0], boards, leg: "spot" }, { amount, unit }, other);
  return parseHTML(`<div>${markup}</div>`).document.firstChild.textContent.replace(/\s+/g, " ");
}

test.each([
  [1, { status: "ok", size_usd: 500, pay: 10.02, get: 9.98 }, /ads for 500 USD, the headline/, /so small an amount/],
  [30, { size_usd: 10, pay: 303, get: 297 }, /ads for 10 USD/, /At 10.1, from ads for US\$10\./],
  [700, { size_usd: 500, pay: 7014, better: { pay: null, get: null } }, /ads for 500 USD/, /ads for US\$500/],
  [
    1234,
    { status: "ok", size_usd: 1000, grade: "loose" },
    /pay about 12,400 BOB.*Grade loose.*only one or two ads/s,
    /you pay about 12,400 BOB.*only one or two ads/,
  ],
  [2500, { pay: 24_750, get: 25_250, grade: "loose" }, /prices are reversed/, /You get more than you pay/],
  [
    5000,
    {
      status: "unfilled",
      rate: 10,
      pay: null,
      get: 49_000,
      better: { pay: { venue: "okx", total: 51_500 }, get: null },
    },
    /^Unfilled: you get 49,000 BOB .*No ad that we saw sells 5,000 USD.*On okx, you pay 51,500 BOB/s,
    /you pay No price No ad that we saw sells US\$5,000.*Better on OKX: 51,500 BOB.*you get 49,000 BOB/,
  ],
  [10_000, { status: "poor", pay: null, get: null }, /too far from each other/, /No price.*No price/],
  [20_000, { status: "unfilled", pay: null, get: null }, /sells 20,000.*buys 20,000/s, /sells US\$20,000.*buys/],
  [40_001, { status: "unfilled", rate: 10 }, /20,000 USD, the largest size/, /have prices for is US\$20,000/],
])("%d dollars", async (amount, expected, words, page) => {
  const answer = await ask({ amount });
  expect(answer).toMatchObject(expected);
  expect(answer.words).toMatch(words);
  expect(converted(amount)).toMatch(page);
});

test("an amount over the largest order has no price, and one that may be is warned of", async () => {
  expect(await ask({ amount: 548 }, "AOA")).toMatchObject({ status: "ok", pay: 548_000 });
  const answer = await ask({ amount: 600 }, "AOA");
  expect(answer).toMatchObject({ status: "unfilled", pay: null, get: 594_000, pricing: { ask: { largest: 548.49 } } });
  expect(converted(600, { currency: "AOA" })).toMatch(
    /no ad that sells that much.*up to US\$548\..*take: <b>Cash and Bank\./,
  );
  expect((await ask({ amount: 600 }, "JPY")).words).toContain("Ads may not take more than that size");
  expect(converted(600, { currency: "JPY" })).toContain("US$500. Ads may not take more than that.");
});

test("a poor rate gives its range, and says where no ad takes the amount", async () => {
  expect((await ask({ amount: 2000 }, "BWP")).words).toMatch(
    /between 22,000 and 30,000 BWP.*no price so far above 500/s,
  );
  expect(converted(2000, { currency: "BWP" })).toMatch(/worth 22,000 BWP to 30,000 BWP.*have prices for is US\$500/);
});

test("a board is better from half a percent, if it is fresh and deep at that size", async () => {
  const { better, pay } = await ask({ amount: 100 });
  expect([pay, better]).toEqual([1004, { pay: { venue: "okx", total: 998.98 }, get: null }]);
});

test("a clear premium gives the amount at the official rate, and the difference", async () => {
  const { pricing, words } = await ask({ amount: 500 });
  expect(pricing).toMatchObject({ official: 3480, ask: { over_official: 1530 }, bid: { over_official: 1510 } });
  expect(words).toContain("At the official rate that is 3,480 BOB: you pay about 1,530 more");
  expect(converted(500)).toContain("about 1,530 BOB more than the 3,480 BOB at the official rate");
  expect(converted(5010, { unit: "local" })).toMatch(/you get US\$500 .*about US\$220 less than the US\$719.83/);
  expect((await ask({ amount: 500 }, "JPY")).pricing.official).toBeNull();
});

test("an amount of another base chooses its size in dollars", async () => {
  expect(await ask({ amount: "€4,000", base: "EUR" })).toMatchObject({ size_usd: 5000, pay: null, get: 49_000 });
  expect(converted(4000, { code: "EUR" })).toMatch(/No price.*you get 49,000 BOB At 12.25 BOB per EUR/);
});

test("two official rates give one figure, and no sides", () => {
  expect(converted(100, { currency: "JPY", code: "EUR" })).toMatch(/^100 EUR is worth 19,500 JPY At 195/);
});

test("a past day is priced from its fixings of each size", async () => {
  const date = "2026-01-20";
  expect(await ask({ amount: 100, date })).toMatchObject({ status: "ok", size_usd: 100, pay: 1004, get: 996 });
  expect(await ask({ amount: 5000, date })).toMatchObject({ status: "unfilled", pay: null, get: 49_000 });
  expect(await ask({ amount: 20_000, date })).toMatchObject({ status: "unfilled", pay: null, get: null });
});

test("an amount that can be read two ways says how it was read", async () => {
  const { amount, words } = await ask({ amount: "150.000" });
  expect([amount, words.split("\n").at(-1)]).toEqual([
    150,
    "The amount was read as 150. If you meant 150000, write that.",
  ]);
});
