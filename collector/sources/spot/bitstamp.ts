import { z } from "zod";
import { DAY, HOUR, MINUTE, SECOND } from "../../../core/time.js";
import { SourceError } from "../failure.js";
import { amount, checkShape, price } from "../reply.js";
import type { Request } from "../transport.js";
import { levelRows, type Pair, type SpotAdapter, unixSeconds } from "./adapter.js";
import { within } from "./paging.js";

/** Bitstamp does not page its trades. It serves only the last minute, hour or day. */
const LENGTHS = Object.entries({ minute: MINUTE, hour: HOUR, day: DAY });
/** Room for the request's wait and for a clock that is off. */
const MARGIN = 30 * SECOND;

const ticker = z.object({ bid: price, ask: price, volume: amount, timestamp: unixSeconds });
const book = z.object({ bids: levelRows, asks: levelRows, timestamp: unixSeconds });
const anyList = z.custom<{ date: string }[]>(Array.isArray, "expected a list");
const trade = z.object({ date: unixSeconds, tid: amount, price, amount });
const tape = z.array(trade.transform((row) => ({ time: row.date, price: row.price, size: row.amount, id: row.tid })));

function request(path: string, { base, quote }: Pair, query: string = ""): Request {
  const url = `https://www.bitstamp.net/api/v2/${path}/${(base + quote).toLowerCase()}/${query}`;
  return { url, pace: 4, maxBytes: 12 * 2 ** 20 };
}

export const bitstamp: SpotAdapter = {
  history: DAY - MARGIN,

  async ticker(client, pair) {
    const { timestamp, ...quote } = await client.json(request("ticker", pair), ticker);
    return { ...quote, time: timestamp };
  },

  async book(client, pair) {
    const { bids, asks, timestamp } = await client.json(request("order_book", pair), book);
    return { bid: bids, ask: asks, time: timestamp };
  },

  async trades(client, pair, span, now) {
    const [length] = LENGTHS.find(([, reach]) => now - span.from <= reach - MARGIN) ?? [];
    if (!length) throw new SourceError("refused", "the venue keeps only a day of trades");
    const reply = await client.json(request("transactions", pair, `?time=${length}`), anyList);
    // A fixing needs minutes of a day's tape, so rows that are plainly outside the span are not looked at further.
    const isOutside = (time: number): boolean => time < span.from || time > span.to;
    const near = reply.filter((row) => !isOutside(Number.parseFloat(row?.date) * SECOND));
    return within(checkShape(near, tape), span);
  },
};
