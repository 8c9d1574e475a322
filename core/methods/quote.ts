import { median, significant } from "./numbers.js";

/** The bid is what you get for selling one unit. The ask is what you pay to buy one. */
export type Side = "bid" | "ask";
export type Sides<Value> = Record<Side, Value>;
export const SIDES: readonly Side[] = ["bid", "ask"];

/** How many ads stand behind a quote. */
export const QUOTE_DEPTH = 8;

/** An ad's price and limits are in local currency; `available` is in USDT. */
export interface Ad {
  price: number;
  min: number;
  max: number;
  available?: number;
  /** Tells one advertiser from another within a book. It is counted, and never stored. */
  advertiser?: string | number;
  /** The payment methods that it takes, in the upstream's words. */
  methods?: readonly string[];
}

export function withinLimits(ad: Ad, amount: number): boolean {
  return ad.min <= amount && amount <= ad.max;
}

export function accepts(ad: Ad, amount: number): boolean {
  // The margin keeps float noise in the product from turning away an amount that equals it.
  return withinLimits(ad, amount) && (ad.available === undefined || amount <= ad.available * ad.price * (1 + 1e-14));
}

/** The highest bids or the lowest asks first. Equal prices keep their order. */
export function bestFirst(ads: readonly Ad[], side: Side): Ad[] {
  return ads.toSorted((a, b) => (side === "bid" ? b.price - a.price : a.price - b.price));
}

/** The first 8 ads, among those that accept `amount` where one is given. The ads come best first. */
export function firstAds(ranked: readonly Ad[], amount?: number): Ad[] {
  const ads: Ad[] = [];
  for (let i = 0; i < ranked.length && ads.length < QUOTE_DEPTH; i++) {
    if (amount === undefined || accepts(ranked[i]!, amount)) ads.push(ranked[i]!);
  }
  return ads;
}

/** The prices of `firstAds`. */
export function firstPrices(ranked: readonly Ad[], amount?: number): number[] {
  return firstAds(ranked, amount).map(({ price }) => price);
}

/** As `firstPrices`, for ads in any order. */
export function bestPrices(ads: readonly Ad[], side: Side, amount?: number): number[] {
  return firstPrices(bestFirst(ads, side), amount);
}

/** One side's quote. An empty side has none. */
export function quoteOf(prices: readonly number[]): number | null {
  const middle = median(prices);
  return middle === null ? null : significant(middle);
}

export function spreadOf(bid: number, ask: number): number {
  return (ask - bid) / ((ask + bid) / 2);
}

export function isWide(spread: number): boolean {
  return Math.abs(spread) > 0.67;
}
