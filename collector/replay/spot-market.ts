import type { Level } from "../../core/methods/dollar-leg.js";
import { significant } from "../../core/methods/numbers.js";
import type { Sides } from "../../core/methods/quote.js";
import { DAY, HOUR, MINUTE, SECOND } from "../../core/time.js";
import type { TradeWindow } from "../sources/spot/adapter.js";
import type { Listing } from "../sources/spot/markets.js";
import type { NumberedTrade } from "../sources/spot/paging.js";
import { noise, seedOf, wave } from "./noise.js";

/** Local currency per USDT in the simulated P2P market, where that has the currency. */
export type LocalRate = (currency: string, time: number) => number | undefined;

/** Made-up rates for the currencies that the simulated P2P market leaves out. */
const FALLBACK_RATES: Record<string, number> = {
  ARS: 1500,
  BRL: 5.4,
  COP: 3900,
  IDR: 16500,
  JPY: 150,
  KRW: 1450,
  MXN: 18,
  NGN: 1500,
  THB: 32,
  TRY: 43,
  ZAR: 17,
};

/** The mean time between a venue's trades. */
const TRADE_GAP = 6 * SECOND;
/** Trades come in pairs that share a time, as the fills of one order do. */
const FILLS = 2;
const LEVELS = 12;

/** One simulated spot market. Every value depends only on its time, so any moment can be asked for in any order. */
export class SimulatedSpot {
  private readonly seed: number;
  /** A typical order, in the base asset. */
  private readonly lot: number;

  constructor(
    private readonly listing: Listing,
    private readonly localRate: LocalRate,
  ) {
    this.seed = seedOf(`${listing.venue} ${listing.name}`);
    this.lot = listing.base === "BTC" ? 0.4 : 3000;
  }

  mid(time: number): number {
    const { base, quote } = this.listing;
    const peg = 0.9998 + 0.0006 * wave(1, time / (2 * DAY)) + 0.0001 * wave(2, time / HOUR);
    const bitcoin = 90_000 * Math.exp(0.08 * wave(3, time / (9 * DAY)) + 0.006 * wave(4, time / (3 * HOUR)));
    const own = 1 + 0.00005 * wave(this.seed, time / MINUTE);
    if (quote === "USD") return (base === "BTC" ? bitcoin : peg) * own;
    const local = this.localRate(quote, time) ?? FALLBACK_RATES[quote] ?? 1;
    return (base === "BTC" ? bitcoin / peg : 1) * local * (1 + 0.003 * wave(this.seed, time / DAY)) * own;
  }

  book(time: number, levels: number = LEVELS): Sides<Level[]> {
    const mid = this.mid(time);
    const second = Math.floor(time / SECOND);
    const side = (sign: number): Level[] =>
      Array.from({ length: levels }, (_, i) => ({
        price: significant(mid * (1 + sign * 0.00004 * (i + 1) ** 2), 6),
        size: significant(this.lot * (i + 1) * (0.2 + noise(this.seed, second, sign * (i + 1))), 6),
      }));
    return { bid: side(-1), ask: side(1) };
  }

  ticker(time: number): Sides<number> & { bidSize: number; askSize: number; volume: number } {
    const [bid, ask] = Object.values(this.book(time, 1)).flat() as [Level, Level];
    const volume = significant(this.lot * 4000 * (1 + 0.4 * wave(this.seed + 1, time / DAY)), 8);
    return { bid: bid.price, ask: ask.price, bidSize: bid.size, askSize: ask.size, volume };
  }

  /** The trade with this id. Ids are consecutive from the epoch on. */
  trade(id: number): NumberedTrade {
    const order = Math.floor(id / FILLS);
    const time = Math.floor((order + noise(this.seed, order)) * FILLS * TRADE_GAP);
    const price = significant(this.mid(time) * (1 + 0.0001 * (noise(this.seed, id, 1) - 0.5)), 6);
    return { id, time, price, size: significant(this.lot * (0.001 + noise(this.seed, id, 2) ** 3), 5) };
  }

  /** The id of the first trade after `time`. */
  idAfter(time: number): number {
    const id = Math.floor(time / (FILLS * TRADE_GAP)) * FILLS;
    return this.trade(id).time > time ? id : id + FILLS;
  }

  /** The first trades of a span, oldest first. */
  trades({ from, to }: TradeWindow, limit: number = Infinity): NumberedTrade[] {
    const first = this.idAfter(Math.ceil(from) - 1);
    const length = Math.max(0, Math.min(limit, this.idAfter(to) - first));
    return Array.from({ length }, (_, i) => this.trade(first + i));
  }

  /** The last trades up to `now` whose ids are below `before`, newest first. */
  tradesBefore(before: number, now: number, limit: number): NumberedTrade[] {
    const end = Math.min(before, this.idAfter(now));
    return Array.from({ length: Math.min(limit, end) }, (_, i) => this.trade(end - 1 - i));
  }
}
