import { z } from "zod";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape, price } from "../reply.js";
import { entryFor, orElse, type Pair, type SpotAdapter, type TickerReply } from "./adapter.js";

const current = z.array(z.object({ symbol: z.string(), highest_bid: amount, lowest_ask: amount, base_volume: amount }));
const legacy = z.object({ highestBid: price, lowestAsk: price, baseVolume: amount });

async function get(client: Client, path: string): Promise<unknown> {
  const reply = await client.json({ url: `https://api.bitkub.com/api/${path}`, pace: 2 }, z.unknown());
  const code = z.object({ error: z.number() }).safeParse(reply).data?.error;
  if (code) throw new SourceError("refused", `error ${code}`);
  return reply;
}

async function fromV3(client: Client, { base, quote }: Pair): Promise<TickerReply> {
  const symbol = `${base}_${quote}`;
  const reply = checkShape(await get(client, `v3/market/ticker?sym=${symbol.toLowerCase()}`), current);
  const { highest_bid, lowest_ask, base_volume } = entryFor(reply, "symbol", symbol);
  return { bid: checkShape(highest_bid, price), ask: checkShape(lowest_ask, price), volume: base_volume };
}

/** The deprecated endpoint names a market quote first, though its prices and volumes are the same. */
async function fromLegacy(client: Client, { base, quote }: Pair): Promise<TickerReply> {
  const symbol = `${quote}_${base}`;
  const reply = checkShape(await get(client, `market/ticker?sym=${symbol}`), z.object({ [symbol]: legacy }));
  const { highestBid, lowestAsk, baseVolume } = reply[symbol]!;
  return { bid: highestBid, ask: lowestAsk, volume: baseVolume };
}

export const bitkub: SpotAdapter = {
  ticker: (client, pair) => orElse(fromV3(client, pair), () => fromLegacy(client, pair)),
};
