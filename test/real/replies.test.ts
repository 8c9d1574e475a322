import { expect, test } from "vitest";
import { bancaDItaliaRates } from "../../collector/sources/official/banca-d-italia.js";
import { frankfurterRates } from "../../collector/sources/official/frankfurter.js";
import { BOARDS } from "../../collector/sources/p2p/boards.js";
import { CURRENCIES } from "../../core/currencies/currencies.js";
import { bestPrices } from "../../core/methods/quote.js";
import { recordedText } from "../support/recorded.js";
import { clientOf } from "../support/upstream.js";

const serving = async (name) => (await clientOf([() => ({ text: recordedText(name) })])).client;
const adOf = ({ adv, advertiser }) => ({
  price: +adv.price,
  min: +adv.minSingleTransAmount,
  max: +adv.dynamicMaxSingleTransAmount,
  statedMax: +adv.maxSingleTransAmount,
  available: +adv.surplusAmount,
  id: adv.advNo,
  advertiser: advertiser.userNo,
  methods: adv.tradeMethods.map(({ tradeMethodName }) => tradeMethodName ?? expect.any(String)),
});

test("each of the 126 recorded Binance pages gives its ordinary ads, already in price order", async () => {
  const pages = recordedText("p2p-replies/pages-2026.jsonl.gz").trim().split("\n").map(JSON.parse);
  let data = [];
  let placements = 0;
  const { client } = await clientOf([() => ({ json: { code: "000000", success: true, data } })]);
  for (const page of pages) {
    data = page.data;
    const side = page.tradeType === "BUY" ? "ask" : "bid";
    const { ads } = await BOARDS.binance.page(client, page.fiat, side);
    expect(ads).toEqual(data.filter((item) => item.privilegeType !== 8).map(adOf));
    expect(bestPrices(ads, side)).toEqual(ads.slice(0, 8).map((ad) => ad.price));
    placements += data.length - ads.length;
  }
  expect([pages.length, placements]).toEqual([126, 66]);
});

test.each([
  ["try-bids", "TRY", "bid"],
  ["rub-asks", "RUB", "ask"],
  ["empty", "BOB", "ask"],
])("the whole reply %s parses", async (name, fiat, side) => {
  const file = `p2p-replies/${name}.json`;
  const { ads } = await BOARDS.binance.page(await serving(file), fiat, side);
  expect(ads).toEqual(JSON.parse(recordedText(file)).data.map(adOf));
});

test("Binance's error inside HTTP 200 is a failure", async () => {
  const client = await serving("p2p-replies/error-083932.json");
  await expect(BOARDS.binance.page(client, "RUB", "ask")).rejects.toThrow("refused: code 083932");
});

test("the project's list holds all 112 of Binance's fiats", () => {
  const codes = recordedText("p2p-replies/fiat-codes-2026-10-11.txt").trim().split(" ");
  expect(codes.filter((code) => CURRENCIES.includes(code))).toHaveLength(112);
});

test("OKX's reply parses", async () => {
  const { ads } = await BOARDS.okx.page(await serving("p2p-replies/okx-uah-bids.json"), "UAH", "bid");
  expect(ads).toHaveLength(10);
  expect(ads[0]).toMatchObject({ price: 49, min: 20000, max: 327448.38, available: 6682.62 });
});

test("Frankfurter's reply parses, each row with its own date", async () => {
  const file = "official/frankfurter-usd-2026-10-17.json";
  const rows = JSON.parse(recordedText(file)).filter((row) => row.quote !== "USD");
  expect(await frankfurterRates(await serving(file))).toEqual(
    rows.map(({ date, quote, rate }) => ({ date, currency: quote, rate, provider: "blend" })),
  );
});

test("Banca d'Italia's CSV and JSON parse into rates per dollar", async () => {
  const read = async (date, form) => {
    const rates = await bancaDItaliaRates(await serving(`official/banca-d-italia-${date}.${form}`), date);
    expect(new Set(rates.map((rate) => rate.date))).toEqual(new Set([date]));
    return Object.fromEntries(rates.map(({ currency, rate }) => [currency, rate]));
  };
  const csv = await read("2026-02-09", "csv");
  expect(csv.ARS).toBeCloseTo(1701.7611 / 1.1886, 5);
  expect(csv.EUR).toBeCloseTo(1 / 1.1886, 9);
  expect(csv.AED).toBeCloseTo(3.6725, 3);
  expect([csv.RUB, csv.USD]).toEqual([undefined, undefined]);
  const json = await read("2022-06-28", "json");
  expect(json.AED).toBeCloseTo(3.6725, 3);
  expect(json.AFN / json.EUR).toBeCloseTo(93.2061, 5);
});
