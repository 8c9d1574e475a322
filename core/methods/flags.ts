import { median } from "./numbers.js";
import { isWide, type Sides } from "./quote.js";

/** In the order in which a cell lists them. `provisional` is for daily and monthly rows only. */
export const FLAGS = [
  "thin",
  "one_sided",
  "crossed",
  "wide",
  "jump",
  "rebased",
  "frozen",
  "unit_mismatch",
  "official_suspect",
  "concentrated",
  "outlier",
  "lopsided",
  "no_shared_method",
  "depeg",
  "provisional",
] as const;
export type Flag = (typeof FLAGS)[number];

/** A flag of monthly rows alone, which have no `premium_clear`. It comes last in a cell. */
export const UNCLEAR_PREMIUM = "unclear_premium";

const DAY = 24 * 60 * 60 * 1000;

/** A jump is measured against this many earlier reference mids, none older than `JUMP_MAX_AGE`. */
export const JUMP_HISTORY = 6;
export const JUMP_MAX_AGE = 7 * DAY;

export function hasFlag(flags: string | null, flag: Flag | typeof UNCLEAR_PREMIUM): boolean {
  return flags?.includes(flag) ?? false;
}

/** One cell with every flag that any of the rows has. An entry in `raised` overrides the rows. */
export function flagsOfAny(
  rows: readonly { flags: string | null }[],
  raised: Partial<Record<Flag, boolean>> = {},
): string | null {
  const seen = [...new Set(rows.map((row) => row.flags))].join(" ");
  return FLAGS.filter((flag) => raised[flag] ?? hasFlag(seen, flag)).join(" ") || null;
}

/** The flags that one row decides alone, from its rate and each side's count of ads. */
export function rowFlags(rate: Sides<number | null> & { spread: number | null }, ads: Sides<number>): Flag[] {
  const flags: Flag[] = [];
  if ((ads.bid > 0 && ads.bid < 3) || (ads.ask > 0 && ads.ask < 3)) flags.push("thin");
  if ((ads.bid === 0) !== (ads.ask === 0) || (rate.bid === null) !== (rate.ask === null)) flags.push("one_sided");
  if (rate.spread !== null && rate.spread < 0) flags.push("crossed");
  if (rate.spread !== null && isWide(rate.spread)) flags.push("wide");
  return flags;
}

/** Whether a reference mid is more than 20% from the median of the ones before it. */
export function isJump(mid: number, previous: readonly number[]): boolean {
  const usual = median(previous.slice(-JUMP_HISTORY));
  // The margin keeps float noise from flagging a move of exactly 20%.
  return usual !== null && Math.abs(mid - usual) > 0.2 * usual * (1 + 1e-12);
}

function samePrices(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((price, i) => price === b[i]);
}

/** Follows one size of one board through time, to tell when its ads have stood still for a day. */
export class FrozenWatch {
  private prices: Sides<readonly number[]> = { bid: [], ask: [] };
  /** The observations of the last 24 hours that showed `prices`. */
  private run: number[] = [];
  /** The last observation that showed other prices. */
  private differed = Number.NEGATIVE_INFINITY;

  observe(time: number, prices: Sides<readonly number[]>): boolean {
    if (!samePrices(prices.bid, this.prices.bid) || !samePrices(prices.ask, this.prices.ask)) {
      this.differed = this.run.at(-1) ?? this.differed;
      this.prices = prices;
      this.run = [];
    }
    this.run.push(time);
    while (this.run[0]! <= time - DAY) this.run.shift();
    return this.run.length >= 12 && this.differed <= time - DAY && prices.bid.length + prices.ask.length > 0;
  }
}
