import { lastingPath } from "../../../core/answers/lasting.js";
import type { DayExtremes } from "../../../core/answers/records.js";
import { groupBy } from "../../../core/group-by.js";
import { DAILY, type DailyRow, REFERENCE } from "../../../core/rates/derived-tables.js";
import { boardKey } from "../../../core/rates/slots.js";
import { columnsToArrowFile } from "../../../core/tables/arrow.js";
import { type CodedColumn, type Columns, fromColumns, joinColumns, toColumns } from "../../../core/tables/columns.js";
import { csvBytes } from "../../../core/tables/csv.js";
import type { TableSchema } from "../../../core/tables/schema.js";
import { compress } from "../../../core/tables/zstd.js";
import {
  arrowPath,
  dailyPath,
  dollarsPath,
  type Implied,
  packDays,
  referencePath,
} from "../../shared/chart-data/files.js";
import { LEGS, type ShownLeg } from "../../shared/chart-data/legs.js";
import { byLeg, type Digest, type LastingBoard, SLOT_COLUMNS, type SlotColumns, type SpotDay } from "./day.js";
import type { Entry, SiteFile } from "./entry.js";
import { MONTH_RATES, SIMULATED_NOTICE } from "./month-table.js";
import { impliedRates, mergeSummaries } from "./summary.js";

/** Higher zstd levels save a few percent on these files, and take several times as long. */
const ZSTD_LEVEL = 5;
/** Every rebuild writes the newest month's Arrow files again. This level takes a third of the time, and 13% more room. */
const NEWEST_ZSTD_LEVEL = 1;

/** Daily rows in key order, for each dollar leg. */
export type DailyColumns = Record<ShownLeg, Columns>;
/** Each day's lowest and highest rate, by `boardKey`. */
export type MonthExtremes = Map<string, DayExtremes[]>;

/** The name under which a month's entry stores one currency's lines of `daily.csv`. */
export const dailyLinesName = (currency: string): string => `daily/${currency}.csv`;

function* dailyFiles(
  month: string,
  digests: readonly Digest[],
  daily: Record<ShownLeg, DailyRow[]>,
): Generator<SiteFile> {
  const rates = impliedRates(digests.flatMap((digest) => digest.spot.benchmarks));
  const depth = groupBy(
    digests.flatMap((digest) => digest.depth),
    boardKey,
  );
  for (const leg of LEGS) {
    for (const [key, rows] of groupBy(daily[leg], boardKey)) {
      const { currency, venue } = rows[0]!;
      const implied: Implied = (rates.get(currency) ?? []).map(({ time, value }) => [time, value]);
      const jumps = digests.flatMap((digest) => digest.jumps[leg].get(key) ?? []);
      const json = Buffer.from(JSON.stringify(packDays(rows, implied, jumps, depth.get(key))));
      yield [dailyPath(currency, venue, leg, month), compress(json, ZSTD_LEVEL)];
    }
  }
}

function lastingFiles(month: string, boards: readonly LastingBoard[]): SiteFile[] {
  return Array.from(
    groupBy(boards, (board) => board.currency),
    ([currency, own]) => {
      const json = Buffer.from(`[${own.map((board) => board.json).join()}]`);
      return [lastingPath(currency, month), compress(json, ZSTD_LEVEL)];
    },
  );
}

/**
 * Fills a month's entry from its days' digests. The site keeps these files for all time: the daily rates, and the
 * compact half-hourly reference.
 */
export function writeDailyMonth(entry: Entry, month: string, days: readonly Entry[]): void {
  const digests = days.map((day) => day.load<Digest>("digest"));
  const stored = days.map((day) => day.load<DailyColumns>("daily"));
  const daily = byLeg((leg) => stored.flatMap((day) => fromColumns(DAILY, day[leg])));
  entry.save("summary", mergeSummaries(digests.map((digest) => digest.summary)));
  entry.save("spot", digests.map((digest) => digest.spot) satisfies SpotDay[]);
  entry.save(
    "depth",
    digests.flatMap((digest) => digest.depth),
  );
  const fixings = (leg: ShownLeg): DailyRow[] => daily[leg].filter((row) => row.size_usd === null);
  entry.save("fixings", byLeg((leg) => toColumns(DAILY, fixings(leg))) satisfies DailyColumns);
  const byCurrency = byLeg((leg) => groupBy(daily[leg], (row) => row.currency));
  for (const [currency, rows] of byCurrency.spot) entry.save(dailyLinesName(currency), csvBytes(DAILY, rows));
  const columnsOf = (currency: string): DailyColumns =>
    byLeg((leg) => toColumns(DAILY, byCurrency[leg].get(currency)!));
  entry.saveEach(
    "rows",
    Array.from(byCurrency.spot.keys(), (currency) => [currency, columnsOf(currency)] as const),
  );
  const lasting = days.flatMap((day) => day.load<LastingBoard[]>("lasting"));
  const boards = [...groupBy(lasting, boardKey)];
  const extremes: MonthExtremes = new Map(boards.map(([key, own]) => [key, own.flatMap((day) => day.extremes)]));
  entry.save("extremes", extremes);
  entry.publish([...dailyFiles(month, digests, daily), ...lastingFiles(month, lasting)]);
}

function arrowOf(schema: TableSchema, days: readonly Columns[], level: number): Uint8Array {
  const columns = joinColumns(days);
  const origins = columns[Object.keys(schema.columns).indexOf("origin")] as CodedColumn;
  const metadata = new Map<string, string>([["description", schema.description]]);
  if (origins.values.includes("replay")) metadata.set("notice", SIMULATED_NOTICE);
  return columnsToArrowFile(schema, [columns], { metadata, level });
}

/** A function of its own, so that bench/api-share.ts can find it in a profile. */
const referenceMonth = (days: readonly Columns[], level: number): Uint8Array => arrowOf(REFERENCE, days, level);

/** A month's half-hourly files, made from its days' digests. The site keeps them for a year. */
export function* slotFiles(month: string, entries: readonly Entry[], isNewest: boolean): Generator<SiteFile> {
  const level = isNewest ? NEWEST_ZSTD_LEVEL : ZSTD_LEVEL;
  const days = entries.map((entry) => {
    const { summary, dollars } = entry.load<Digest>("digest");
    return {
      dollars,
      currencies: summary.spans.map((span) => span.currency),
      load: entry.loadEach<SlotColumns>(SLOT_COLUMNS),
    };
  });
  for (const currency of new Set(days.flatMap((day) => day.currencies))) {
    const own = days.flatMap((day) => day.load(currency) ?? []);
    const [rates, references] = [own.map((day) => day.rates), own.map((day) => day.references)];
    yield [arrowPath(currency, month), arrowOf(MONTH_RATES, rates, level)];
    yield [referencePath(currency, month), referenceMonth(references, level)];
  }
  for (const venue of new Set(days.flatMap((day) => [...day.dollars.keys()]))) {
    yield [dollarsPath(venue, month), JSON.stringify(days.flatMap((day) => day.dollars.get(venue) ?? []))];
  }
}
