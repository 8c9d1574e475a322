import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readQuotes } from "../../../collector/calculators/read-quotes.js";
import { readTape } from "../../../collector/calculators/read-trades.js";
import { readAds } from "../../../collector/import/read-ads.js";
import { UserError } from "../../../core/errors.js";
import { tempDir } from "../../support/cli.js";
import { csv, ORDINARY, REFUSED } from "../../support/variants.js";

const table = (...lines) => lines.map((line) => line.split(","));
const quiet = () => {};

const KINDS = {
  ads: {
    rows: table(
      "time,currency,side,price,min_amount,max_amount,available",
      "2026-01-20T12:00:05Z,USD,bid,1.014,10,2500,1200",
      "2026-01-20T12:00:05Z,ARS,ask,1490.905,15000,1234567.5,830.25",
      "2026-01-20T19:30:00Z,BOB,ask,9.52,100,7000,950",
    ),
    async read(path, options) {
      const ads = [];
      await readAds(path, options, (ad) => ads.push(ad));
      return ads;
    },
    prices: (ads) => ads.map(({ price }) => price),
  },
  trades: {
    rows: table(
      "time,price,size",
      "2026-01-20T12:00:05Z,1.014,2500",
      "2026-01-20T12:00:09Z,1490.905,0.125",
      "2026-01-20T19:30:00Z,9.52,1234567.5",
    ),
    read: (path, options) => readTape(path, options, quiet),
    prices: (tape) => [...tape.price],
  },
  quotes: {
    rows: table(
      "time,exchange,base,quote,bid,ask,volume",
      "2026-01-20T19:29:05Z,binance,EUR,USD,1.014,1.015,2500",
      "2026-01-20T19:29:09Z,bitso,USDT,ARS,1490.905,1491,1234567.5",
      "2026-01-20T19:30:00Z,luno,USDT,BOB,9.52,9.6,0.125",
    ),
    read: (path, options) => readQuotes(path, options, quiet),
    prices: (quotes) => quotes.map(({ bid }) => bid),
  },
};

const path = join(tempDir(), "file.csv");

describe.each(Object.entries(KINDS))("a file of %s", (_, kind) => {
  const read = (contents, options = {}) => {
    writeFileSync(path, contents);
    return kind.read(path, options);
  };

  test("reads plainly", async () => expect(kind.prices(await read(csv(kind.rows)))).toEqual([1.014, 1490.905, 9.52]));

  test.for(ORDINARY)("reads the same with %s", async ([, write, options]) => {
    expect(await read(write(kind.rows), options)).toEqual(await read(csv(kind.rows)));
  });

  test.for(REFUSED)("is refused for %s", async ([, write, message]) => {
    const error = await read(write(kind.rows)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toMatch(message);
  });
});
