import { z } from "zod";
import { amount, price } from "../reply.js";
import { entryFor, type SpotAdapter } from "./adapter.js";

const unit = z.object({ bid_price: price, ask_price: price, bid_size: amount, ask_size: amount });
const books = z.array(
  z.object({ market: z.string(), timestamp: amount, orderbook_units: z.tuple([unit], z.unknown()) }),
);
const tickers = z.array(z.object({ market: z.string(), acc_trade_volume_24h: amount }));

export const upbit: SpotAdapter = {
  /** The ticker has the volume but no bid or ask, which come from the book. A market's name starts with its quote. */
  async ticker(client, { base, quote }) {
    const market = `${quote}-${base}`;
    const get = async <Entry extends { market: string }>(path: string, schema: z.ZodType<Entry[]>): Promise<Entry> => {
      const url = `https://api.upbit.com/v1/${path}?markets=${market}`;
      return entryFor(await client.json({ url, pace: 2 }, schema), "market", market);
    };
    const { acc_trade_volume_24h: volume } = await get("ticker", tickers);
    const { timestamp: time, orderbook_units } = await get("orderbook", books);
    const [{ bid_price: bid, ask_price: ask, bid_size: bidSize, ask_size: askSize }] = orderbook_units;
    return { bid, ask, bidSize, askSize, volume, time };
  },
};
