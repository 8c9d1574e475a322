import type { Row } from "../archive/stored-tables.js";
import { SERIES_KINDS } from "../currencies/publishers.js";
import { groupBy } from "../group-by.js";
import { STUCK_DAYS } from "../methods/other-series.js";
import { pick } from "../pick.js";
import { addDays, dayStart } from "../time.js";
import { isFreshDay } from "./fitness.js";

export type SeriesDay = Pick<
  Row<"series">,
  "date" | "series" | "kind" | "bid" | "ask" | "mid" | "publisher" | "license" | "origin"
>;

/** The order in which kinds of series are shown: market rates before the official one. */
const KIND_ORDER = [...SERIES_KINDS.filter((kind) => kind !== "official"), "official"];

/** One currency's series in display order, each as its days with a mid. Discontinued ones come last in their kind. */
export function rankedSeries<Day extends SeriesDay>(rows: readonly Day[]): (Day & { mid: number })[][] {
  const priced = rows.filter((row): row is Day & { mid: number } => row.mid !== null);
  const current = addDays(priced.at(-1)?.date ?? "1970-01-01", -STUCK_DAYS);
  const rank = (days: Day[]): number => 2 * KIND_ORDER.indexOf(days.at(-1)!.kind) + Number(days.at(-1)!.date < current);
  return [...groupBy(priced, (row) => row.series).values()].sort(
    (a, b) => rank(a) - rank(b) || (a[0]!.series < b[0]!.series ? -1 : 1),
  );
}

/** Another publisher's latest figure up to `day`, for when we have no rate. If `past`, it must be fresh that day. */
export function otherFigure(
  rows: readonly SeriesDay[],
  day: string,
  past: boolean,
): (SeriesDay & { mid: number }) | null {
  const known = rows.filter(({ date }) => date <= day && (!past || isFreshDay(dayStart(date), dayStart(day))));
  const last = rankedSeries(known)[0]?.at(-1);
  return last ? pick(last, ["date", "series", "kind", "bid", "ask", "mid", "publisher", "license", "origin"]) : null;
}
