import { seconds, tickerText, type WireFormat } from "./spot-venues.js";

/** The venues of which only a ticker is read. */
export const LOCAL_VENUES: Record<string, WireFormat> = {
  btcturk: {
    host: "api.btcturk.com",
    symbol: ({ base, quote }) => base + quote,
    parameter: "pairSymbol",
    routes: {
      "/api/v2/ticker": ({ market, now, symbol }) => {
        const { bid, ask, volume } = market.ticker(now);
        return { data: [{ pair: symbol, timestamp: now, bid, ask, volume }], success: true, message: null, code: 0 };
      },
    },
  },
  upbit: {
    host: "api.upbit.com",
    symbol: ({ base, quote }) => `${quote}-${base}`,
    parameter: "markets",
    routes: {
      "/v1/ticker": ({ market, now, symbol }) => [{ market: symbol, acc_trade_volume_24h: market.ticker(now).volume }],
      "/v1/orderbook": ({ market, now, symbol }) => {
        const { bid, ask, bidSize, askSize } = market.ticker(now);
        const best = { ask_price: ask, bid_price: bid, ask_size: askSize, bid_size: bidSize };
        return [{ market: symbol, timestamp: now, orderbook_units: [best] }];
      },
    },
  },
  indodax: {
    host: "indodax.com",
    symbol: ({ base, quote }) => `${base}_${quote}`.toLowerCase(),
    routes: {
      "/api/*/ticker": (asked) => {
        const { bid, ask, volume } = tickerText(asked);
        const volumes = { [`vol_${asked.base.toLowerCase()}`]: volume, vol_idr: `${Math.round(+volume * +bid)}` };
        return { ticker: { buy: bid, sell: ask, ...volumes, server_time: seconds(asked.now) } };
      },
    },
  },
  bitkub: {
    host: "api.bitkub.com",
    symbol: ({ base, quote }) => `${base}_${quote}`.toLowerCase(),
    parameter: "sym",
    routes: {
      "/api/v3/market/ticker": (asked) => {
        const { bid, ask, volume } = tickerText(asked);
        const volumes = { base_volume: volume, quote_volume: `${+volume * +bid}` };
        return [{ symbol: asked.symbol.toUpperCase(), highest_bid: bid, lowest_ask: ask, ...volumes }];
      },
    },
  },
  bitso: {
    host: "api.bitso.com",
    symbol: ({ base, quote }) => `${base}_${quote}`.toLowerCase(),
    parameter: "book",
    routes: {
      "/api/v3/ticker": (asked) => {
        const created_at = `${new Date(asked.now).toISOString().slice(0, 19)}+00:00`;
        return { success: true, payload: { book: asked.symbol, created_at, ...tickerText(asked) } };
      },
    },
  },
  mercado: {
    host: "api.mercadobitcoin.net",
    symbol: ({ base, quote }) => `${base}-${quote}`,
    parameter: "symbols",
    routes: {
      "/api/v4/tickers": (asked) => {
        const { bid, ask, volume } = tickerText(asked);
        return [{ pair: asked.symbol, buy: bid, sell: ask, vol: volume, date: seconds(asked.now) }];
      },
    },
  },
  luno: {
    host: "api.luno.com",
    symbol: ({ base, quote }) => base.replace("BTC", "XBT") + quote,
    parameter: "pair",
    routes: {
      "/api/1/tickers": (asked) => {
        const { volume, ...prices } = tickerText(asked);
        const entry = { pair: asked.symbol, timestamp: asked.now, rolling_24_hour_volume: volume, status: "ACTIVE" };
        return { tickers: [{ ...entry, ...prices }] };
      },
    },
  },
};
