import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, price } from "../reply.js";
import type { Request } from "../transport.js";
import { isoTime, levelRows, type Pair, type SpotAdapter } from "./adapter.js";
import { pageBackward } from "./paging.js";

const PAGE = 1000;

// The ticker's `time` is that of the last trade, which says nothing of the quote's age.
const ticker = z.object({ bid: price, ask: price, volume: amount });
const book = z.object({
  bids: levelRows,
  asks: levelRows,
  time: isoTime.optional(),
  auction_mode: z.boolean().nullish(),
});
const tape = z.array(z.object({ trade_id: amount, time: isoTime, price, size: amount }));

function request({ base, quote }: Pair, path: string): Request {
  return { url: `https://api.exchange.coinbase.com/products/${base}-${quote}/${path}`, pace: 3, maxBytes: 8 * 2 ** 20 };
}

export const coinbase: SpotAdapter = {
  ticker: (client, pair) => client.json(request(pair, "ticker"), ticker),

  async book(client, pair) {
    const { bids, asks, time, auction_mode } = await client.json(request(pair, "book?level=2"), book);
    if (auction_mode) throw new SourceError("refused", "the market is in an auction");
    return { bid: bids, ask: asks, time };
  },

  trades: (client, pair, span) =>
    pageBackward(span, PAGE, async (before) => {
      // Coinbase counts in pages, newest first, so the older trades come "after".
      const rows = await client.json(request(pair, `trades?limit=${PAGE}${before ? `&after=${before}` : ""}`), tape);
      return rows.map(({ trade_id, ...trade }) => ({ ...trade, id: trade_id }));
    }),
};
