import { DAY, SLOT } from "../../collector/common/time.js";
import type { Span } from "./load.js";

export const RANGES = ["day", "week", "month", "year", "all"] as const;
export type Range = (typeof RANGES)[number];

const DAYS: Record<Range, number> = { day: 1, week: 7, month: 30, year: 365, all: Number.POSITIVE_INFINITY };

/** A range ends with a series' last slot, and never starts before its first. */
export function spanOf(range: Range, first: number, last: number): Span {
  return [Math.max(first, last - DAYS[range] * DAY + SLOT), last];
}
