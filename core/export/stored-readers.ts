import type { Archive } from "../archive/archive.js";
import type { Row, TableName } from "../archive/stored-tables.js";
import { amountOf } from "../rates/quoting.js";
import { formatNumber } from "../tables/csv.js";
import type { AnyRow } from "../tables/schema.js";
import { dayOf } from "../time.js";
import { isWanted, type RowFilter, rowsInRange, type TableReader, type Tally } from "./query.js";
import { daysOf } from "./range.js";

/** A reader of a stored table, for the wanted currencies and the rows that `matches` accepts. */
export function readStored<Name extends TableName>(
  table: Name,
  matches: (row: Row<Name>, filter: RowFilter) => boolean = () => true,
): (...args: Parameters<TableReader>) => Generator<Row<Name>[]> {
  return function* (archive, filter, tally) {
    const { from, to } = daysOf(filter);
    const days = archive.days(table).filter((day) => from <= day && day <= to);
    const currencies = filter.currencies && new Set(filter.currencies);
    archive.prefetch(days);
    for (const day of days) {
      const kept = archive.read(table, day, { currencies }).filter((row) => matches(row, filter));
      const rows = rowsInRange(kept as AnyRow[], filter);
      tally.note(rows);
      yield rows as Row<Name>[];
    }
  };
}

/** Other publishers' series, which have no venue. Rows dated in the future are left out. */
export function* readSeries(archive: Archive, filter: RowFilter, tally: Tally): Generator<Row<"series">[]> {
  const currencies = filter.currencies && new Set(filter.currencies);
  const rows = archive.series({ currencies, ...daysOf({ from: filter.from, to: Math.min(filter.to, filter.now) }) });
  tally.note(rows);
  yield rows;
}

/** The corrections that cover the wanted rows, whenever they were recorded. */
export function* readCorrections(archive: Archive, filter: RowFilter): Generator<Row<"corrections">[]> {
  const { from, to } = daysOf(filter);
  const covers = (names: string | null, wanted?: readonly string[]): boolean =>
    !names || isWanted(names.split(" "), wanted);
  yield archive
    .corrections()
    .filter((row) => from <= dayOf(row.to) && dayOf(row.from) <= to)
    .filter((row) => covers(row.currencies, filter.currencies))
    .filter((row) => row.table !== "quotes" || covers(row.venues, filter.venues));
}

const joined = (prices: readonly number[]): string | null => prices.map(formatNumber).join(" ") || null;

/** A stored quote with its amount, and its lists as text. Spreading `row` would make a release a fifth slower. */
export function publishedQuote(row: Row<"quotes">): AnyRow {
  const { time, currency, venue, size_usd, observed_at, origin, rebased } = row;
  const [amount_local, bid_prices, ask_prices] = [amountOf(row), joined(row.bid_prices), joined(row.ask_prices)];
  return { time, currency, venue, size_usd, amount_local, bid_prices, ask_prices, observed_at, origin, rebased };
}
