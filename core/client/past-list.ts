import type { BoardSizes } from "../answers/amount.js";
import { type Moment, momentAt, nearestRate } from "../answers/moment.js";
import { dollarList, onBase } from "../answers/rate-list.js";
import { dayOf } from "../time.js";
import type { OriginList, RateOrigin } from "./origin.js";

/** What an answer about a past time is made from. */
export interface PastList extends Omit<Moment, "boards"> {
  list: OriginList | null;
  /** The currency's boards that have prices by amount. */
  boards: BoardSizes[];
  /** If there is no rate, the nearest slot that has one, for whichever of the currency and the base lacks it. */
  nearest: number | null;
  /** False where there is no rate, or the site has only its reference. */
  byAmount: boolean;
}

/** The USD rate list as it stood at `at`, with only a currency and a base. */
export async function pastList(
  origin: RateOrigin,
  [currency, base]: readonly [string, string],
  at: number,
  now: number,
): Promise<PastList> {
  const codes = [currency, base].filter((code) => code !== "USD");
  const pasts = await Promise.all(codes.map((code) => origin.past(code)));
  const moments = await Promise.all(pasts.map((past, i) => momentAt(past, codes[i]!, at, now)));
  const leading = moments.flatMap(({ boards }) => boards.slice(0, 1));
  const leaders = leading.map(({ rows, graded }) => ({ ...rows[0]!, rate: graded }));
  const newest = Math.max(...leaders.map(({ time }) => time));
  const day = base !== "USD" && leaders.length > 0 ? await origin.list(dayOf(newest), []) : null;
  const simulated = leaders.some((row) => row.origin === "replay");
  const list = leaders.length > 0 ? { ...dollarList(leaders, newest, day?.official_bases ?? {}), simulated } : null;
  const hasRate = list && onBase(list, base).details[currency]?.grade;
  const lacking = hasRate ? undefined : pasts.find((_, i) => !moments[i]!.boards[0]?.graded);
  const { boards, ...own } = moments[0]!;
  return {
    ...own,
    nearest: lacking ? await nearestRate(lacking, at, now) : null,
    list,
    boards: boards.flatMap(({ rows, byAmount }) => (byAmount ? { venue: rows[0]!.venue, rows } : [])),
    byAmount: currency === "USD" || boards[0]?.byAmount === true,
  };
}
