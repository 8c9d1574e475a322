import { FIXING_HOUR } from "../../core/rates/daily.js";
import { DAY, dayOf, formatTime, HOUR, MINUTE } from "../../core/time.js";
import { type Zone, zoneOf } from "../read/cells/zone.js";
import type { DatedTime } from "../read/layout.js";

/** The start in UTC of the day whose local midnight a time would be. Zones run from 10 hours behind UTC to 14 ahead. */
const nearestDay = (time: number): number => Math.round((time + 2 * HOUR) / DAY) * DAY;

/** Clocks may change on the day, so the offsets of the noons on either side both count. */
function areMidnights(times: readonly number[], zone: Zone): boolean {
  return times.every((time) => [12 * HOUR, -12 * HOUR].some((noon) => zone(nearestDay(time) + noon) - noon === time));
}

/** The first of all zones, with a few well-known ones ahead, of which every time is a midnight. */
function zoneOfMidnights(times: readonly number[]): string | undefined {
  if (times.some((time) => time % (15 * MINUTE) !== 0) || new Set(times.map((time) => time % DAY)).size > 3) return;
  return ["Europe/London", "Europe/Paris", "Asia/Tokyo", ...Intl.supportedValuesOf("timeZone")].find((name) => {
    try {
      return areMidnights(times, zoneOf(name));
    } catch {
      // The zone had no whole offset yet.
      return false;
    }
  });
}

/**
 * Spreadsheets and data frames write a day as its midnight: on its own clock, or in UTC. Where every stamp is one, this
 * moves each to the fixing hour of its day. It returns a warning where that needs a zone.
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
