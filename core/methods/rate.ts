import { hasFlag } from "./flags.js";
import { factorApart, median, significant } from "./numbers.js";
import { isWide, type Sides, spreadOf } from "./quote.js";

/** Raised whenever the same observations would give other numbers. Releases record it. */
export const METHOD_VERSION = 3;

/** Significant digits of a derived price, and of a fraction (spread, premium). */
export const RATE_DIGITS = 10;
export const FRACTION_DIGITS = 8;

/** Local currency per US dollar. */
export interface Rate {
  bid: number | null;
  ask: number | null;
  mid: number | null;
  spread: number | null;
}

function cross(local: number | null, dollar: number | null): number | null {
  if (local === null || dollar === null) return null;
  return dollar === 1 ? local : significant(local / dollar, RATE_DIGITS);
}

/** Buying a dollar is buying USDT at the local ask and selling it at the dollar bid; selling one is the reverse. */
export function dollarRate(local: Sides<number | null>, dollar: Sides<number | null>): Rate {
  const bid = cross(local.bid, dollar.ask);
  const ask = cross(local.ask, dollar.bid);
  if (bid === null || ask === null) return { bid, ask, mid: null, spread: null };
  return { bid, ask, mid: significant((bid + ask) / 2), spread: significant(spreadOf(bid, ask), FRACTION_DIGITS) };
}

/** Two rates a factor of 50 or more apart are in different units, as after a redenomination. */
export function unitsDiffer(mid: number | null, official: number | null): boolean {
  return mid !== null && official !== null && factorApart(mid, official) >= 50;
}

/** value / base - 1, rounded as a fraction. */
export function relativeGap(value: number, base: number): number {
  return significant((value - base) / base, FRACTION_DIGITS);
}

/** Null where the two are in different units, or the row's `flags` say that the official rate is suspect. */
export function premiumOf(mid: number | null, official: number | null, flags: string | null = null): number | null {
  if (mid === null || official === null || unitsDiffer(mid, official) || hasFlag(flags, "official_suspect"))
    return null;
  return relativeGap(mid, official);
}

/** Whether a size is usable: it may enter a reference mid, a ranking or a chart's scale. */
export function isSound<Row extends Pick<Rate, "mid" | "spread">>(
  rate: Row,
): rate is Row & { mid: number; spread: number } {
  return rate.mid !== null && rate.spread !== null && !isWide(rate.spread);
}

/** The median of one slot's mids over the sizes, without the wide ones. */
export function referenceMid(sizes: readonly Pick<Rate, "mid" | "spread">[]): number | null {
  const middle = median(sizes.filter(isSound).map((rate) => rate.mid));
  return middle === null ? null : significant(middle);
}
