import { groupBy } from "../group-by.js";
import { premiumOf } from "../methods/rate.js";
import { THRESHOLDS } from "../methods/thresholds.js";
import type { RateRow } from "../rates/derived-tables.js";
import { referenceOf } from "../rates/reference-rows.js";
import { DAY, dayOf, slotOf } from "../time.js";
import { isFresh } from "./fitness.js";
import type { BoardPoint } from "./lasting.js";
import { leadingOrder } from "./leading.js";
import type { SizeRow } from "./points.js";
import type { DayExtremes } from "./records.js";
import type { Snapshot } from "./snapshot.js";

/** The index of a currency's past rates on a site. Published clients read it, so never remove or change a field. */
export interface MomentIndex {
  /** `months` have a compact reference file, `priced` also have prices by amount, and `leftOut` have neither. */
  months: string[];
  priced: string[];
  leftOut: string[];
  /** The newest published version of the data. */
  release: { through: string; url: string } | null;
  /** Each day's lowest and highest rate, by venue. */
  extremes: Record<string, DayExtremes[]>;
}

export function momentIndexPath(currency: string): string {
  return `series/${currency}/moments.json`;
}

/** Access to one currency's past rates, in an archive or on a site. */
export interface PastRates extends Partial<Pick<MomentIndex, "leftOut" | "release">> {
  /** The days or the months that may have slots. */
  periods: readonly string[];
  /** The reference rates of a period. Each board's points are oldest first. */
  points(period: string): Promise<readonly BoardPoint[]>;
  /** A board's rows of every size in a slot; other slots' rows may come too. Null if only the reference was kept. */
  sizes(venue: string, time: number): Promise<readonly SizeRow[] | null>;
}

/** One board in a past slot. Without `byAmount`, its one row is the reference, and has the size 0. */
export interface PastBoard extends Snapshot {
  byAmount: boolean;
}

export interface Moment {
  /** Each board's last slot with any ad in the 3 hours up to the time, the leading board first. */
  boards: PastBoard[];
  /** The site has left out that month's half hours, so there may have been a rate. */
  leftOut: boolean;
  /** The URL of a data release that has what the site has dropped for this time. */
  release: string | null;
}

export const monthOf = (time: number): string => dayOf(time).slice(0, 7);

/** `PastRates` from a site. `read` loads a month's compact reference file, and a board's rows from its Arrow file. */
export function sitePast(
  index: MomentIndex,
  read: { points: PastRates["points"]; rows(venue: string, month: string): Promise<readonly SizeRow[]> },
): PastRates {
  return {
    ...index,
    periods: index.months,
    points: read.points,
    sizes: async (venue, time) => (index.priced.includes(monthOf(time)) ? read.rows(venue, monthOf(time)) : null),
  };
}

/** The nearest slot that has a rate, earlier or later. In the worst case it reads every period. */
export async function nearestRate(past: PastRates, at: number, now: number): Promise<number | null> {
  const leastDistance = (period: string): number => {
    const start = Date.parse(period);
    return Math.max(start - at, at - start - (period.length > 7 ? DAY : 31 * DAY), 0);
  };
  let nearest: number[] = [];
  for (const period of past.periods.toSorted((a, b) => leastDistance(a) - leastDistance(b))) {
    if (nearest.some((time) => Math.abs(time - at) < leastDistance(period))) break;
    const times = (await past.points(period)).flatMap(({ time, grade }) => (grade && time <= now ? time : []));
    nearest = [...nearest, ...times].sort((a, b) => Math.abs(a - at) - Math.abs(b - at) || a - b).slice(0, 1);
  }
  return nearest[0] ?? null;
}

async function boardAt(past: PastRates, currency: string, point: BoardPoint): Promise<PastBoard> {
  const { venue, time } = point;
  const sizes = (await past.sizes(venue, time))?.filter((row) => row.time === time);
  // A site's files lack `observed_at` and the dollar leg's prices. No answer needs them, so the slot's time stands in.
  const rows = (sizes ?? [{ ...point, size_usd: 0 }]).map((row) => {
    const premium = premiumOf(row.mid, row.official, row.flags);
    return { ...row, currency, venue, premium, observed_at: time } as RateRow;
  });
  const graded = sizes ? referenceOf(rows) : point.grade && ({ ...point, currency } as unknown as Snapshot["graded"]);
  return { rows, graded, move: null, byAmount: sizes !== undefined };
}

/** A currency's rates at a past time, chosen by the same rules as its latest rate. A time after `now` has no rate. */
export async function momentAt(past: PastRates, currency: string, at: number, now: number): Promise<Moment> {
  const days = [dayOf(at - THRESHOLDS.staleAge), dayOf(at)];
  const holds = (period: string): boolean => slotOf(at) <= now && days.some((day) => day.startsWith(period));
  const points = (await Promise.all(past.periods.filter(holds).map(past.points))).flat();
  const fresh = points.filter(({ time }) => time <= at && isFresh(time, at));
  const leftOut = past.leftOut?.includes(monthOf(at)) ?? false;
  const last = Array.from(groupBy(fresh, ({ venue }) => venue).values(), (own) => own.at(-1)!);
  const leading = leadingOrder(last, (point) => point);
  const boards = await Promise.all(leading.map((point) => boardAt(past, currency, point)));
  const lacks = leftOut || boards.some(({ byAmount }) => !byAmount);
  return {
    boards,
    leftOut,
    release: lacks && past.release && days[1]! <= past.release.through ? past.release.url : null,
  };
}
