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

/** What a site has of a currency's past. Published clients read it, so its members may only grow. */
export interface MomentIndex {
  /** The months with a compact reference, those that also have prices by amount, and those that have lost both. */
  months: string[];
  priced: string[];
  leftOut: string[];
  /** The newest published version of the data. */
  release: { through: string; url: string } | null;
  /** By venue. */
  extremes: Record<string, DayExtremes[]>;
}

export function momentIndexPath(currency: string): string {
  return `series/${currency}/moments.json`;
}

/** One currency's past, in an archive or on a site. */
export interface PastRates extends Partial<Pick<MomentIndex, "leftOut" | "release">> {
  /** The days or the months that may have slots. */
  periods: readonly string[];
  /** Each board's are oldest first. */
  points(period: string): Promise<readonly BoardPoint[]>;
  /** A board's rows of every size in a slot, and perhaps in others. Null where only the reference is left. */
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
  /** The address of a release with what the site lacks of this moment. */
  release: string | null;
}

export const monthOf = (time: number): string => dayOf(time).slice(0, 7);

/** A site's files as a past. `read` gives a month's compact reference, and a board's rows in its Arrow file. */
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

/** The nearest slot that has a rate, earlier or later. It may take a look at every period. */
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
  // A site's files hold neither the second of the observation nor the dollar leg's prices, and no answer needs those.
  const rows = (sizes ?? [{ ...point, size_usd: 0 }]).map((row) => {
    const premium = premiumOf(row.mid, row.official, row.flags);
    return { ...row, currency, venue, premium, observed_at: time } as RateRow;
  });
  const graded = sizes ? referenceOf(rows) : point.grade && ({ ...point, currency } as unknown as Snapshot["graded"]);
  return { rows, graded, move: null, byAmount: sizes !== undefined };
}

/** Where a currency stood at a time, by the rules for its latest rate. A time after `now` has no rate. */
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
