import { z } from "zod";
import { type FailureKind, SourceError } from "../failure.js";
import type { Client } from "../http.js";
import { amount, checkShape, price } from "../reply.js";
import { type Pair, type SpotAdapter, tradable, unixSeconds } from "./adapter.js";
import { pageForward } from "./paging.js";

const PAGE = 1000;

const envelope = z.object({ error: z.array(z.string()), result: z.record(z.string(), z.unknown()).optional() });
const levels = z.array(z.tuple([amount, amount, unixSeconds], z.unknown()));
const first = z.tuple([price], z.unknown());
const trade = z.tuple(
  [price, amount, unixSeconds, z.string(), z.string(), z.string(), z.int().optional()],
  z.unknown(),
);

function kindOf(error: string): FailureKind {
  if (/rate limit|too many requests/i.test(error)) return "rate_limited";
  return /unknown asset pair/i.test(error) ? "unlisted" : "refused";
}

/** Errors come with HTTP 200, and the result is keyed by Kraken's own name for the pair, such as XXBTZUSD. */
async function get<Value>(
  client: Client,
  path: string,
  { base, quote }: Pair,
  schema: z.ZodType<Value>,
): Promise<{ value: Value; last: unknown }> {
  const url = `https://api.kraken.com/0/public/${path}pair=${base === "BTC" ? "XBT" : base}${quote}`;
  const reply = await client.json({ url, pace: 0.8 }, envelope);
  const error = reply.error.find((message) => !message.startsWith("W"));
  if (error) throw new SourceError(kindOf(error), error);
  const { last, ...pairs } = reply.result ?? {};
  const values = Object.values(pairs);
  if (values.length !== 1) throw new SourceError("shape", `result: expected one pair, not ${values.length}`);
  return { value: checkShape(values[0], schema), last };
}

export const kraken: SpotAdapter = {
  async ticker(client, pair) {
    const schema = z.object({ a: first, b: first, v: z.tuple([amount, amount]) });
    const { a, b, v } = (await get(client, "Ticker?", pair, schema)).value;
    // The ticker's sizes are rounded up to whole lots, so they are not used. `v[0]` is only today's volume.
    return { bid: b[0], ask: a[0], volume: v[1] };
  },

  async book(client, pair) {
    const { bids, asks } = (await get(client, "Depth?count=500&", pair, z.object({ bids: levels, asks: levels })))
      .value;
    const [bid, ask] = [bids, asks].map((rows) => tradable(rows.map(([price, size]) => ({ price, size }))));
    const changes = [...bids, ...asks].map(([, , time]) => time);
    return { bid: bid!, ask: ask!, time: changes.length > 0 ? changes.reduce((a, b) => Math.max(a, b)) : undefined };
  },

  trades: (client, pair, span) =>
    pageForward(span, { start: String(Math.floor(span.from / 1000) - 1), size: PAGE }, async (since) => {
      const { value, last } = await get(client, `Trades?count=${PAGE}&since=${since}&`, pair, z.array(trade));
      const trades = value.map(([price, size, time, , , , id]) => ({ time, price, size, id }));
      // `last` is a time in nanoseconds. Stepping back a microsecond keeps the trades that share it.
      return { trades, next: String(BigInt(checkShape(last, z.string().regex(/^\d+$/))) - 1000n) };
    }),
};
