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

/** A rate that people trade at comes before an official one. */
const KIND_ORDER = [...SERIES_KINDS.filter((kind) => kind !== "official"), "official"];

/** One currency's series, the one to show first, each as its days that have a mid. One that has stopped follows its kind. */
export function rankedSeries<Day extends SeriesDay>(rows: readonly Day[]): (Day & { mid: number })[][] {
  const priced = rows.filter((row): row is Day & { mid: number } => row.mid !== null);
  const current = addDays(priced.at(-1)?.date ?? "1970-01-01", -STUCK_DAYS);
  const rank = (days: Day[]): number => 2 * KIND_ORDER.indexOf(days.at(-1)!.kind) + Number(days.at(-1)!.date < current);
  return [...groupBy(priced, (row) => row.series).values()].sort(
    (a, b) => rank(a) - rank(b) || (a[0]!.series < b[0]!.series ? -1 : 1),
  );
}

/** The figure to give where we have no rate: the latest up to a day. For a `past` day it must be fresh on that day. */
export function otherFigure(
  rows: readonly SeriesDay[],
  day: string,
  past: boolean,
): (SeriesDay & { mid: number }) | null {
  const known = rows.filter(({ date }) => date <= day && (!past || isFreshDay(dayStart(date), dayStart(day))));
  const last = rankedSeries(known)[0]?.at(-1);
  return last ? pick(last, ["date", "series", "kind", "bid", "ask", "mid", "publisher", "license", "origin"]) : null;
}
