import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import { entryFor, type SpotAdapter } from "./adapter.js";

const envelope = z.object({ success: z.boolean().optional(), message: z.string().nullish(), data: z.unknown() });
const tickers = z.array(z.object({ pair: z.string(), bid: price, ask: price, volume: amount, timestamp: amount }));

export const btcturk: SpotAdapter = {
  async ticker(client, { base, quote }) {
    const url = `https://api.btcturk.com/api/v2/ticker?pairSymbol=${base}${quote}`;
    const reply = await client.json({ url, pace: 1 }, envelope.partial());
    if (reply.success === false) throw new SourceError("refused", reply.message ?? "no reason given");
    const { bid, ask, volume, timestamp } = entryFor(checkShape(reply.data, tickers), "pair", base + quote);
    return { bid, ask, volume, time: timestamp };
  },
};
