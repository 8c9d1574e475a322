import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { recordedHandler } from "../../../collector/replay/recorded.js";
import { BOARDS } from "../../../collector/sources/p2p/boards.js";
import { recorder } from "../../../collector/sources/recording.js";
import { bestPrices, quoteOf } from "../../../core/methods/quote.js";
import { tempDir } from "../../support/cli.js";
import { ads, boards, clientOf } from "../../support/upstream.js";

const { binance, okx, bybit } = BOARDS;
const item = (price, privilegeType = null, adv = {}) => ({
  adv: { price, minSingleTransAmount: "1", maxSingleTransAmount: "99999", ...adv },
  privilegeType,
});
const reply = (data, total = data.length) => ({ json: { code: "000000", success: true, data, total } });

describe.each([binance, okx, bybit])("$name", (board) => {
  const books = { BOB: { bid: ads(9.4, 9.5), ask: ads(9.7, 9.6) } };

  test("reads each side as asked", async () => {
    const { client } = await clientOf([boards(books)]);
    expect(bestPrices((await board.page(client, "BOB", "bid")).ads, "bid")).toEqual([9.5, 9.4]);
    expect(bestPrices((await board.page(client, "BOB", "ask")).ads, "ask")).toEqual([9.6, 9.7]);
  });

  test("is recorded without identities, and replays the same", async () => {
    const folder = tempDir();
    const live = await clientOf([boards(books)], { onReply: recorder(folder) });
    const page = await board.page(live.client, "BOB", "bid");
    const kept = readFileSync(join(folder, readdirSync(folder)[0]), "utf8");
    expect(kept).toContain("nickName");
    expect(kept).not.toContain("simulated advertiser");
    const again = await clientOf([recordedHandler(folder)]);
    const anonymous = page.ads.map((ad) => ({ ...ad, id: undefined, advertiser: undefined }));
    expect(await board.page(again.client, "BOB", "bid")).toEqual({ ...page, ads: anonymous });
  });

  test.each([
    ["currency", /"bob"/gi, '"ARS"'],
    ["asset", /"usdt"/gi, '"BTC"'],
  ])("refuses ads that name another %s", async (_, ours, other) => {
    const swapped = (request) => ({ text: JSON.stringify(boards(books)(request).json).replace(ours, other) });
    const { client } = await clientOf([swapped]);
    await expect(board.page(client, "BOB", "bid")).rejects.toThrow(/^shape: asked for USDT BOB .* (ARS|BTC)/);
  });

  test.each([{}, [], null, { code: 0, ret_code: 0, data: {}, result: {} }])(
    "takes %j for a changed shape",
    async (json) => {
      const { client } = await clientOf([() => ({ json })]);
      await expect(board.page(client, "BOB", "bid")).rejects.toMatchObject({ kind: "shape" });
    },
  );
});

test("Binance is asked from the taker's side, with a whole amount", async () => {
  const { client, server } = await clientOf([() => reply([])]);
  await binance.search(client, "BOB", "ask", { amount: 4753 });
  await binance.page(client, "BOB", "bid");
  const common = { asset: "USDT", fiat: "BOB", page: 1, classifies: ["mass", "profession", "fiat_trade"] };
  expect(server.requests.map(({ body }) => body)).toEqual([
    { ...common, tradeType: "BUY", rows: 20, transAmount: "4753" },
    { ...common, tradeType: "SELL", rows: 20 },
  ]);
});

test("paid placements are dropped, and type 1 is an ordinary ad", async () => {
  const { client } = await clientOf([
    () => reply([item("11.46", 8), item("11.85", 1), item("11.2", 2), item("11.84"), item("11.83")]),
  ]);
  const prices = bestPrices((await binance.page(client, "BOB", "bid")).ads, "bid");
  expect([quoteOf(prices), prices.length]).toEqual([11.84, 3]);
});

test("a payment method that one ad leaves unnamed takes its name from another", async () => {
  const paidBy = (...tradeMethods) => item("9", null, { tradeMethods });
  const rows = [
    paidBy({ identifier: "BANK", tradeMethodName: null }, { identifier: "Wise" }),
    paidBy({ identifier: "BANK", tradeMethodName: "Bank Transfer" }),
    item("9", null, { tradeMethods: "changed" }),
  ];
  const { ads } = await binance.page((await clientOf([() => reply(rows)])).client, "BOB", "ask");
  expect(ads.map((ad) => ad.methods)).toEqual([["Bank Transfer", "Wise"], ["Bank Transfer"], undefined]);
});

test("a first page with none of the ads that it counts is no empty book", async () => {
  const { client } = await clientOf([() => reply([], 30)]);
  await expect(binance.page(client, "BOB", "ask")).rejects.toThrow("shape: data: none of 30 ads");
});

test("an extra placement does not make a cut book look whole", async () => {
  const rows = [item("1", 8), ...Array.from({ length: 20 }, () => item("2"))];
  const { client } = await clientOf([() => reply(rows, 21)]);
  expect((await binance.page(client, "BOB", "ask")).whole).toBe(false);
});

test.each([{ tradeType: "BUY" }, { fiatUnit: "ARS" }, { price: "" }, { price: "0" }])(
  "an ask with %j is refused",
  async (adv) => {
    const { client } = await clientOf([() => reply([item("9", null, adv)])]);
    await expect(binance.page(client, "BOB", "ask")).rejects.toMatchObject({ kind: "shape" });
  },
);

test("OKX tells an unlisted fiat from an error", async () => {
  const unlisted = await clientOf([boards({})]);
  await expect(okx.page(unlisted.client, "BOB", "ask")).rejects.toMatchObject({ kind: "unlisted" });
  expect(unlisted.server.requests[0].url.searchParams.get("side")).toBe("sell");
  const failing = await clientOf([() => ({ json: { code: 50013, msg: "busy" } })]);
  await expect(okx.page(failing.client, "BOB", "ask")).rejects.toThrow("refused: code 50013 busy");
});

test("Bybit is paged to the end of the book, or to a bound", async () => {
  const book = (count) => boards({ NGN: { ask: ads(...Array.from({ length: count }, (_, i) => 1000 + i)) } });
  const short = await clientOf([book(120)]);
  expect((await bybit.page(short.client, "NGN", "ask")).ads).toHaveLength(120);
  expect(short.server.requests.map(({ body }) => body.side + body.page)).toEqual(["11", "12", "13"]);
  const long = await clientOf([book(1000)]);
  expect((await bybit.page(long.client, "NGN", "ask")).whole).toBe(false);
  expect(long.client.requests).toBe(6);
});

test("a Bybit page that is shorter than was asked for does not end a longer book", async () => {
  const book = boards({ UAH: { ask: ads(...Array.from({ length: 45 }, (_, i) => 46 + i)) } });
  const { client } = await clientOf([(request) => book({ ...request, body: { ...request.body, size: "20" } })]);
  const page = await bybit.page(client, "UAH", "ask");
  expect([page.ads.length, page.whole, client.requests]).toEqual([45, true, 3]);
});
