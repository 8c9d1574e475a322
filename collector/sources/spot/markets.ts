import type { Pair, SpotAdapter } from "./adapter.js";
import { bitfinex } from "./bitfinex.js";
import { bitflyer } from "./bitflyer.js";
import { bitkub } from "./bitkub.js";
import { bitso } from "./bitso.js";
import { bitstamp } from "./bitstamp.js";
import { btcturk } from "./btcturk.js";
import { coinbase } from "./coinbase.js";
import { gemini } from "./gemini.js";
import { indodax } from "./indodax.js";
import { kraken } from "./kraken.js";
import { luno } from "./luno.js";
import { mercado } from "./mercado.js";
import { upbit } from "./upbit.js";

export type MarketName = `${string}/${string}`;

interface VenueSetting {
  adapter: SpotAdapter;
  /** VWAP-24H's legitimacy rank: 1 is the most trusted. A venue of rank null is never asked. */
  rank: number | null;
  markets: readonly MarketName[];
}

/** Every spot venue. All markets feed the VWAP-24H graph, and those named in `INDICES` feed the indices too. */
export const SPOT_VENUES: Readonly<Record<string, VenueSetting>> = {
  bitfinex: { adapter: bitfinex, rank: 2, markets: ["USDT/USD"] },
  bitflyer: { adapter: bitflyer, rank: 1, markets: ["BTC/JPY"] },
  bitkub: { adapter: bitkub, rank: 2, markets: ["USDT/THB"] },
  bitso: { adapter: bitso, rank: 2, markets: ["USDT/MXN", "USDT/ARS", "USDT/COP", "USDT/BRL"] },
  bitstamp: { adapter: bitstamp, rank: 1, markets: ["USDT/USD", "BTC/USD"] },
  btcturk: { adapter: btcturk, rank: 2, markets: ["USDT/TRY"] },
  coinbase: { adapter: coinbase, rank: 1, markets: ["USDT/USD", "BTC/USD"] },
  gemini: { adapter: gemini, rank: 1, markets: ["BTC/USD"] },
  indodax: { adapter: indodax, rank: 2, markets: ["USDT/IDR"] },
  kraken: { adapter: kraken, rank: 1, markets: ["USDT/USD", "BTC/USD"] },
  luno: { adapter: luno, rank: 2, markets: ["USDT/NGN", "BTC/ZAR"] },
  mercado: { adapter: mercado, rank: 2, markets: ["USDT/BRL"] },
  upbit: { adapter: upbit, rank: 2, markets: ["USDT/KRW"] },
};

/** A market with a QRTR stream and a daily fixing. */
export interface Index {
  name: MarketName;
  /** The hour of its fixing, in UTC. */
  fixingHour: number;
  /** BRTI's cap on the size of a level. Unset: the market has no BRTI. */
  cap?: number;
  /** A price outside this range is a venue's fault, not a move of the market. */
  plausible?: readonly [number, number];
}

/** The market behind the spot dollar leg. */
export const PEG: MarketName = "USDT/USD";

export const INDICES: readonly Index[] = [
  { name: PEG, fixingHour: 16, cap: 1_000_000, plausible: [0.1, 2] },
  { name: "BTC/USD", fixingHour: 16, cap: 100 },
  // 16:00 in Tokyo, which has no summer time.
  { name: "BTC/JPY", fixingHour: 7 },
];

/** One market on one legitimate venue. */
export interface Listing extends Pair {
  venue: string;
  name: MarketName;
  rank: number;
  adapter: SpotAdapter;
}

export function pairOf(name: MarketName): Pair {
  const [base, quote] = name.split("/") as [string, string];
  return { base, quote };
}

export const LISTINGS: readonly Listing[] = Object.entries(SPOT_VENUES).flatMap(
  ([venue, { adapter, rank, markets }]) =>
    rank === null ? [] : markets.map((name) => ({ venue, name, ...pairOf(name), rank, adapter })),
);

/** The venues whose books, or whose trades, make up an index. */
export function listingsOf(index: Index, feed: "book" | "trades"): Listing[] {
  if (feed === "book" && index.cap === undefined) return [];
  return LISTINGS.filter(({ name, adapter }) => name === index.name && adapter[feed]);
}

/** One kind of request for one market on one venue. */
export interface Poll {
  listing: Listing;
  feed: "book" | "ticker" | "trades";
}

/** Every request that the benchmarks need, books first. */
export const POLLS: readonly Poll[] = (["book", "ticker", "trades"] as const).flatMap((feed) => {
  const listings = feed === "ticker" ? LISTINGS : INDICES.flatMap((index) => listingsOf(index, feed));
  return listings.map((listing) => ({ listing, feed }));
});
