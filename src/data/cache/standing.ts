import { pointsOfRows } from "../../../core/answers/points.js";
import { openingSize, snapshotOf } from "../../../core/answers/snapshot.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import type { RateRow } from "../../../core/rates/derived-tables.js";
import { DAY } from "../../../core/time.js";
import type { BoardRates, CountryRates } from "../../shared/model/country.js";
import { byLeg, type Detail } from "./day.js";

export const WEEK = 7 * DAY;

/** One board's rates in the slot that its page shows, and in the week before. */
export type Standing = Pick<BoardRates, "latest" | "quotes" | "depth" | "methods" | "official"> &
  Pick<CountryRates, "implied" | "week">;

/** `days` are one currency's, oldest first, and cover the week up to `time`, which is the board's shown slot. */
export function standingOf(days: readonly Detail[], venue: string, time: number): Standing {
  const within = (row: RateRow): boolean => row.venue === venue && row.time <= time && row.time > time - WEEK;
  const rates = byLeg((leg) => days.flatMap((day) => day.rates[leg].filter(within)));
  const latest = byLeg((leg) => snapshotOf(rates[leg], time));
  const isShown = (row: Row<"quotes" | "depth">): boolean => row.venue === venue && row.time === time;
  const day = days.find(({ quotes }) => quotes.some(isShown))!;
  const methods = day.methods.filter((row) => row.venue === venue && row.time <= time);
  const size = openingSize(latest.spot);
  const implied = days.flatMap((day) => day.implied).findLast((row) => row.time <= time && row.time >= time - DAY);
  return {
    latest,
    quotes: day.quotes.filter(isShown),
    depth: day.depth.filter(isShown),
    methods: methods
      .filter((row) => row.time === methods.at(-1)!.time)
      .map(({ time, side, method, ads, price }) => ({ time, side, method, ads, price })),
    official: day.official,
    implied: implied ?? null,
    week: pointsOfRows(
      rates.spot.filter((row) => size === null || row.size_usd === size),
      size,
    ),
  };
}
