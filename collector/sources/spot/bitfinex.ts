import { z } from "zod";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape, price } from "../reply.js";
import { type Pair, type SpotAdapter, tradable } from "./adapter.js";
import { pageForward } from "./paging.js";

const PAGE = 10_000;

const skip = z.unknown();
const ticker = z.tuple([price, skip, price, skip, skip, skip, skip, amount], skip);
/** The amount is positive for a bid or a purchase, and negative for an ask or a sale. */
const book = z.array(z.tuple([amount, z.int(), z.number()], skip));
const tape = z.array(z.tuple([z.int(), amount, z.number(), price], skip));

const symbol = ({ base, quote }: Pair): string => `t${base}${quote}`.replace("USDT", "UST");

async function get<Value>(client: Client, path: string, pace: number, schema: z.ZodType<Value>): Promise<Value> {
  const reply = await client.json({ url: `https://api-pub.bitfinex.com/v2/${path}`, pace }, z.unknown());
  if (Array.isArray(reply) && reply[0] === "error") throw new SourceError("refused", reply.slice(1).join(" "));
  return checkShape(reply, schema);
}

export const bitfinex: SpotAdapter = {
  async ticker(client, pair) {
    // The ticker's sizes are totals over many levels, not the size at the best price, so they are not used.
    const [bid, , ask, , , , , volume] = await get(client, `ticker/${symbol(pair)}`, 1, ticker);
    return { bid, ask, volume };
  },

  async book(client, pair) {
    const rows = await get(client, `book/${symbol(pair)}/P0?len=100`, 1, book);
    const [bid, ask] = [1, -1].map((sign) => tradable(rows.map(([price, , size]) => ({ price, size: sign * size }))));
    return { bid: bid!, ask: ask! };
  },

  trades: (client, pair, span) =>
    pageForward(span, { start: Math.floor(span.from), size: PAGE }, async (start) => {
      const query = `start=${start}&end=${Math.ceil(span.to)}&sort=1&limit=${PAGE}`;
      const rows = await get(client, `trades/${symbol(pair)}/hist?${query}`, 0.25, tape);
      const trades = rows.map(([id, time, size, price]) => ({ time, price, size: Math.abs(size), id }));
      return { trades, next: trades.at(-1)?.time ?? start };
    }),
};
