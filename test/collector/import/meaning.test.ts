import { describe, expect, test } from "vitest";
import { fileOf, lastQrtr, quoted, run } from "./support.js";

const T = "2026-03-02T10:00:00Z";
const words = (flags) => flags.split(" ").filter(Boolean);
/** Lines set off by `|`, of which all but the first start with the time. */
const timed = (text) => fileOf(`time,${text.replaceAll("|", `\n${T},`)}\n`);

describe("trades", () => {
  test.each([
    ["price,size,exchange|100,1,Kraken|200,1,Bitstamp", "--venue kraken", 100],
    ["price,size,exchange|100,1,a|200,1,b|900,1,c", "--where exchange=a --where Exchange=B", 150],
    ["price,size,base,quote|100,1,BTC,EUR|200,1,BTC,USD|900,1,ETH,USD", "--pair btc-usd", 200],
    ["price,size,pair|100,1,BTC/EUR|200,1,btc-eur", "", 150],
    ["price,size,quote|100,1,100|200,1,200", "", 150],
    ["price,size,Status|100,1,FILLED|,,CANCELED|200,1,Completed", "", 150],
    ["price,size,type|100,1,buy|1,1,Deposit|200,1,sell", "", 150],
    ["price,Quantity,Amount|100,3,300|200,1,200", "", 125],
    ["price,Amount,Total|100,3,300|200,1,200", "", 125],
    ["price,Amount,Coins|100,300,3|200,200,1", "--columns size=Amount", 140],
    ["price,size,txid|100,1,T1|200,1,T2|100,1,T1", "", 150],
    ["price,size|100,1|100,1|400,1", "", 200],
    ['price,size|"$80,000.5",1|$ 80001.5,1', "", 80001],
    ["pair,price,Executed,Amount|SOLUSDT,100,3SOL,300USDT|SOLUSDT,200,1SOL,200USDT", "", 125],
  ])("%s %s", async (text, flags, value) => expect((await lastQrtr(timed(text), ...words(flags))).value).toBe(value));

  test.each([
    ["price,size,exchange|100,1,Kraken|200,1,Bitstamp", "", /"Kraken", "Bitstamp".*--venue/],
    ["price,size,quote|100,1,EUR|200,1,USD", "", /"EUR", "USD".*--pair/],
    ["price,size,market_type|100,1,spot|200,1,perpetual", "", /--where "market_type=spot"/],
    ["price,size,status|100,1,Filled|200,1,Partial", "", /"Filled", "Partial".*--where/],
    ["price,size,pair|100,1,BTC/EUR", "--pair ETH/EUR", /no trades that can be used: 1 row of another pair/],
    ["price,size|100,1", "--where pair=X", /--where: no column "pair"/],
    ["price,Amount,Coins|100,300,3|200,200,1", "", /"Amount" is the price times "Coins"/],
    ["pair,price,amount|SOLUSDT,100,300USDT", "", /line 2: .*is a total/],
    ["pair,price,Amount (USDT)|SOLUSDT,100,300", "", /line 2: .*is a total/],
    ["pair,price,size|SOLUSDT,100,3ETH", "", /ETH contradicts the pair/],
    ["price,size|100,3SOL|200,1ETH", "", /line 3: .*one unit/],
    ["price,size|100,3K", "", /not a number/],
    ["price,size|100,3 MM", "", /not a number/],
  ])("%s %s is refused", async (text, flags, message) =>
    expect((await lastQrtr(timed(text), ...words(flags))).error).toMatch(message),
  );

  test.each([
    [`date,timestamp,price,size\n2026-03-02,1772445600250,1,1`, "2026-03-02T10:00:00.250Z"],
    [`datetime,timestamp,price,size\n2026-03-02 06:00:00,1772445600,1,1`, T],
    [`timestamp,datetime,price,size\n1772445600,2026-03-02T10:00:00.250Z,1,1`, "2026-03-02T10:00:00.250Z"],
  ])("times that agree: %j", async (text, time) =>
    expect((await lastQrtr(fileOf(text))).stdout).toContain(`${time},1`),
  );

  test("times that differ, in any row, are refused", async () => {
    const text = `timestamp,created_at,price,size\n1772445600,${T},1,1\n1772445660,${T},1,1\n`;
    expect((await lastQrtr(fileOf(text))).error).toMatch(/line 3: .*could each be time/);
  });

  test.each([
    [
      "Binance's dump",
      "7,100,3,300,1772445600000,True,True\n8,200,1,200,1772445600000,False,True\n",
      "id=1,price=2,size=3,time=5",
    ],
    ["decimal commas", "1772445600;100,0;3,0\n1772445600;200,0;1,0\n", "time=1,price=2,size=3"],
    ["a header of other names", "a,b,c\n1772445600,100,3\n1772445600,200,1\n", "time=1,price=2,size=3"],
    ["pandas' numbered columns", "0,1,2\n1772445600,100,3\n1772445600,200,1\n", "time=0,price=1,size=2"],
    ["a list of lists", "[[1772445600,100,3],[1772445600,200,1]]", "time=1,price=2,size=3"],
    ["lines of lists", "[1772445600,100,3]\n[1772445600,200,1]\n", "time=1,price=2,size=3"],
    ["lists in a reply", '{"data":[[1772445600,100,3],[1772445600,200,1]]}', "time=1,price=2,size=3"],
    ["lists under a header", '[["time","price","n"],[1772445600,100,3],[1772445600,200,1]]', "size=n"],
  ])("positions read %s", async (_, text, columns) => {
    expect(await lastQrtr(fileOf(text), "--columns", columns)).toMatchObject({ value: 125, trades: 2 });
  });
});

describe("ads", () => {
  const HEAD = "currency,side,price,min_amount,max_amount";
  const book = (header, ...rows) => timed([`${HEAD},${header}`, ...rows].join("|"));
  const ask = (price, more) => `BOB,ask,${price},10,900000,${more}`;

  test.each([
    ["pair", "USDT/BOB", "BTC/BOB", ""],
    ["market", "BOLIVIA", "ETHBOB", ""],
    ["crypto", "Tether", "usdc", ""],
    ["asset", "USDC", "USDT", "--where asset=USDC"],
    ["is_promoted", "False", "True", ""],
    ["privilege_type", "1.0", "8.0", ""],
    ["status", "online", "offline", ""],
    ["exchange", "OKX", "Binance P2P", "--venue okx"],
    ["usdt_available", "900", "12", ""],
    ["available_bob", "9000", "900", ""],
    ["available", "9000 BOB", "12 USDT", ""],
  ])("%s: %s counts, and %s does not", async (column, kept, left, flags) => {
    const { quotes } = await quoted(book(column, ask(9.6, kept), ask(9.4, left)), ...words(flags));
    expect(quotes).toEqual([[null, 9.6, 0, 1]]);
  });

  test("the file's venue is used, two are refused, and other columns are named", async () => {
    expect((await quoted(book("platform,remark", ask(9.6, "OKX,x")))).stdout).toMatch(
      /Venue: okx.\nColumns not used: "remark"/,
    );
    expect((await quoted(book("platform", ask(9.6, "OKX"), ask(9.6, "Bybit")))).error).toMatch(
      /"OKX", "Bybit".*--venue/,
    );
  });

  test.each([
    [`${HEAD}|BOB,ask,9.6 ARS,10,900000`, /price is in ARS, and the row's currency is BOB/],
    [`${HEAD}|BOB,ask,9.6,$10,$900`, /min_amount is in \$/],
    ["currency,side,price,Min (USDT),Max (USDT)|BOB,ask,9.6,10,900", /min_amount is in USDT/],
    [
      "currency,side,price,available,limiteMinimo,limiteMaximo|BOB,ask,9.6,900,9000,9999",
      /no column min_amount, max_amount/,
    ],
    ["currency,side,price|BOB,ask,9.6", /need their stock/],
  ])("%s is refused", async (text, message) => expect((await quoted(timed(text))).error).toMatch(message));

  test.each([
    [`${HEAD}|BOB,Vente,9.6,10,900000|BOB,achat,9.5,10,900000`, "--buy-means bid"],
    [`${HEAD}|BOB,venda,9.5,10,900000|BOB,COMPRA,9.6,10,900000`, "--buy-means ask"],
    [`${HEAD}|BOB,ask,Bs 9.60,10,900000|BOB,bid,9.5,10,900000|ARS,bid,$1490,10,900000`, "--currency BOB"],
    [
      "tradeType,adv.tradeType,adv.fiatUnit,adv.price,adv.minSingleTransAmount,adv.maxSingleTransAmount|BUY,SELL,BOB,9.6,10,900000|SELL,BUY,BOB,9.5,10,900000",
      "",
    ],
    [
      "side,currencyId,tokenId,price,minAmount,maxAmount,lastQuantity|1,BOB,USDT,9.6,10,900000,900|0,BOB,USDT,9.5,10,900000,900",
      "",
    ],
  ])("%s %s", async (text, flags) =>
    expect((await quoted(timed(text), ...words(flags))).quotes).toEqual([[9.5, 9.6, 1, 1]]),
  );

  test("a file of one side and one moment, with a warning where it looks like the other side", async () => {
    const path = fileOf(`price,min,max\n${[9.5, 9.4, 9.3, 9.2, 9.1].map((price) => `${price},10,900000\n`).join("")}`);
    const flags = ["--currency", "BOB", "--time", T, "--side"];
    expect(await quoted(path, ...flags, "bid")).toMatchObject({ quotes: [[9.3, null, 5, 0]], stderr: "" });
    expect((await quoted(path, ...flags, "ask")).stderr).toMatch(/look swapped/);
  });

  const okx = (price) => ({
    price,
    availableAmount: "900",
    quoteMinAmountPerOrder: "10",
    quoteMaxAmountPerOrder: "9000",
    quoteCurrency: "bob",
  });
  const bybit = (price, side) => ({
    price,
    side,
    lastQuantity: "900",
    minAmount: "10",
    maxAmount: "9000",
    currencyId: "BOB",
  });
  const binance = (price, tradeType, privilegeType = null) => ({
    adv: { price, tradeType, fiatUnit: "BOB", minSingleTransAmount: "10", maxSingleTransAmount: "9000" },
    privilegeType,
  });
  const plain = (price) => ({ price, min: 10, max: 9000 });

  test.each([
    ["okx", [{ ts: T, response: { code: 0, data: { buy: [okx("9.5")], sell: [okx("9.6")] } } }]],
    ["bybit", [{ time_now: "1772445600.5", ret_code: 0, result: { items: [bybit("9.5", 0), bybit("9.6", 1)] } }]],
    [
      "binance",
      [
        { time: T, code: "083932", data: null },
        { time: T, tradeType: "BUY", data: [binance("9.6", "SELL"), binance("9.9", "SELL", 8)] },
        { time: T, ...binance("9.5", "BUY") },
      ],
    ],
    ["binance", [{ time: T, fiat: "BOB", bids: [plain(9.5)], asks: [plain(9.6)] }]],
  ])("replies of %s", async (venue, replies) => {
    const { quotes, stdout } = await quoted(fileOf(replies.map((reply) => JSON.stringify(reply)).join("\n")));
    expect([quotes, stdout]).toEqual([[[9.5, 9.6, 1, 1]], expect.stringContaining(`Venue: ${venue}`)]);
  });

  test("a bad ad in a reply is named", async () => {
    expect((await quoted(fileOf({ time: T, data: [binance("x", "SELL")] }))).error).toMatch(
      /line 1: .*data.0.adv.price/,
    );
  });
});

describe("books", () => {
  const table = (text) => fileOf(text.replaceAll("|", "\n"));

  test.each([
    ["time,side,price,size|1,bid,99,1|2,bid,98,1|3,ask,101,1|3,ask,102,1", ""],
    ["price,size|99,1|101,-1", "--signed-sizes"],
    ["time,side,price,size|1,bid,9,1|1,ask,11,1|2,bid,99,1|2,ask,101,1", "--where time=2"],
    [
      "time,type,side,price,size|1,snapshot,bid,9,1|1,snapshot,ask,11,1|2,update,bid,9,2|3,snapshot,bid,99,1|3,snapshot,ask,101,1",
      "",
    ],
    ["symbol,side,price,size|A,b,99,1|A,a,101,1|B,b,100.5,1", "--pair A"],
  ])("%s %s", async (text, flags) =>
    expect(JSON.parse((await run("brti", table(text), ...words(flags))).stdout).value).toBe(100),
  );

  test.each([
    ["time,side,price,size|1,bid,99,1|1,ask,101,1|2,bid,98,1|2,ask,103,1", /several books.*--where "time=2"/],
    ["side,price,size|bid,99,1|ask,101,1|ask,102,1|ask,101,0", /stream's updates.*the ask at 101 changes/],
    ["is_snapshot,side,price,size|false,bid,99,1|false,ask,101,1", /updates and no snapshot/],
    ["action,id,side,price,size|partial,1,bid,99,1|partial,2,ask,101,1|delete,2,ask,101,1", /stream of order events/],
    ["symbol,side,price,size|A,bid,99,1|B,ask,101,1", /"A", "B".*--pair/],
    ['{"e":"depthUpdate","bids":[[99,1]],"asks":[[101,1]]}', /a stream's update/],
    ['{"bids":[[99,1]],"asks":[[101,1]]}|{"bids":[[99,0]],"asks":[]}', /2 JSON messages/],
    ["[[99,1,1],[101,1,-1],[101,0,-1]]", /removes a level/],
  ])("%s is refused", async (text, message) => expect((await run("brti", table(text))).error).toMatch(message));
});

test("vwap leaves out derivatives, and refuses a volume in the quote asset", async () => {
  const head = "exchange,base,quote,bid,ask,volume";
  const { stdout } = await run("vwap", timed(`${head},market_type|a,BTC,USD,99,101,1,spot|b,BTC,USD,199,201,1,swap`));
  expect(stdout).toContain("BTC,100,");
  expect((await run("vwap", timed(`${head}|a,BTC,USD,99,101,500 USD`))).error).toMatch(/volume is in USD/);
});
