import { headline } from "../../../core/answers/headline.js";
import { moveOnDay } from "../../../core/answers/moves.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import type { RateRow } from "../../../core/rates/derived-tables.js";
import { referenceOf } from "../../../core/rates/reference-rows.js";
import { slotsOf } from "../../../core/rates/slots.js";
import { DAY } from "../../../core/time.js";
import { pointOfSize, pointOfSlot } from "../../shared/chart-data/unpack.js";
import type { BoardRates, CountryRates, Snapshot } from "../../shared/model/country.js";
import { byLeg, type Detail } from "./day.js";

export const WEEK = 7 * DAY;

/** Where one board stood at one slot. */
export type Standing = Pick<BoardRates, "latest" | "quotes" | "official"> &
  Pick<CountryRates, "implied" | "week" | "referenceWeek">;

/** As if the slot were the newest: whether it has since gone stale is not part of what is cached. */
function snapshotOf(series: readonly RateRow[], time: number): Snapshot {
  const rows = series.filter((row) => row.time === time);
  const graded = referenceOf(rows);
  const move = moveOnDay(series, time, time);
  return {
    rows,
    graded,
    reference: graded?.mid ?? null,
    premium: graded?.premium ?? null,
    change: move?.change ?? null,
    changeClear: move?.clear ?? null,
  };
}

function withSureness(row: RateRow): Standing["week"][number] {
  const { range_low, range_high, grade, premium_clear } = pointOfSize(row);
  return { range_low, range_high, grade, premium_clear, ...row };
}

/** `days` are one currency's, oldest first, and cover the week up to `time`, which is the board's shown slot. */
export function standingOf(days: readonly Detail[], venue: string, time: number): Standing {
  const within = (row: RateRow): boolean => row.venue === venue && row.time <= time && row.time > time - WEEK;
  const series = byLeg((leg) => days.flatMap((day) => day.rates[leg].filter(within)));
  const latest = byLeg((leg) => snapshotOf(series[leg], time));
  const isShown = (row: Row<"quotes">): boolean => row.venue === venue && row.time === time;
  const day = days.find(({ quotes }) => quotes.some(isShown))!;
  // With no two-sided size now, the size that was the headline last still has a week to show.
  const size = (
    headline(latest.spot.rows) ?? headline([...slotsOf(series.spot)].findLast((slot) => headline(slot)) ?? [])
  )?.size_usd;
  const implied = days.flatMap((day) => day.implied).findLast((row) => row.time <= time && row.time >= time - DAY);
  return {
    latest,
    quotes: day.quotes.filter(isShown),
    official: day.official,
    implied: implied ?? null,
    week: series.spot.filter((row) => size === undefined || row.size_usd === size).map(withSureness),
    referenceWeek: Array.from(slotsOf(series.spot), pointOfSlot),
  };
}
