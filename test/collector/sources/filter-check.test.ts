import { expect, test } from "vitest";
import { binance } from "../../../collector/sources/p2p/binance.js";
import { checkFilter } from "../../../collector/sources/p2p/filter-check.js";
import { boards, clientOf } from "../../support/upstream.js";

/** The stock of the first six stops at 500, short of their stated maximum. */
const ask = Array.from({ length: 9 }, (_, i) => ({ price: 10, min: 100, max: 9000, available: i < 6 ? 50 : 1000 }));

/** A board whose filter sees `filtered(n)` on its nth use. */
async function check(filtered) {
  let uses = 0;
  const board = (request) => boards({ ARS: { ask: request.body.transAmount ? filtered(uses++) : ask } })(request);
  return checkFilter(binance, (await clientOf([board])).client, "ARS");
}

test("a filter that tests the stock agrees, even if an ad is away for a moment", async () => {
  expect(await check((use) => ask.slice(0, use === 0 ? 8 : 9))).toBe(
    "both pick 3 of 9 ads for 501 ARS; stock rules out 6",
  );
});

test("a filter that leaves out an ad is reported, with the setting to use", async () => {
  await expect(check(() => ask.slice(0, 8))).rejects.toThrow(/leaves out 1; set "requestEachSize": true/);
});

test("a filter that tests only the stated maximum is reported", async () => {
  const board = (request) => boards({ ARS: { ask } })({ ...request, body: { ...request.body, transAmount: null } });
  await expect(checkFilter(binance, (await clientOf([board])).client, "ARS")).rejects.toThrow("adds 6 ads to ours");
});
