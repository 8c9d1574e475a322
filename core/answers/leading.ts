import { BOARD_NAMES } from "../currencies/venues.js";
import { groupBy } from "../group-by.js";
import type { Grade } from "../methods/grade.js";
import type { DailyRow, MonthlyRow } from "../rates/derived-tables.js";
import { HOUR } from "../time.js";
import { lastObserved } from "./moves.js";
import type { Snapshot } from "./snapshot.js";

/** A board keeps the lead through a missed pass or two, so that a page does not flip between boards. */
const LEAD_GRACE = HOUR;

/** What decides whether a board leads its currency. */
export interface Contender {
  venue: string;
  /** Its latest slot with any ad, or null if it never had one. One day's fixings all get the same time. */
  time: number | null;
  /** Null where it has no reference mid. */
  grade: Grade | null;
}

/** A board's `Contender`, from its latest slot. */
export function contenderOf({ rows, graded }: Omit<Snapshot, "move">): Contender {
  const { venue, time } = rows[0]!;
  return { venue, time: lastObserved(rows) && time, grade: graded?.grade ?? null };
}

/** Orders venues: the boards that have an adapter in their fixed order, then imported venues by name. */
export function compareVenues(a: string, b: string): number {
  const place = (venue: string): number => {
    const index = (BOARD_NAMES as readonly string[]).indexOf(venue);
    return index < 0 ? BOARD_NAMES.length : index;
  };
  return place(a) - place(b) || Number(a > b) - Number(a < b);
}

/**
 * Sorts one currency's boards, the leading one first. Boards within an hour of the newest come first: firm and loose
 * ones, then poor ones, then those with no mid, each group in the order of venues. Older boards follow, newest first.
 */
export function leadingOrder<Board>(boards: readonly Board[], describe: (board: Board) => Contender): Board[] {
  const contenders = boards.map((board) => ({ board, ...describe(board) }));
  const newest = Math.max(...contenders.flatMap(({ time }) => time ?? []));
  const isCurrent = ({ time }: Contender): boolean => time !== null && newest - time <= LEAD_GRACE;
  const rank = (contender: Contender): number => {
    if (contender.time === null) return Number.MAX_VALUE;
    if (!isCurrent(contender)) return newest - contender.time;
    if (contender.grade === null) return 2;
    return contender.grade === "poor" ? 1 : 0;
  };
  return contenders.sort((a, b) => rank(a) - rank(b) || compareVenues(a.venue, b.venue)).map(({ board }) => board);
}

/** The reference fixing of each currency's leading board on each day, in the order of `daily`. */
export function leadingFixings(daily: readonly DailyRow[]): DailyRow[] {
  const fixings = daily.filter((row) => row.size_usd === null && row.fixing !== null);
  const days = groupBy(fixings, (row) => row.date + row.currency);
  return Array.from(days.values(), (rows) => leadingOrder(rows, ({ venue, grade }) => ({ venue, grade, time: 0 }))[0]!);
}

/**
 * The leading one of a currency's boards over a period, given how many firm or loose days or slots each has. The first
 * in the order of venues leads unless another has over twice as many, so that a few gaps do not change the board.
 */
export function leadingByCount<Row extends { venue: string }>(rows: readonly Row[], count: (row: Row) => number): Row {
  const most = Math.max(...rows.map(count));
  return rows.filter((row) => count(row) * 2 >= most).sort((a, b) => compareVenues(a.venue, b.venue))[0]!;
}

/** The leading one of a currency's boards in a month. `days` counts only firm and loose days. */
export function leadingMonth<Row extends Pick<MonthlyRow, "venue" | "days">>(rows: readonly Row[]): Row {
  return leadingByCount(rows, ({ days }) => days);
}
