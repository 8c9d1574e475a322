import { z } from "zod";
import { DAY } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import { amount, price } from "../reply.js";
import type { Request } from "../transport.js";
import { isoTime, type Pair, type SpotAdapter } from "./adapter.js";
import { pageBackward } from "./paging.js";

const PAGE = 500;

const ticker = z.object({
  state: z.string().default("RUNNING"),
  timestamp: isoTime,
  best_bid: price,
  best_ask: price,
  best_bid_size: amount,
  best_ask_size: amount,
  // Plain `volume` can include the margin product's.
  volume_by_product: amount,
});
const tape = z.array(z.object({ id: z.int(), exec_date: isoTime, price, size: amount }));

/** The limit is 500 requests in 5 minutes. */
function request(path: string, { base, quote }: Pair, query: string = ""): Request {
  return { url: `https://api.bitflyer.com/v1/${path}?product_code=${base}_${quote}${query}`, pace: 1 };
}

export const bitflyer: SpotAdapter = {
  history: 31 * DAY,

  async ticker(client, pair) {
    const reply = await client.json(request("ticker", pair), ticker);
    if (reply.state !== "RUNNING") throw new SourceError("refused", `the market is ${reply.state}`);
    const { best_bid: bid, best_ask: ask, best_bid_size: bidSize, best_ask_size: askSize } = reply;
    return { bid, ask, bidSize, askSize, volume: reply.volume_by_product, time: reply.timestamp };
  },

  trades: (client, pair, span) =>
    pageBackward(span, PAGE, async (before) => {
      const query = `&count=${PAGE}${before ? `&before=${before}` : ""}`;
      try {
        const rows = await client.json(request("executions", pair, query), tape);
        return rows.map(({ exec_date, ...trade }) => ({ ...trade, time: exec_date }));
      } catch (error) {
        // bitFlyer answers 400 to an id from more than 31 days ago.
        if (before && error instanceof SourceError && error.detail === "HTTP 400") return null;
        throw error;
      }
    }),
};
