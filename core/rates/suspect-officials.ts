import type { Archive } from "../archive/archive.js";
import { anchorOfSlot } from "../archive/rebases.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import { groupBy } from "../group-by.js";
import { JUMP_HISTORY } from "../methods/flags.js";
import { median } from "../methods/numbers.js";
import { isIssuers } from "../methods/official.js";
import { backsLeap, leapOf } from "../methods/official-leap.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import { DAY, dayOf, dayStart } from "../time.js";
import { OFFICIAL_MAX_AGE_DAYS, OfficialRates } from "./official.js";
import { slotsOf } from "./slots.js";

/** A rate's previous five are sought in this many days before its date. */
export const PREVIOUS_DAYS = 14;

/** The next rate is sought in this many days after its date, which reach past a weekend and a holiday. */
export const OFFICIAL_LOOKAHEAD_DAYS = 4;

/** A day's official rate is judged by nothing more than this many days older than the day. */
export const OFFICIAL_LOOKBACK_DAYS = OFFICIAL_MAX_AGE_DAYS + PREVIOUS_DAYS;

/** The official rate in force, and whether it is `official_suspect`. */
export type CheckedOfficial = Row<"official"> & { suspect: boolean };

/**
 * Gives each day's official rates, and marks as suspect a rate that jumps with nothing to confirm it. Ask for days in
 * order.
 */
export class CheckedOfficials {
  readonly rates: OfficialRates;
  /** Each date's rates by currency, under the date's first instant. */
  private readonly byDate = new Map<number, Map<string, Row<"official">>>();

  /** Nothing dated after `through` is looked at. */
  constructor(
    private readonly archive: Archive,
    currencies?: ReadonlySet<string>,
    private readonly through: string = "9999",
  ) {
    this.rates = new OfficialRates(archive, currencies);
  }

  /** The rates in force on a day, by currency. */
  on(day: string): Map<string, CheckedOfficial> {
    const oldest = dayStart(day) - OFFICIAL_LOOKBACK_DAYS * DAY;
    for (const start of this.byDate.keys()) if (start < oldest) this.byDate.delete(start);
    const checked = (row: Row<"official">): CheckedOfficial => ({ ...row, suspect: this.isSuspect(row, day) });
    return new Map(Array.from(this.rates.on(day), ([currency, row]) => [currency, checked(row)]));
  }

  private isSuspect(row: Row<"official">, day: string): boolean {
    if (isIssuers(row)) return false;
    const previous = this.neighbours(row, -PREVIOUS_DAYS, THRESHOLDS.officialHistory);
    const leap = leapOf(
      row.rate,
      previous.map(({ rate }) => rate),
    );
    if (!leap) return false;
    const [next] = this.neighbours(row, OFFICIAL_LOOKAHEAD_DAYS, 1);
    if (next && backsLeap(next.rate / leap.usual, leap)) return false;
    const ratio = this.ownMove(
      row.currency,
      previous.map(({ date }) => date),
      day,
    );
    return ratio === null || !backsLeap(ratio, leap);
  }

  /** Up to `count` rates of the same currency, nearest first, within `reach` days: earlier ones where it is negative. */
  private neighbours({ currency, date }: Row<"official">, reach: number, count: number): Row<"official">[] {
    const found: Row<"official">[] = [];
    const start = dayStart(date);
    for (let days = 1; days <= Math.abs(reach) && found.length < count; days++) {
      const row = this.dated(start + Math.sign(reach) * days * DAY).get(currency);
      if (row) found.push(row);
    }
    return found;
  }

  private dated(start: number): Map<string, Row<"official">> {
    return cached(this.byDate, start, () =>
      dayOf(start) <= this.through ? this.rates.dated(dayOf(start)) : new Map(),
    );
  }

  /**
   * The ratio of our mid on `day` to its median on the earlier days. It is the median over the boards that have both.
   */
  private ownMove(currency: string, earlierDays: readonly string[], day: string): number | null {
    const closes = this.closingMids(currency, day);
    if (closes.size === 0) return null;
    const earlier = earlierDays.map((date) => this.closingMids(currency, date));
    return median(
      [...closes].flatMap(([venue, close]) => {
        const usual = median(earlier.flatMap((mids) => mids.get(venue) ?? []));
        return usual === null ? [] : close / usual;
      }),
    );
  }

  /** By venue, the median of a day's last few USDT mids. Every board counts, and no leg, so all exports agree. */
  private closingMids(currency: string, day: string): Map<string, number> {
    const quotes = this.archive.read("quotes", day, { currencies: new Set([currency]) });
    const closes = new Map<string, number>();
    for (const [venue, rows] of groupBy(quotes, (row) => row.venue)) {
      const mids = slotsOf(rows).flatMap((slot) => anchorOfSlot(slot) ?? []);
      if (mids.length > 0) closes.set(venue, median(mids.slice(-JUMP_HISTORY))!);
    }
    return closes;
  }
}
