import type { Archive } from "../archive/archive.js";
import { IMPORT_SOURCE, type Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { isIssuers } from "../methods/official.js";
import { addDays, daysBetween } from "../time.js";

type Official = Row<"official">;

/** How many days an official rate stays in use after its date. */
export const OFFICIAL_MAX_AGE_DAYS = 7;

/** The issuer's own rate, then any other that was fetched, then an imported one. */
function rank(row: Official): number {
  if (row.source === IMPORT_SOURCE) return 0;
  return isIssuers(row) ? 2 : 1;
}

/** Within a rank the later date wins, then Frankfurter's blend over Banca d'Italia's rate, then the later fetch. */
function worstFirst(a: Official, b: Official): number {
  const blend = (row: Official): number => Number(row.source === "frankfurter");
  const later = Number(a.date > b.date) - Number(a.date < b.date);
  return rank(a) - rank(b) || later || blend(a) - blend(b) || a.fetched_at - b.fetched_at;
}

export function best(rows: readonly Official[]): Map<string, Official> {
  return new Map(rows.toSorted(worstFirst).map((row) => [row.currency, row]));
}

/** How many days' rates stay in memory. */
const KEPT_DAYS = 64;

/** The official rate in force on a day. Asked for day after day, it reads each file once. */
export class OfficialRates {
  private readonly byDay = new Map<string, Official[]>();

  constructor(
    private readonly archive: Archive,
    private readonly currencies?: ReadonlySet<string>,
  ) {}

  /** By currency: the best rate dated on or before `day`, and at most 7 days old. */
  on(day: string): Map<string, Official> {
    return best(daysBetween(addDays(day, -OFFICIAL_MAX_AGE_DAYS), day).flatMap((date) => this.read(date)));
  }

  /** By currency: the best rate that is dated this very day. */
  dated(day: string): Map<string, Official> {
    return best(this.read(day));
  }

  private read(date: string): Official[] {
    const { archive, currencies } = this;
    return cached(this.byDay, date, () => archive.read("official", date, { currencies }), KEPT_DAYS);
  }
}
