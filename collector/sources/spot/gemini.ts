import { z } from "zod";
import { DAY } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import type { Request } from "../transport.js";
import { type Pair, type SpotAdapter, tradable } from "./adapter.js";
import { type NumberedTrade, pageForward } from "./paging.js";

const PAGE = 500;

const ticker = z.object({ bid: price, ask: price, volume: z.record(z.string(), z.unknown()) });
const side = z
  .array(z.object({ price: amount, amount }))
  .transform((rows) => tradable(rows.map((row) => ({ price: row.price, size: row.amount }))));
const tape = z.array(z.object({ tid: amount, timestampms: amount, price, amount }));

function request(path: string, { base, quote }: Pair, query: string = ""): Request {
  return { url: `https://api.gemini.com/v1/${path}/${(base + quote).toLowerCase()}${query}`, pace: 1 };
}

export const gemini: SpotAdapter = {
  // Seven calendar days, of which today is one.
  history: 6 * DAY,

  async ticker(client, pair) {
    // The volume is given in both assets, under their names.
    const { bid, ask, volume } = await client.json(request("pubticker", pair), ticker);
    return { bid, ask, volume: checkShape(volume, z.object({ [pair.base]: amount }))[pair.base]! };
  },

  async book(client, pair) {
    const query = "?limit_bids=500&limit_asks=500";
    const { bids, asks } = await client.json(request("book", pair, query), z.object({ bids: side, asks: side }));
    return { bid: bids, ask: asks };
  },

  trades(client, pair, span) {
    const read = async (after: number, limit: number): Promise<NumberedTrade[]> => {
      const rows = await client.json(request("trades", pair, `?timestamp=${after}&limit_trades=${limit}`), tape);
      const trades = rows.map((row) => ({ time: row.timestampms, price: row.price, size: row.amount, id: row.tid }));
      return trades.sort((a, b) => a.id - b.id);
    };
    const start = Math.floor(span.from) - 1;
    return pageForward(span, { start, size: PAGE }, async (after) => {
      const trades = await read(after, PAGE);
      // Other clients assume that a full page has the first trades after the time, but the docs say "the most recent",
      // which would leave a gap. One more request checks which is true.
      if (after === start && trades.length >= PAGE && (await read(after, 1))[0]?.id !== trades[0]!.id) {
        throw new SourceError("shape", "a full page does not start at the time asked for");
      }
      return { trades, next: (trades.at(-1)?.time ?? after) - 1 };
    });
  },
};
