import { cached } from "../../../core/cached.js";
import { DAY, HOUR, MINUTE } from "../../../core/time.js";
import { BadValue } from "../faults.js";

/** Turns a wall-clock time, given as if it were UTC, into an instant. */
export type Zone = (wall: number) => number;

/** Milliseconds ahead of UTC, from `Z`, `UTC`, `+05:30`, `-0400` or `GMT+9`. Null for anything else. */
export function fixedOffset(text: string): number | null {
  const match = /^(?:z|utc?|gmt|(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: ?utc)?)$/i.exec(text);
  if (!match) return null;
  const [, sign, hours = 0, minutes = 0] = match;
  return Number(hours) > 18 ? null : (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/** The zone of an IANA name or an offset. Throws a RangeError for any other. */
export function zoneOf(name: string): Zone {
  const fixed = fixedOffset(name);
  if (fixed !== null) return (wall) => wall - fixed;
  // ICU accepts abbreviations with surprising meanings: BST is Bangladesh.
  if (/^[a-z]{3,4}$/i.test(name)) throw new RangeError(`${name} is an abbreviation`);
  const format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
  const known = new Map<number, number>();
  const offsetAt = (time: number): number => {
    // Clocks change on a quarter hour, so one look-up serves the whole quarter.
    const quarter = Math.floor(time / (15 * MINUTE)) * 15 * MINUTE;
    return cached(known, quarter, () => {
      const offset = fixedOffset(format.format(quarter).replace(/.*GMT/, "GMT").replace("−", "-"));
      if (offset === null) throw new BadValue(`is too early for the zone ${name}.`);
      return offset;
    });
  };
  return (wall) => {
    const before = offsetAt(wall - DAY);
    const after = offsetAt(wall + DAY);
    if (before === after) return wall - before;
    const fits = [before, after].filter((offset) => offsetAt(wall - offset) === offset);
    if (fits.length === 1) return wall - fits[0]!;
    throw new BadValue(
      `${fits.length ? "is ambiguous: it happens twice" : "never happens"} in ${name}, where the clocks change. ` +
        "Give the time its offset, or pass a fixed one, such as --timezone +01:00.",
    );
  };
}
