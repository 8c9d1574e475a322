import { UsageError } from "../errors.js";
import { DAY, dayOf, formatTime, isDay, parseTime } from "../time.js";

/** A UTC day such as `2026-01-20`, an ISO 8601 time, or a `Date`. */
export type Bound = string | Date;

/** Instants, both included. */
export interface Range {
  from: number;
  to: number;
}

const FIRST = 0;
const LAST = Date.UTC(9998, 0);

function instantOf(bound: Bound, name: string): number {
  const time = typeof bound === "string" ? parseTime(bound) : bound.getTime();
  if (time !== null && !Number.isNaN(time)) return time;
  throw new UsageError(`${name} "${bound}" is not a day such as 2026-01-20 or a time such as 2026-01-20T16:00:00Z.`);
}

/** Parses the two ends of a range. A day at either end is included whole. */
export function rangeOf(from?: Bound, to?: Bound): Range {
  const wholeDay = typeof to === "string" && isDay(to) ? DAY - 1 : 0;
  const start = from === undefined ? Number.NEGATIVE_INFINITY : instantOf(from, "from");
  const end = to === undefined ? Number.POSITIVE_INFINITY : instantOf(to, "to") + wholeDay;
  if (start > end) {
    throw new UsageError(
      `The range is backwards: from ${formatTime(start)} is after to ${formatTime(end - wholeDay)}.`,
    );
  }
  const clamp = (time: number): number => Math.min(Math.max(time, FIRST), LAST);
  return { from: clamp(start), to: clamp(end) };
}

/** The first and the last day that a range touches. */
export function daysOf({ from, to }: Range): { from: string; to: string } {
  return { from: dayOf(from), to: dayOf(to) };
}
