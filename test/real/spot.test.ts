import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readOrderBook } from "../../collector/calculators/read-order-book.js";
import { readTape } from "../../collector/calculators/read-trades.js";
import { SourceError } from "../../collector/sources/failure.js";
import { pairOf, SPOT_VENUES } from "../../collector/sources/spot/markets.js";
import { brti } from "../../core/methods/brti.js";
import { bestPrices } from "../../core/methods/order-book.js";
import { cli } from "../support/cli.js";
import { recordedPath, recordedText } from "../support/recorded.js";
import { cannedClient } from "../support/spot.js";

const TRADES = "trades/bitflyer-btc-jpy-2018-01-28-and-29.csv.gz";
const text = (name) => recordedText(`spot/${name}.json`);
const json = (name) => JSON.parse(text(name));
const path = (name) => recordedPath(`spot/${name}.json`);
const adapterOf = (name) => SPOT_VENUES[name.split("-")[0]].adapter;
const sum = (values) => values.reduce((total, value) => total + Math.abs(Number(value)), 0);

const TICKERS = [
  [
    "bitflyer-ticker",
    "BTC/JPY",
    { bid: 495917, ask: 496019, bidSize: 0.7111, askSize: 1.08989001, volume: 13224.56948182, time: 1507003450750 },
  ],
  ["bitkub-ticker", "BTC/THB", { bid: 237650, ask: 239120, volume: 20.49275041 }],
  ["bitso-ticker", "BTC/MXN", { bid: 138050, ask: 139280.35, volume: 296.46126498, time: 1531901662000 }],
  ["bitstamp-ticker", "BTC/USD", { bid: 4401.37, ask: 4412.98, volume: 7913.73600771, time: 1507003445000 }],
  ["coinbase-ticker", "BTC/USD", { bid: 4417, ask: 4417.01, volume: 7878.23402368 }],
  ["gemini-ticker", "BTC/USD", { bid: 4407.81, ask: 4407.82, volume: 4835.1549187912 }],
  ["indodax-ticker", "BTC/IDR", { bid: 96501000, ask: 96574000, volume: 79.78584836, time: 1537069397000 }],
  ["kraken-ticker", "BCH/EUR", { bid: 354.3, ask: 355.4, volume: 4433.77288826 }],
  ["kraken-xbtusdt-ticker", "BTC/USDT", { bid: 105944.2, ask: 105944.3, volume: 163.28908096 }],
  ["luno-ticker", "BTC/ZAR", { bid: 61498, ask: 61499, volume: 484.441964, time: 1507003528577 }],
  ["mercado-ticker", "BTC/BRL", { bid: 14605, ask: 14700, volume: 364.01231592 }],
  [
    "upbit-ticker",
    "BTC/KRW",
    {
      bid: 7493000,
      ask: 7494000,
      bidSize: 0.24808852,
      askSize: 0.00759413,
      volume: 2610.95429354,
      time: 1531099286163,
    },
  ],
];

const first = (reply) => Object.values(reply.result)[0];
const both = ({ bids, asks }) => [...bids, ...asks];

/** Each book's best bid, and where its levels and their sizes are. */
const BOOKS = [
  ["bitfinex-book", 9130, (r) => r, 2],
  ["bitflyer-book", 865510, both, "size"],
  ["bitso-book", 165127.96, (r) => both(r.payload), "amount"],
  ["bitstamp-book", 10260.9, both, 1],
  ["bitstamp-usdtusd-book", 0.99948, both, 1],
  ["btcturk-book", 42101, (r) => both(r.data), 1],
  ["coinbase-book", 5362.39, both, 1],
  ["coinbase-deep-book", 112285.27, both, 1],
  ["gemini-book", 4407.81, both, "amount"],
  ["indodax-book", 96351000, (r) => [...r.buy, ...r.sell], 1],
  ["kraken-book", undefined, (r) => both(first(r)), 1],
  ["kraken-xbtusdt-book", 105944.2, (r) => both(first(r)), 1],
  ["luno-book", undefined, both, "volume"],
  ["mercado-book", undefined, both, 1],
  [
    "upbit-book",
    7493000,
    (r) =>
      r[0].orderbook_units.flatMap((u) => [
        [1, u.bid_size],
        [1, u.ask_size],
      ]),
    1,
  ],
];

/** Each tape's last trade, and where its trades and their sizes are. */
const TAPES = [
  ["bitflyer-fx-trades", [1571134017593, 918390, 0.58848762], (r) => r, "size"],
  ["bitkub-trades", [1536110648000, 237726, 0.276588], (r) => r.result, 2],
  ["bitstamp-trades", [1511935644000, 10235.98, 0.01], (r) => r, "amount"],
  ["gemini-trades", [1507050166815, 4280.01, 0.01909], (r) => r, "amount"],
  ["indodax-trades", [1537070198000, 96524000, 0.00529624], (r) => r, "amount"],
  ["kraken-trades", [1557906728205, 337.4, 1], first, 1],
  ["kraken-xbtusdt-trades", [1762820035982, 105899.4, 0.00009443], first, 1],
  ["luno-trades", [1563419833947, 146873, 0.068086], (r) => r.trades, "volume"],
  ["upbit-trades", [1531099281000, 7493000, 0.00671937], (r) => r, "trade_volume"],
];

describe("recorded replies", () => {
  it("are all in this test", () => {
    const tested = [...TICKERS, ...BOOKS, ...TAPES, ["bitkub-book"]].map(([name]) => `${name}.json`);
    expect(tested.sort()).toEqual(
      readdirSync(recordedPath("spot"))
        .filter((name) => name.endsWith(".json"))
        .sort(),
    );
  });

  it.each(TICKERS)("%s", async (name, market, expected) => {
    const client = cannedClient(({ pathname }) => {
      // Bitkub's and Mercado Bitcoin's replies were recorded from their older endpoints.
      if (/v3\/market|v4\/tickers/.test(pathname)) throw new SourceError("http", "HTTP 404");
      return text(pathname === "/v1/orderbook" ? "upbit-book" : name);
    });
    expect(await adapterOf(name).ticker(client, pairOf(market))).toEqual(expected);
  });

  it.each(BOOKS)("%s", async (name, bestBid, levelsOf, sizeKey) => {
    const raw = levelsOf(json(name)).filter((level) => Number(level.price ?? level[0]) > 0);
    const books = [await readOrderBook(path(name), {})];
    if (adapterOf(name).book)
      books.push(
        await adapterOf(name).book(
          cannedClient(() => text(name)),
          pairOf("BTC/USD"),
        ),
      );
    for (const book of books) {
      const { bid, ask } = bestPrices(book);
      expect(bid).toBe(bestBid ?? Number((json(name).bids ?? first(json(name)).bids).map((l) => l.price ?? l[0])[0]));
      expect(ask / bid).toSatisfy((ratio) => ratio > 1 && ratio < 1.01);
      expect(sum([...book.bid, ...book.ask].map(({ size }) => size)) / sum(raw.map((l) => l[sizeKey]))).toBeCloseTo(
        1,
        12,
      );
    }
  });

  it("bitkub-book holds only asks, and is refused", () =>
    expect(readOrderBook(path("bitkub-book"), {})).rejects.toThrow("one-sided"));

  it.each(TAPES)("%s", async (name, last, tradesOf, sizeKey) => {
    const raw = tradesOf(json(name));
    const { time, price, size } = await readTape(path(name), {}, () => {});
    const tapes = [[...time].map((at, i) => ({ time: at, price: price[i], size: size[i] }))];
    if (adapterOf(name).trades) {
      const client = cannedClient(() => text(name));
      // A recording cannot page on, so the second page is an empty one.
      const empty = name.startsWith("kraken") ? { error: [], result: { pair: [], last: "1000" } } : [];
      const paged = cannedClient(() => (paged.urls.length > 1 ? empty : text(name)));
      const span = { from: time[0] - 1, to: last[0] + 1 };
      tapes.push(
        await adapterOf(name).trades(name.startsWith("kraken") ? paged : client, pairOf("BTC/USD"), span, span.to),
      );
    }
    for (const trades of tapes) {
      expect(trades).toHaveLength(raw.length);
      expect([Math.floor(trades.at(-1).time), trades.at(-1).price, trades.at(-1).size]).toEqual(last);
      expect(sum(trades.map((trade) => trade.size))).toBeCloseTo(sum(raw.map((row) => row[sizeKey])), 8);
    }
  });
});

describe("right answers", () => {
  it.each([
    ["bitstamp-book", 100, 10249.086, 3, 55.78909, 5],
    ["bitflyer-book", 100, 866503.62, 2, 18.69413, 5],
    ["bitstamp-usdtusd-book", 1e6, 0.9986067, 7, 464085.81, 2],
  ])("BRTI of %s", async (name, cap, value, valueDigits, depth, depthDigits) => {
    const result = brti({ [name]: await readOrderBook(path(name), {}) }, { cap });
    expect(result).toMatchObject({
      value: expect.closeTo(value, valueDigits),
      depth: expect.closeTo(depth, depthDigits),
    });
  });

  it("QRTR of two days of bitFlyer", async () => {
    const { stdout, stderr } = await cli(["qrtr", recordedPath(TRADES)]);
    const lines = stdout.trimEnd().split("\n");
    expect(lines).toHaveLength(210_828);
    expect(Number(lines.at(-1).split(",")[1])).toBeCloseTo(1229197.3253, 4);
    expect(stderr).toContain("skipped 718 rows");
  });

  it.each([
    [28, 1288526.8327, 64],
    [29, 1247093.9639, 160],
  ])("QCRR on the %ith", async (day, value, count) => {
    const { stdout } = await cli(["qcrr", recordedPath(TRADES), "--at", `2018-01-${day}T16:00:00+09:00`]);
    expect(JSON.parse(stdout)).toMatchObject({ value: expect.closeTo(value, 4), count });
  });

  it("the graph of four exchanges' tickers", async () => {
    const file = "spot/tickers-four-exchanges-2020-04-07.csv";
    const { stdout } = await cli(["vwap", recordedPath(file)]);
    const rows = recordedText(file)
      .split("\n")
      .map((line) => line.split(","));
    const markets = rows
      .filter(([, , base, quote]) => base === "BTC" && quote === "USD")
      .map((row) => row.slice(4).map(Number));
    const expected =
      sum(markets.map(([bid, ask, volume]) => ((bid + ask) / 2) * volume)) / sum(markets.map((m) => m[2]));
    expect(Number(/^BTC,(.*),USD BTC$/m.exec(stdout)[1])).toBeCloseTo(expected, 6);
  });
});
