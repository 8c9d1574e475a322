import { z } from "zod";
import { amount, price } from "../reply.js";
import { entryFor, orElse, type SpotAdapter } from "./adapter.js";

// The ticker's `date` is that of the last change, and would make a quiet market look stale, so it is not used.
const ticker = z.object({ buy: price, sell: price, vol: amount });
const v4 = z.array(ticker.extend({ pair: z.string() }));

/** Mercado Bitcoin. Its older endpoint names only the coin, since every market there is in reais. */
export const mercado: SpotAdapter = {
  async ticker(client, { base, quote }) {
    const symbol = `${base}-${quote}`;
    const current = { url: `https://api.mercadobitcoin.net/api/v4/tickers?symbols=${symbol}`, pace: 1 };
    const older = { url: `https://www.mercadobitcoin.net/api/${base}/ticker/`, pace: 1 };
    const { buy, sell, vol } = await orElse<z.infer<typeof ticker>>(
      client.json(current, v4).then((entries) => entryFor(entries, "pair", symbol)),
      async () => (await client.json(older, z.object({ ticker }))).ticker,
    );
    return { bid: buy, ask: sell, volume: vol };
  },
};
