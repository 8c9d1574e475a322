import { type AccuracyRow, accuracyRows } from "../accuracy/accuracy.js";
import { readAccuracyInput } from "../accuracy/read.js";
import type { Archive } from "../archive/archive.js";
import { dailyRows } from "../rates/daily.js";
import { deriveDays } from "../rates/derive.js";
import type { DailyRow, MonthlyRow, RateRow } from "../rates/derived-tables.js";
import { lastDayOf, monthlyRows } from "../rates/monthly.js";
import type { AnyRow } from "../tables/schema.js";
import { isWanted, type RowFilter, rowsInRange, type TableReader, type Tally } from "./query.js";
import { daysOf, rangeOf } from "./range.js";

/** The rates in a range, a day at a time. */
export function* readRates(archive: Archive, filter: RowFilter, tally: Tally): Generator<RateRow[]> {
  const { currencies, venues, dollarLeg, inParts } = filter;
  for (const day of deriveDays(archive, { currencies, venues, inParts, ...daysOf(filter) }, [dollarLeg])) {
    const rates = rowsInRange(day.rates[dollarLeg], filter);
    tally.note(rates);
    yield rates;
  }
}

/** The daily rows of every day that a range touches, a day at a time. */
export function* readDaily(archive: Archive, filter: RowFilter, tally: Tally): Generator<DailyRow[]> {
  const { from, to } = daysOf(filter);
  for (const rates of readRates(archive, { ...filter, ...rangeOf(from, to), inParts: false }, tally))
    yield dailyRows(rates, filter.now);
}

/** The monthly rows of every month that a range touches, a month at a time. */
export function* readMonthly(archive: Archive, filter: RowFilter, tally: Tally): Generator<MonthlyRow[]> {
  const { from, to } = daysOf(filter);
  const months = rangeOf(`${from.slice(0, 7)}-01`, lastDayOf(to.slice(0, 7)));
  let month: DailyRow[] = [];
  for (const day of readDaily(archive, { ...filter, ...months }, tally)) {
    if (day[0] && month[0] && day[0].date.slice(0, 7) !== month[0].date.slice(0, 7)) {
      yield monthlyRows(month, filter.now);
      month = [];
    }
    month.push(...day.filter((row) => row.size_usd === null));
  }
  yield monthlyRows(month, filter.now);
}

/** One batch for the whole range. Every board is derived, whichever are wanted, since they check each other. */
export function* readAccuracy(archive: Archive, filter: RowFilter, tally: Tally): Generator<AccuracyRow[]> {
  const input = readAccuracyInput(archive, { ...filter, ...daysOf(filter) }, (rows) => tally.note(rows));
  yield accuracyRows(input).filter((row) => isWanted([row.venue], filter.venues));
}

/** A reader that maps each batch of another reader through `make`. */
export function madeFrom<Item>(
  read: (...args: Parameters<TableReader>) => Iterable<Item[]>,
  make: (rows: Item[]) => AnyRow[],
): TableReader {
  return function* (archive, filter, tally) {
    for (const rows of read(archive, filter, tally)) yield make(rows);
  };
}
