import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import { orElse, type SpotAdapter, unixSeconds } from "./adapter.js";

const envelope = z.object({ error: z.string().optional(), ticker: z.unknown().optional() });
const prices = z.object({ buy: price, sell: price, server_time: unixSeconds });

export const indodax: SpotAdapter = {
  async ticker(client, { base, quote }) {
    const get = (path: string): Promise<z.infer<typeof envelope>> =>
      client.json({ url: `https://indodax.com/api/${path.toLowerCase()}`, pace: 1 }, envelope);
    // The first form is known to answer hosted runners; the second is the one in Indodax's documentation.
    const { error, ticker } = await orElse(get(`${base}_${quote}/ticker`), () => get(`ticker/${base}${quote}`));
    if (error) throw new SourceError(error === "invalid_pair" ? "unlisted" : "refused", error);
    const { buy, sell, server_time } = checkShape(ticker, prices);
    // The volume is given in both assets, under their names.
    const key = `vol_${base.toLowerCase()}`;
    return { bid: buy, ask: sell, volume: checkShape(ticker, z.object({ [key]: amount }))[key]!, time: server_time };
  },
};
