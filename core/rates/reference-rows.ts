import { FLAGS, hasFlag } from "../methods/flags.js";
import { type GradedRate, isPremiumClear, referenceRate } from "../methods/grade.js";
import { isSound, premiumOf } from "../methods/rate.js";
import type { RateRow, ReferenceRow } from "./derived-tables.js";
import { slotsOf } from "./slots.js";

/** A row of `reference`, with the medians of its usable sizes' bids and asks. */
export type BoardReference = ReferenceRow & Pick<GradedRate, "bid" | "ask" | "deep">;

/** The flags that every one of some rows has. */
export function sharedFlags(rows: readonly Pick<RateRow, "flags">[]): string | null {
  if (rows.some((row) => row.flags === null)) return null;
  return FLAGS.filter((flag) => rows.every((row) => hasFlag(row.flags, flag))).join(" ") || null;
}

/** One board in one slot, from its rates at each size. Null where no size is usable. */
export function referenceOf(slot: readonly RateRow[]): BoardReference | null {
  const usable = slot.filter(isSound);
  const rate = referenceRate(usable);
  if (!rate) return null;
  const { time, currency, venue, official, origin } = usable[0]!;
  const flags = sharedFlags(usable);
  const premium = premiumOf(rate.mid, official, flags);
  return {
    time,
    currency,
    venue,
    ...rate,
    sizes: usable.length,
    official,
    premium,
    premium_clear: premium === null ? null : isPremiumClear(rate, official!),
    flags,
    dollar_leg: usable.find((row) => row.dollar_leg !== "par")?.dollar_leg ?? "par",
    origin: usable.some((row) => row.origin === "replay") ? "replay" : origin,
  };
}

/** The `reference` rows of rates that come in key order. */
export function referenceRows(rates: readonly RateRow[]): BoardReference[] {
  return Array.from(slotsOf(rates), referenceOf).filter((row) => row !== null);
}
