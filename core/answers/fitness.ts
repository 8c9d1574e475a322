import { hasFlag } from "../methods/flags.js";
import type { Grade } from "../methods/grade.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { DAY } from "../time.js";

export const UNFIT_REASONS = ["missing", "stale", "poor"] as const;
export type UnfitReason = (typeof UNFIT_REASONS)[number];

/** A fixing has no `time`, and is never stale: it stands for its own day. */
export interface FitnessInput {
  grade: Grade | null;
  time?: number;
}

/** Another publisher's daily value stays fresh for this many days, which covers a long weekend. */
const STALE_DAYS = 4;

/** Whether a rate has an ad on either side. A book that was read and was empty has none. */
export const hasAds = (row: { bid_ads: number; ask_ads: number }): boolean => row.bid_ads + row.ask_ads > 0;

/** Whether a slot is not yet stale. `present` is the current time, or the newest slot with any ad. */
export function isFresh(slot: number, present: number): boolean {
  return present - slot <= THRESHOLDS.staleAge;
}

/** Whether another publisher's daily value is not yet stale. `start` is the start of the day that it is dated. */
export function isFreshDay(start: number, present: number): boolean {
  return Math.floor((present - start) / DAY) <= STALE_DAYS;
}

/** Why a rate is left out of `rates`, the list that programs use without checks. Null if it is fit to publish. */
export function whyUnfit(rate: FitnessInput | null | undefined, newest?: number): UnfitReason | null {
  if (!rate?.grade) return "missing";
  if (rate.time !== undefined && newest !== undefined && !isFresh(rate.time, newest)) return "stale";
  return rate.grade === "poor" ? "poor" : null;
}

/** Whether a row's flags say that its official rate is probably an error, or is in another unit. */
export function doubtsOfficial(flags: string | null): boolean {
  return hasFlag(flags, "official_suspect") || hasFlag(flags, "unit_mismatch");
}
