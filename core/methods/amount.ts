import { factorApart, median, significant } from "./numbers.js";
import { isWide, quoteOf, type Sides, spreadOf } from "./quote.js";

/** Order sizes, in US dollars. */
export const SIZES: readonly number[] = [10, 100, 200, 500, 1000, 2500, 5000, 10000, 20000];

/** How far back an earlier slot may supply the anchor, in milliseconds. */
export const ANCHOR_MAX_AGE = 24 * 60 * 60 * 1000;

/** A rate that moves by more than this factor at once is taken to be in a new unit. */
export const REBASE_FACTOR = 2;

/** The rate that turns a slot's sizes into local amounts. */
export interface Anchor {
  /** Local currency per USDT. */
  value: number;
  /** The probe replaced the earlier slot's anchor. */
  rebased: boolean;
}

/** An order size in whole units of local currency. */
export function localAmount(size: number, anchor: number): number {
  return Math.max(1, Math.round(significant(size * anchor)));
}

/** The anchor that a slot gives the next: the median of its USDT mids over the sizes, without the wide ones. */
export function slotAnchor(sizes: readonly Sides<readonly number[]>[]): number | null {
  const mids: number[] = [];
  for (const prices of sizes) {
    const bid = quoteOf(prices.bid);
    const ask = quoteOf(prices.ask);
    if (bid !== null && ask !== null && !isWide(spreadOf(bid, ask))) mids.push((bid + ask) / 2);
  }
  return mids.length === 0 ? null : significant(median(mids)!);
}

/**
 * The anchor for a slot, from an earlier slot's and from the probe: each side's best prices with no amount filter.
 * Null where there is no earlier anchor and no ad.
 */
export function chooseAnchor(earlier: number | null, probe: Sides<readonly number[]>): Anchor | null {
  const bid = quoteOf(probe.bid);
  const ask = quoteOf(probe.ask);
  const agreed = bid !== null && ask !== null && factorApart(bid, ask) <= 2 ? significant((bid + ask) / 2) : null;
  if (earlier === null) {
    const value = agreed ?? (probe.bid.length >= probe.ask.length ? bid : ask);
    return value === null ? null : { value, rebased: false };
  }
  const deep = probe.bid.length >= 3 && probe.ask.length >= 3;
  if (agreed !== null && deep && factorApart(agreed, earlier) > REBASE_FACTOR) return { value: agreed, rebased: true };
  return { value: earlier, rebased: false };
}
