import type { Archive } from "../../core/archive/archive.js";
import { sha256 } from "../../core/archive/layout.js";
import { codeHash } from "../../core/code-hash.js";
import { SIGNAL_LOOKAHEAD_DAYS, SIGNAL_LOOKBACK_DAYS } from "../../core/export/read-signals.js";
import { groupBy } from "../../core/group-by.js";
import { LOOKBACK_DAYS, OFFICIAL_LOOKAHEAD_DAYS, OFFICIAL_LOOKBACK_DAYS } from "../../core/rates/derive.js";
import { addDays, daysBetween } from "../../core/time.js";

/**
 * The code that reads the archive and writes a year's files. Its hash is in each year's key, so no year is reused after
 * a change to the method, even one with no new method version. The rest of a release is always written anew.
 */
export const YEAR_WRITERS = ["core/archive/archive.ts", "collector/release/write-year.ts"];

/** The days that a release covers and that hold rows, by year. */
export function daysByYear(archive: Archive, through: string): Map<string, string[]> {
  const days = [...new Set([...archive.days(), ...archive.days("official")])].filter((day) => day <= through);
  return groupBy(days.sort(), (day) => day.slice(0, 4));
}

/**
 * For each year, a hash of all that its files depend on: the code, and the archive's files of that year and of the days
 * around it. Those are named by their checksums, so no observation is read.
 */
export function yearKeys(archive: Archive, through: string): Record<string, string> {
  const keyOf = (year: string): string => {
    const first = addDays(`${year}-01-01`, -SIGNAL_LOOKBACK_DAYS - LOOKBACK_DAYS - OFFICIAL_LOOKBACK_DAYS);
    const reach = addDays(`${year}-12-31`, Math.max(OFFICIAL_LOOKAHEAD_DAYS, SIGNAL_LOOKAHEAD_DAYS));
    const last = reach < through ? reach : through;
    return sha256([codeHash(YEAR_WRITERS), last, archive.fingerprint(daysBetween(first, last))].join());
  };
  return Object.fromEntries(Array.from(daysByYear(archive, through).keys(), (year) => [year, keyOf(year)]));
}
