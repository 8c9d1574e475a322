import { FIXING_HOUR } from "../../core/rates/daily.js";
import { DAY, dayOf, formatTime, HOUR, MINUTE } from "../../core/time.js";
import { type Zone, zoneOf } from "../read/cells/zone.js";
import type { DatedTime } from "../read/layout.js";

/** The UTC start of the date whose local midnight is `time`. Zones run from 10 hours behind UTC to 14 ahead. */
const nearestDay = (time: number): number => Math.round((time + 2 * HOUR) / DAY) * DAY;

/** Whether every time is a midnight in a zone. Clocks may change, so the offset of either nearest noon counts. */
function areMidnights(times: readonly number[], zone: Zone): boolean {
  return times.every((time) => [12 * HOUR, -12 * HOUR].some((noon) => zone(nearestDay(time) + noon) - noon === time));
}

/** A zone in which every time is a midnight. A few well-known zones are tried first. */
function zoneOfMidnights(times: readonly number[]): string | undefined {
  if (times.some((time) => time % (15 * MINUTE) !== 0) || new Set(times.map((time) => time % DAY)).size > 3) return;
  return ["Europe/London", "Europe/Paris", "Asia/Tokyo", ...Intl.supportedValuesOf("timeZone")].find((name) => {
    try {
      return areMidnights(times, zoneOf(name));
    } catch {
      // At that date the zone's offset was not a whole number of minutes.
      return false;
    }
  });
}

/**
 * Spreadsheets and data frames write a date as its midnight, local or converted to UTC. If every timestamp is such a
 * midnight, this moves each to its day's fixing hour. It returns a warning if that needs `--timezone`.
 */
export function placeDays(stamps: readonly DatedTime[], timezone: string | undefined): string | undefined {
  const times = [...new Set(stamps.map(({ time }) => time))];
  const areDays = stamps.every(({ wall }) => wall % DAY === 0);
  if (areDays || (timezone && areMidnights(times, zoneOf(timezone)))) {
    for (const one of stamps) one.time = (areDays ? one.wall : nearestDay(one.time)) + FIXING_HOUR * HOUR;
    return undefined;
  }
  const early = times.find((time) => nearestDay(time) > time);
  const inUtc = stamps.every(({ time, wall }) => time === wall) && timezone?.toUpperCase() !== "UTC";
  const zone = early !== undefined && times.length > 1 && inUtc && zoneOfMidnights(times);
  if (!zone) return undefined;
  return (
    `every stamp is midnight in a zone such as ${zone}, and ${formatTime(early)} is taken for ${dayOf(early)}. ` +
    `If they are daily bars, each is a day early: pass --timezone ${zone}. If they are not, pass --timezone UTC.`
  );
}
