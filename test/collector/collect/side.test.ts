import fc from "fast-check";
import { expect, test } from "vitest";
import { pagingPays, SideReading } from "../../../collector/collect/side.js";
import { binance } from "../../../collector/sources/p2p/binance.js";
import { bestPrices } from "../../../core/methods/quote.js";
import { boards } from "../../support/upstream.js";

/** Asks that take up to 100, at prices from 10 up. `more` changes the ads at some positions. */
const book = (count, more = () => ({})) =>
  Array.from({ length: count }, (_, i) => ({ price: 10 + i, min: 1, max: 100, ...more(i) }));

/** Reads the asks for these amounts. `alter` may change a request before the board sees it. */
async function read(ask, amounts, { alter = (body) => body, requestEachSize = false } = {}) {
  const [handler, sent] = [boards({ BOB: { ask } }), []];
  const json = async ({ url, body }) => {
    sent.push(body.transAmount ?? `page ${body.page}`);
    return handler({ url: new URL(url), body: alter(body) }).json;
  };
  const side = new SideReading(binance, { json }, "BOB", "ask", requestEachSize);
  await side.open();
  await side.readAhead(amounts);
  const prices = [];
  for (const amount of amounts) prices.push((await side.bestFor(amount)).map(({ price }) => price));
  return { side, sent, prices };
}

test("the first page answers a size that 8 of its ads accept, and a whole side answers all", async () => {
  expect((await read(book(150), [50, 100])).sent).toEqual(["page 1"]);
  expect(await read(book(20), [500])).toMatchObject({ sent: ["page 1"], prices: [[]] });
});

test("pages are taken where they are fewer than the sizes left, and the filter where they are not", async () => {
  expect((await read(book(45), [200, 300, 400])).sent).toEqual(["page 1", "page 2", "page 3"]);
  expect((await read(book(150), [50, 200, 300])).sent).toEqual(["page 1", "200", "300"]);
  expect([pagingPays([6, 5], 1, 7), pagingPays([1, 0], 1, 7), pagingPays([], 1, 7)]).toEqual([true, false, false]);
});

test("an ad whose stock falls short of the amount does not accept it", async () => {
  const ask = book(9, (i) => ({ available: i < 6 ? 1 : 1000 }));
  for (const requestEachSize of [false, true]) {
    expect((await read(ask, [50], { requestEachSize })).prices).toEqual([[16, 17, 18]]);
  }
});

test("with a request for each size, the board's filter is the judge of an ad's stock", async () => {
  const ask = book(3, (i) => [{ available: 1 }, { max: 20 }, {}][i]);
  const options = { alter: ({ transAmount: _, ...body }) => body, requestEachSize: true };
  expect((await read(ask, [50], options)).prices).toEqual([[10, 12]]);
});

test("an ad that slips to the next page counts once", async () => {
  const ask = book(25, (i) => (i === 19 || i === 24 ? { max: 1000 } : {}));
  const alter = (body) => {
    if (body.page === 2) ask.push({ price: 9, min: 1, max: 100 });
    return body;
  };
  const { side, prices } = await read(ask, [500], { alter });
  expect([prices, side.ads.length, side.total]).toEqual([[[29, 34]], 25, 25]);
});

test("a placement in one of the rows does not cost the depth its twentieth ad", async () => {
  const { side, sent } = await read([{ price: 1, min: 1, max: 100, placement: 2 }, ...book(60)], [50]);
  expect([sent, side.ads[0].price, side.ads[19].price]).toEqual([["page 1", "page 2"], 10, 29]);
});

test.each([
  ["ignores the amount", ({ transAmount: _, ...body }) => body],
  ["ignores the page", (body) => ({ ...body, page: 1 })],
  ["refuses later pages", (body) => (body.page > 1 ? { ...body, rows: 99 } : body)],
])("a board that %s still gives the right quotes", async (_, alter) => {
  const ask = book(70, (i) => (i > 66 ? { max: 1000 } : {}));
  for (const amounts of [[500], [200, 300, 400, 500]]) {
    expect((await read(ask, amounts, { alter })).prices.at(-1)).toEqual([77, 78, 79]);
  }
});

test("with neither a filter nor pages, a size is a gap and not an empty book", async () => {
  const alter = ({ transAmount: _, ...body }) => ({ ...body, page: 1 });
  await expect(read(book(40), [500], { alter })).rejects.toThrow("shape: the amount filter gave ads that do not");
});

test("any book gives the quotes of its ordinary ads, with or without a request for each size", async () => {
  const ad = fc.record({
    price: fc.integer({ min: 10, max: 30 }),
    min: fc.constantFrom(1, 50, 400),
    max: fc.constantFrom(100, 500, 500, 5000),
    available: fc.constantFrom(5, 20, 20, 1000),
  });
  const amounts = [10, 100, 400, 1000, 6000];
  const placement = fc.constantFrom(2, 8);
  await fc.assert(
    fc.asyncProperty(fc.array(ad, { maxLength: 90, size: "max" }), ad, placement, async (ask, paid, placement) => {
      const shown = ask.length > 0 ? [...ask, { ...paid, placement }] : ask;
      const expected = amounts.map((amount) => bestPrices(ask, "ask", amount));
      expect((await read(shown, amounts)).prices).toEqual(expected);
      const each = await read(shown, amounts, { requestEachSize: true });
      expect(each.prices).toEqual(expected);
      expect(each.sent.filter((request) => !request.startsWith("page"))).toHaveLength(ask.length > 0 ? 5 : 0);
    }),
    { numRuns: 30 },
  );
});
