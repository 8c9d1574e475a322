import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import { entryFor, type SpotAdapter } from "./adapter.js";

const envelope = z.object({
  tickers: z.array(z.looseObject({ pair: z.string(), status: z.string().default("ACTIVE") })),
});
const ticker = z.object({ bid: price, ask: price, rolling_24_hour_volume: amount, timestamp: amount });

export const luno: SpotAdapter = {
  async ticker(client, { base, quote }) {
    const symbol = (base === "BTC" ? "XBT" : base) + quote;
    const { tickers } = await client.json(
      { url: `https://api.luno.com/api/1/tickers?pair=${symbol}`, pace: 1 },
      envelope,
    );
    const entry = entryFor(tickers, "pair", symbol);
    if (entry.status !== "ACTIVE") throw new SourceError("refused", `the market is ${entry.status}`);
    const { bid, ask, rolling_24_hour_volume: volume, timestamp: time } = checkShape(entry, ticker);
    return { bid, ask, volume, time };
  },
};
