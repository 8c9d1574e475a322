import { DAY, SLOT } from "../time.js";

const WEEK = 7 * DAY;
/** The least share of slots for which "every half hour" is true enough: 46 of 48. */
const NEARLY_ALL = 0.95;

/** How often the ads were read. `count` is the readings a day for `daily`, and else all those of the week. */
export interface Cadence {
  kind: "halfHourly" | "daily" | "counted";
  count: number;
}

/** One currency's record: its first slot ever, and its recent slots, each once. */
export interface Readings {
  first: number;
  slots: readonly number[];
}

/**
 * How often the typical currency was read in the week up to the slot `latest`, so that a pass that reached only a few
 * does not count. A record under a day old, or with under two readings a day, shows no rhythm and is only counted.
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
