import { DAY, SLOT } from "../time.js";

const WEEK = 7 * DAY;
/** The least share of slots for which "every half hour" is true enough: 46 of 48. */
const NEARLY_ALL = 0.95;

/** How often the ads were read. `count` is readings a day for `daily`, and otherwise all the readings of the week. */
export interface Cadence {
  kind: "halfHourly" | "daily" | "counted";
  count: number;
}

/** When one currency was read: its first slot ever, and its distinct recent slots. */
export interface Readings {
  first: number;
  slots: readonly number[];
}

/**
 * How often the median currency was read in the week up to the slot `latest`, so a pass that reached only a few
 * currencies does not count. With under a day of data, or under two readings a day, the result is only a count.
 */
export function cadenceOf(currencies: readonly Readings[], latest: number): Cadence | null {
  const start = latest - WEEK + SLOT;
  const read = currencies
    .map(({ first, slots }) => ({ first, count: slots.filter((slot) => slot >= start).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count);
  if (read.length === 0) return null;
  const { first, count } = read[read.length >> 1]!;
  const span = latest + SLOT - Math.max(first, start);
  const perDay = (count * DAY) / span;
  if (span < DAY || perDay < 2) return { kind: "counted", count };
  if (count * SLOT >= NEARLY_ALL * span) return { kind: "halfHourly", count };
  return { kind: "daily", count: Math.round(perDay) };
}
