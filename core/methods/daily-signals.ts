import { median, significant } from "./numbers.js";
import { FRACTION_DIGITS, relativeGap } from "./rate.js";
import { type Finding, SIGNAL_RULES } from "./signal-rules.js";
import { changesUnit } from "./unit.js";

const { premium: PREMIUM, official: OFFICIAL } = SIGNAL_RULES;

/** A fixing against the official rate. */
export interface DayPremium {
  premium: number;
  clear: boolean;
}

/**
 * Finds a clear premium that has just opened or closed, and held. `days` has one board's calendar days, oldest first,
 * up to the day before `time`, with null for a day that has no premium.
 */
export function premiumAt(days: readonly (DayPremium | null)[], time: number): Finding | null {
  const held = days.slice(-PREMIUM.held).filter((day) => day !== null);
  // The day before those must be known too, or one change would be found again after each gap.
  const eve = days.at(-PREMIUM.held - 1);
  const known = days.slice(0, -PREMIUM.held).filter((day) => day !== null);
  const before = known.slice(-PREMIUM.before);
  if (!eve || held.length < PREMIUM.held || before.length < PREMIUM.before) return null;
  if (held.some(({ clear }) => clear === eve.clear) || before.some(({ clear }) => clear !== eve.clear)) return null;
  const [from, to] = [
    median(known.flatMap(({ premium, clear }) => (clear === eve.clear ? premium : [])))!,
    held.at(-1)!.premium,
  ];
  // A range that has merely widened or narrowed around the same premium is no news.
  const [clear, unclear] = eve.clear ? [from, to] : [to, from];
  if (Math.abs(to - from) < PREMIUM.least || Math.abs(clear) < PREMIUM.times * Math.abs(unclear)) return null;
  const change = significant(to - from, FRACTION_DIGITS);
  return { time, kind: "premium", detail: eve.clear ? "closed" : "opened", from, to, change };
}

/** Finds a large change in the issuing bank's rate. A redenomination, which takes zeros off, does not count. */
export function officialAt(from: number, to: number, time: number): Finding | null {
  const change = relativeGap(to, from);
  if (Math.abs(change) < OFFICIAL.least || (to < from && changesUnit(from, to))) return null;
  return { time, kind: "official", detail: change > 0 ? "rise" : "fall", from, to, change };
}
