import { groupBy } from "../group-by.js";
import { significant } from "../methods/numbers.js";
import { changesUnit } from "../methods/unit.js";
import { DAY } from "../time.js";
import { LASTING_DIGITS } from "./lasting.js";
import type { RatePoint } from "./points.js";

/** A rate is a record only if it is the highest or lowest in at least this many days. */
const FEWEST_DAYS = 7;
/** A run of more days than this with no rate ends the search, since it could hide a peak. */
const LONGEST_GAP = 3;

type TimedRate = Pick<RatePoint, "time" | "mid" | "grade">;

/** A UTC day, counted from 1970, and the extremes of a board's half-hourly reference mids that are not poor. */
export type DayExtremes = [day: number, low: number, high: number];

export interface RateRecord {
  way: "highest" | "lowest";
  /**
   * Why the record reaches back no further. `rate`: the day `since` had a rate as high, or as low. Otherwise `since` is
   * the first day of our data (`start`), the first after a long `gap`, or the first that is wholly in today's `unit`.
   */
  limit: "rate" | "start" | "gap" | "unit";
  /** The start of a UTC day. */
  since: number;
  /** Before a gap, the last day with a rate. */
  before?: number;
}

const dayNumber = (time: number): number => Math.floor(time / DAY);

/** `points` are one board's, oldest first. */
export function dayExtremes(points: readonly TimedRate[]): DayExtremes[] {
  const sure = points.filter(({ grade }) => grade !== null && grade !== "poor");
  return Array.from(
    groupBy(sure, ({ time }) => dayNumber(time)),
    ([day, own]) => {
      const mids = own.map(({ mid }) => significant(mid!, LASTING_DIGITS));
      return [day, Math.min(...mids), Math.max(...mids)];
    },
  );
}

function lookBack(way: RateRecord["way"], now: DayExtremes, earlier: readonly DayExtremes[]): RateRecord {
  let later = now;
  for (const own of earlier.toReversed()) {
    const [day, low, high] = own;
    const since = later[0] * DAY;
    if (later[0] - day - 1 > LONGEST_GAP) return { way, limit: "gap", since, before: day * DAY };
    if (changesUnit(low, later[1]) || changesUnit(high, later[2])) return { way, limit: "unit", since };
    if (way === "highest" ? high >= now[2] : low <= now[1]) return { way, limit: "rate", since: day * DAY };
    later = own;
  }
  return { way, limit: "start", since: later[0] * DAY };
}

/**
 * The record that a board's rate sets, if it is above or below all its half-hourly rates of a week or more. `slots`
 * must include the rate's own day. Anything later than the rate, in `slots` or in `days`, is ignored.
 */
export function recordOf(
  rate: TimedRate,
  slots: readonly TimedRate[],
  days: readonly DayExtremes[],
): RateRecord | null {
  const [now] = dayExtremes([rate]);
  if (!now) return null;
  const today = dayExtremes(slots.filter(({ time }) => time < rate.time && dayNumber(time) === now[0]));
  const earlier = [...days.filter(([day]) => day < now[0]), ...today];
  const records = (["highest", "lowest"] as const).map((way) => lookBack(way, now, earlier));
  return records.find(({ since }) => now[0] - dayNumber(since) >= FEWEST_DAYS) ?? null;
}
