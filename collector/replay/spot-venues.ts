import type { Level } from "../../core/methods/dollar-leg.js";
import { DAY, HOUR, MINUTE } from "../../core/time.js";
import type { Pair } from "../sources/spot/adapter.js";
import type { SimulatedSpot } from "./spot-market.js";

export interface Asked extends Pair {
  market: SimulatedSpot;
  now: number;
  symbol: string;
  query: URLSearchParams;
}

/** One venue's API. A route maps a path, in which `*` is the market's symbol, to the JSON of its reply. */
export interface WireFormat {
  host: string;
  symbol(pair: Pair): string;
  /** The query parameter that names the market, where the path does not. */
  parameter?: string;
  routes: Record<string, (asked: Asked) => unknown>;
}

export const seconds = (time: number): number => Math.floor(time / 1000);
const iso = (time: number): string => new Date(time).toISOString();
const number = ({ query }: Asked, name: string, otherwise: number): number => Number(query.get(name) ?? otherwise);
const limit = (asked: Asked, name: string, usual: number, most: number): number =>
  Math.min(most, number(asked, name, usual));

function sides<Row>({ market, now }: Asked, row: (level: Level) => Row): { bids: Row[]; asks: Row[] } {
  const { bid, ask } = market.book(now);
  return { bids: bid.map(row), asks: ask.map(row) };
}

/** A ticker with its numbers as strings, as most venues send them. */
export function tickerText({ market, now }: Asked): { bid: string; ask: string; volume: string } {
  const { bid, ask, volume } = market.ticker(now);
  return { bid: `${bid}`, ask: `${ask}`, volume: `${volume}` };
}

function krakenResult({ base, quote }: Asked, value: unknown, rest: object = {}): unknown {
  return { error: [], result: { [`${base === "BTC" ? "XXBT" : base}Z${quote}`]: value, ...rest } };
}

/** The venues that have books or trades. */
export const INDEX_VENUES: Record<string, WireFormat> = {
  kraken: {
    host: "api.kraken.com",
    symbol: ({ base, quote }) => base.replace("BTC", "XBT") + quote,
    parameter: "pair",
    routes: {
      "/0/public/Ticker": (asked) => {
        const { bid, ask, volume } = tickerText(asked);
        return krakenResult(asked, { a: [ask, "1", "1.000"], b: [bid, "1", "1.000"], v: ["1.0", volume] });
      },
      "/0/public/Depth": (asked) =>
        krakenResult(
          asked,
          sides(asked, ({ price, size }) => [`${price}`, `${size}`, seconds(asked.now)]),
        ),
      "/0/public/Trades": (asked) => {
        const since = number(asked, "since", seconds(asked.now - HOUR));
        const from = since > 1e15 ? Math.floor(since / 1e6) + 1 : since * 1000;
        const trades = asked.market.trades({ from, to: asked.now }, limit(asked, "count", 1000, 1000));
        const rows = trades.map(({ price, size, time, id }) => [`${price}`, `${size}`, time / 1000, "b", "l", "", id]);
        return krakenResult(asked, rows, { last: `${trades.at(-1)?.time ?? from}000000` });
      },
    },
  },
  bitstamp: {
    host: "www.bitstamp.net",
    symbol: ({ base, quote }) => (base + quote).toLowerCase(),
    routes: {
      "/api/v2/ticker/*/": (asked) => ({ ...tickerText(asked), timestamp: `${seconds(asked.now)}` }),
      "/api/v2/order_book/*/": (asked) => ({
        timestamp: `${seconds(asked.now)}`,
        ...sides(asked, ({ price, size }) => [`${price}`, `${size}`]),
      }),
      "/api/v2/transactions/*/": ({ market, now, query }) =>
        market
          .trades({ from: now - ({ minute: MINUTE, day: DAY }[query.get("time") ?? ""] ?? HOUR), to: now })
          .map((t) => ({ date: `${seconds(t.time)}`, tid: `${t.id}`, price: `${t.price}`, amount: `${t.size}` }))
          .reverse(),
    },
  },
  bitfinex: {
    host: "api-pub.bitfinex.com",
    symbol: ({ base, quote }) => `t${base.replace("USDT", "UST")}${quote}`,
    routes: {
      "/v2/ticker/*": ({ market, now }) => {
        const { bid, ask, bidSize, askSize, volume } = market.ticker(now);
        return [bid, 25 * bidSize, ask, 25 * askSize, 0, 0, bid, volume, ask, bid];
      },
      "/v2/book/*/P0": (asked) => {
        const { bids, asks } = sides(asked, (level) => level);
        return [
          ...bids.map(({ price, size }) => [price, 1, size]),
          ...asks.map(({ price, size }) => [price, 1, -size]),
        ];
      },
      "/v2/trades/*/hist": (asked) => {
        const to = Math.min(asked.now, number(asked, "end", asked.now));
        return asked.market
          .trades({ from: number(asked, "start", to - HOUR), to }, limit(asked, "limit", 120, 10_000))
          .map(({ id, time, size, price }) => [id, time, id % 3 ? size : -size, price]);
      },
    },
  },
  coinbase: {
    host: "api.exchange.coinbase.com",
    symbol: ({ base, quote }) => `${base}-${quote}`,
    routes: {
      "/products/*/ticker": (asked) => ({ ...tickerText(asked), time: iso(asked.now) }),
      "/products/*/book": (asked) => ({
        ...sides(asked, ({ price, size }) => [`${price}`, `${size}`, 1]),
        auction_mode: false,
        time: iso(asked.now),
      }),
      "/products/*/trades": (asked) =>
        asked.market
          .tradesBefore(number(asked, "after", Infinity), asked.now, limit(asked, "limit", 1000, 1000))
          .map(({ id, time, price, size }) => ({ trade_id: id, time: iso(time), price: `${price}`, size: `${size}` })),
    },
  },
  gemini: {
    host: "api.gemini.com",
    symbol: ({ base, quote }) => (base + quote).toLowerCase(),
    routes: {
      "/v1/pubticker/*": (asked) => {
        const { bid, ask, volume } = tickerText(asked);
        return { bid, ask, volume: { [asked.base]: volume, [asked.quote]: `${+volume * +bid}`, timestamp: asked.now } };
      },
      "/v1/book/*": (asked) => sides(asked, ({ price, size }) => ({ price: `${price}`, amount: `${size}` })),
      "/v1/trades/*": (asked) => {
        const from = number(asked, "timestamp", asked.now - MINUTE) + 1;
        return asked.market
          .trades({ from, to: asked.now }, limit(asked, "limit_trades", 50, 500))
          .map(({ id, time, price, size }) => ({ timestampms: time, tid: id, price: `${price}`, amount: `${size}` }))
          .reverse();
      },
    },
  },
  bitflyer: {
    host: "api.bitflyer.com",
    symbol: ({ base, quote }) => `${base}_${quote}`,
    parameter: "product_code",
    routes: {
      "/v1/ticker": ({ market, now }) => {
        const { bid, ask, bidSize, askSize, volume } = market.ticker(now);
        const best = { best_bid: bid, best_ask: ask, best_bid_size: bidSize, best_ask_size: askSize };
        return {
          state: "RUNNING",
          timestamp: iso(now).slice(0, -1),
          ...best,
          volume: 9 * volume,
          volume_by_product: volume,
        };
      },
      "/v1/executions": (asked) =>
        asked.market
          .tradesBefore(number(asked, "before", Infinity), asked.now, limit(asked, "count", 100, 500))
          .map(({ time, ...trade }) => ({ ...trade, exec_date: iso(time).slice(0, -1) })),
    },
  },
};
