import type { Archive } from "../archive/archive.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { groupBy } from "../group-by.js";
import { isIssuers } from "../methods/official.js";
import { leapOf } from "../methods/official-leap.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { DAY, dayOf, dayStart, daysBetween } from "../time.js";
import { best, OFFICIAL_MAX_AGE_DAYS } from "./official.js";
import { OFFICIAL_LOOKAHEAD_DAYS, OFFICIAL_LOOKBACK_DAYS, PREVIOUS_DAYS } from "./suspect-officials.js";

/** An official rate, and the time from which we knew it. */
export type KnownOfficial = Row<"official"> & { known: number };

/** A rate that was fetched long after its date fills in history, so it counts from its date. */
function withKnown(row: Row<"official">): KnownOfficial {
  const start = dayStart(row.date);
  const prompt = row.fetched_at < start + (OFFICIAL_LOOKAHEAD_DAYS + 1) * DAY;
  return { ...row, known: prompt ? Math.max(row.fetched_at, start) : start };
}

/**
 * Official rates as they were first fetched, and only from when they were. A late rate or a revision changes a day's
 * premium, but must not change what was signalled. Ask for days in order.
 */
export class FirstOfficials {
  private readonly archive: Archive;
  private readonly byDate = new Map<number, Map<string, KnownOfficial[]>>();

  constructor(
    archive: Archive,
    private readonly currencies?: ReadonlySet<string>,
  ) {
    this.archive = archive.asOf("0000");
  }

  /**
   * The rate in force when the day at `start` ended. A rate that is not the issuing bank's, and jumps from those before
   * it, gives null.
   */
  atClose(currency: string, start: number): Row<"official"> | null {
    this.prepare(start);
    const isKnown = (row: KnownOfficial): boolean => row.known < start + DAY;
    const row = best(this.upTo(currency, start, OFFICIAL_MAX_AGE_DAYS + 1, isKnown).flat()).get(currency);
    if (!row || isIssuers(row)) return row ?? null;
    const dates = this.upTo(currency, dayStart(row.date) - DAY, PREVIOUS_DAYS, isKnown, THRESHOLDS.officialHistory);
    const previous = dates.map((rows) => best(rows).get(currency)!.rate);
    return leapOf(row.rate, previous) ? null : row;
  }

  /** The issuing banks' new rates that became known on the day at `start`, each paired with the rate before it. */
  steps(start: number): [from: KnownOfficial, to: KnownOfficial][] {
    this.prepare(start);
    const dates = Array.from({ length: OFFICIAL_LOOKAHEAD_DAYS + 1 }, (_, back) => this.dated(start - back * DAY));
    const arrived = dates
      .flatMap((rows) => [...rows.values()].flat())
      .filter((row) => isIssuers(row) && start <= row.known && row.known < start + DAY);
    return arrived.flatMap((to) => {
      const isBefore = (row: KnownOfficial): boolean =>
        isIssuers(row) && (row.date < to.date ? row.known <= to.known : row.known < to.known);
      const [from] = this.upTo(to.currency, start, PREVIOUS_DAYS, isBefore, 1).flat();
      return from && from.date < to.date ? [[from, to]] : [];
    });
  }

  /** One currency's wanted rates by date, newest first, for at most `count` dates of the `days` up to that at `last`. */
  private upTo(
    currency: string,
    last: number,
    days: number,
    isWanted: (row: KnownOfficial) => boolean,
    count: number = days,
  ): KnownOfficial[][] {
    const found: KnownOfficial[][] = [];
    for (let back = 0; back < days && found.length < count; back++) {
      const rows = this.dated(last - back * DAY)
        .get(currency)
        ?.filter(isWanted);
      if (rows?.length) found.push(rows);
    }
    return found;
  }

  /** Forgets old dates, and has a sparse checkout fetch the week in one go. */
  private prepare(start: number): void {
    if (this.byDate.has(start)) return;
    for (const date of this.byDate.keys())
      if (date < start - (OFFICIAL_LOOKBACK_DAYS + 1) * DAY) this.byDate.delete(date);
    const week = daysBetween(dayOf(start - OFFICIAL_MAX_AGE_DAYS * DAY), dayOf(start));
    this.archive.prefetch(week.filter((day) => this.archive.names(day).length > 0));
  }

  private dated(start: number): Map<string, KnownOfficial[]> {
    return cached(this.byDate, start, () => {
      const rows = this.archive.read("official", dayOf(start), { currencies: this.currencies });
      return groupBy(rows.map(withKnown), (row) => row.currency);
    });
  }
}
