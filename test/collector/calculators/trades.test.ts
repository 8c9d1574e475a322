import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readOrderBook } from "../../../collector/calculators/read-order-book.js";
import { readQuotes } from "../../../collector/calculators/read-quotes.js";
import { readTape } from "../../../collector/calculators/read-trades.js";
import { tempDir } from "../../support/cli.js";

const T = 1768910400;

function fileOf(content) {
  const path = join(tempDir(), "input");
  writeFileSync(
    path,
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 1),
  );
  return path;
}

const tapeOf = async (content, warn = () => {}) => readTape(fileOf(content), {}, warn);

describe("trades", () => {
  it.each([
    ["gzip", gzipSync(`time,price,size\n${T},10,2\n`)],
    ["bitFlyer", [{ id: 1, exec_date: "2026-01-20T12:00:00", price: 10, size: 2 }]],
    ["Bitstamp", [{ date: `${T}`, tid: "1", price: "10", amount: "2" }]],
    ["Gemini", [{ timestamp: T - 1, timestampms: T * 1000, price: "10", amount: "2" }]],
    ["Kraken", { error: [], result: { XXBTZUSD: [["10", "2", T, "b", "l", "", 1]], last: "1" } }],
    ["Bitfinex", [[1, T * 1000, -2, 10]]],
    ["Bitkub", { error: 0, result: [[T, "10", "2", "SELL"]] }],
    ["Luno", { trades: [{ sequence: 1, timestamp: T * 1000, price: "10", volume: "2" }] }],
    ["JSON Lines", `{"time":${T},"price":10,"size":2}\n`],
  ])("reads %s", async (_, content) => {
    expect(Object.values(await tapeOf(content)).map((column) => [...column])).toEqual([[T * 1000], [10], [2]]);
  });

  it("sorts by time, id and file order, and counts rows without a time", async () => {
    const rows = [
      [T, 3, "90071992547409931"],
      [T, 4, "90071992547409932"],
      [T, 2, '"1,000"'],
      ["", 9, 1],
      [T, 1, 999],
      [T + 1, 5, 1],
      [T + 1, 6, 1],
    ];
    const warnings = [];
    const text = `time,price,id,size\n${rows.map((row) => `${row},1\n`).join("")}`;
    expect([...(await tapeOf(text, (message) => warnings.push(message))).price]).toEqual([1, 2, 3, 4, 5, 6]);
    expect(warnings).toEqual([expect.stringContaining("skipped 1 row without a time")]);
  });

  it.each([
    ["", /is empty/],
    ["time,price,size\n", /holds no trades/],
    ["time,price,size\n,1,1\n", /no trades that can be used: 1 row without a time/],
    [`time,price,size\n${T},1,-2\n`, /line 2: size "-2" cannot be negative/],
    [{ error: ["EQuery:Unknown asset pair"] }, /venue's error/],
    [[[T, 2, 3]], /no header.*time=1/],
    ['{"trades":[{"a":', /not valid JSON/],
  ])("refuses %j", (content, message) => expect(tapeOf(content)).rejects.toThrow(message));
});

describe("books", () => {
  it.each([
    ["side,price,size\nbid,9,1\nASK,10,2\n"],
    [
      [
        { side: "buy", price: 9, amount: 1 },
        { side: "sell", price: 10, amount: 2 },
      ],
    ],
    [
      {
        bids: [
          ["9", "1"],
          ["0.00", "5"],
        ],
        asks: [["10", "2"]],
      },
    ],
    [{ success: true, payload: { bids: [{ price: "9", amount: "1" }], asks: [{ price: "10", amount: "2" }] } }],
    [{ error: [], result: { XXBTZUSD: { bids: [["9", "1", T]], asks: [["10", "2", T]] } } }],
    [{ buy: [[9, "1"]], sell: [[10, "2"]] }],
    [[{ orderbook_units: [{ bid_price: 9, bid_size: 1, ask_price: 10, ask_size: 2 }] }]],
    [
      [
        [9, 4, 1],
        [10, 4, -2],
      ],
    ],
  ])("reads %j", async (content) => {
    expect(await readOrderBook(fileOf(content), {})).toEqual({
      bid: [{ price: 9, size: 1 }],
      ask: [{ price: 10, size: 2 }],
    });
  });

  it.each([
    [
      {
        bids: [
          [9, 1],
          [8, -1],
        ],
        asks: [],
      },
      /bids\[1\]: size "-1" cannot be negative/,
    ],
    [{ bids: [[9, ""]], asks: [] }, /bids\[0\]: size "" is not a number/],
    [{ last: 5 }, /no bids and asks/],
    ["side,price,size\nup,1,1\n", /line 2: side "up"/],
  ])("refuses %j", (content, message) => expect(readOrderBook(fileOf(content), {})).rejects.toThrow(message));
});

it("takes a quote without a rank, among some that have one, as not legitimate", async () => {
  const text = `time,exchange,base,quote,bid,ask,volume,rank\n${T},A,btc,usd,1,2,3,2\n${T},B,btc,usd,1,2,3,\n`;
  expect(await readQuotes(fileOf(text), {}, () => {})).toMatchObject([
    { exchange: "a", base: "BTC", rank: 2 },
    { exchange: "b", rank: null },
  ]);
});
