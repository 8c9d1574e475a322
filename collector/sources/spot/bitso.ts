import { z } from "zod";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import { entryFor, isoTime, type SpotAdapter } from "./adapter.js";

const envelope = z.object({
  success: z.boolean(),
  error: z.object({ message: z.string() }).optional(),
  payload: z.unknown().optional(),
});
const ticker = z.object({ book: z.string(), bid: price, ask: price, volume: amount, created_at: isoTime });

export const bitso: SpotAdapter = {
  async ticker(client, { base, quote }) {
    const book = `${base}_${quote}`.toLowerCase();
    const reply = await client.json({ url: `https://api.bitso.com/api/v3/ticker?book=${book}`, pace: 0.5 }, envelope);
    if (!reply.success) throw new SourceError("refused", reply.error?.message ?? "no reason given");
    const { bid, ask, volume, created_at } = entryFor([checkShape(reply.payload, ticker)], "book", book);
    return { bid, ask, volume, time: created_at };
  },
};
