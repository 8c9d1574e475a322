import { ACCURACY } from "../accuracy/accuracy.js";
import { SIGNALS } from "../answers/signals.js";
import { type BookTable, SCHEMAS, TABLES } from "../archive/stored-tables.js";
import { pick } from "../pick.js";
import { DAILY, MONTHLY, PANEL_DAILY, PANEL_MONTHLY, RATES, REFERENCE } from "../rates/derived-tables.js";
import { referenceRows } from "../rates/reference-rows.js";
import type { RowOf, TableSchema } from "../tables/schema.js";
import { madeFrom, readAccuracy, readDaily, readMonthly, readRates } from "./derived-readers.js";
import { dailyPanel, monthlyPanel } from "./panels.js";
import { isWanted, type RowFilter, type TableReader } from "./query.js";
import { readSignals } from "./read-signals.js";
import { publishedQuote, readCorrections, readSeries, readStored } from "./stored-readers.js";

export interface TableEntry<Schema extends TableSchema = TableSchema> {
  schema: Schema;
  /** The stored table that it is read or derived from. That one is exported too. */
  source: BookTable | "official" | "benchmarks" | "passes" | "series" | "corrections";
  read: TableReader;
}

function entry<Schema extends TableSchema>(
  schema: Schema,
  source: TableEntry["source"],
  read: TableReader,
): TableEntry<Schema> {
  return { schema, source, read };
}

/** A stored table with only the columns that are published. */
function published<Schema extends TableSchema, Name extends keyof Schema["columns"] & string>(
  schema: Schema,
  names: readonly Name[],
): Omit<Schema, "columns"> & { columns: Pick<Schema["columns"], Name> } {
  return { ...schema, columns: pick<Schema["columns"], Name>(schema.columns, names) };
}

const { time, currency, venue, size_usd, bid_prices, ask_prices, observed_at, origin } = TABLES.quotes.columns;

/** A list of prices is exported as text in every format, so that all formats hold the same values. */
const joined = { type: "text", nullable: true } as const;

const quotes = {
  ...TABLES.quotes,
  columns: {
    time,
    currency,
    venue,
    size_usd,
    amount_local: RATES.columns.amount_local,
    bid_prices: { ...bid_prices, ...joined, description: `${bid_prices.description}, joined by spaces` },
    ask_prices: { ...ask_prices, ...joined, description: `${ask_prices.description}, joined by spaces` },
    observed_at,
    origin,
  },
} as const satisfies TableSchema;

const ofVenues = (row: { venue: string }, { venues }: RowFilter): boolean => isWanted([row.venue], venues);

const readQuotes: TableReader = madeFrom(readStored("quotes", ofVenues), (rows) => rows.map(publishedQuote));

const { shared_method: _, ...depth } = TABLES.depth.columns;

/** The tables that `export` writes. Their names and columns are public. A new table is one entry here. */
export const REGISTRY = {
  rates: entry(RATES, "quotes", readRates),
  reference: entry(REFERENCE, "quotes", madeFrom(readRates, referenceRows)),
  daily: entry(DAILY, "quotes", readDaily),
  monthly: entry(MONTHLY, "quotes", readMonthly),
  "panel-daily": entry(PANEL_DAILY, "quotes", madeFrom(readDaily, dailyPanel)),
  "panel-monthly": entry(PANEL_MONTHLY, "quotes", madeFrom(readMonthly, monthlyPanel)),
  official: entry(
    published(TABLES.official, ["date", "currency", "rate", "source", "provider", "fetched_at"]),
    "official",
    readStored("official"),
  ),
  benchmarks: entry(
    published(TABLES.benchmarks, ["time", "method", "base", "quote", "value", "venues", "path"]),
    "benchmarks",
    readStored(
      "benchmarks",
      (row, { currencies, venues }) =>
        isWanted([row.base, row.quote], currencies) && isWanted(row.venues.split(" "), venues),
    ),
  ),
  quotes: entry(quotes, "quotes", readQuotes),
  passes: entry(
    published(TABLES.passes, ["time", "source", "currency", "outcome", "cause", "requests"]),
    "passes",
    readStored("passes", (row, { venues }) => isWanted([row.source], venues)),
  ),
  series: entry(SCHEMAS.series, "series", readSeries),
  accuracy: entry(ACCURACY, "quotes", readAccuracy),
  corrections: entry(SCHEMAS.corrections, "corrections", readCorrections),
  depth: entry({ ...TABLES.depth, columns: depth }, "depth", readStored("depth", ofVenues)),
  methods: entry(TABLES.methods, "methods", readStored("methods", ofVenues)),
  signals: entry(SIGNALS, "quotes", (...args) => [readSignals(...args)]),
};

export type ExportTable = keyof typeof REGISTRY;
export const EXPORT_TABLE_NAMES = Object.keys(REGISTRY) as ExportTable[];

/** Each table's schema, by name. */
export const EXPORT_TABLES = Object.fromEntries(EXPORT_TABLE_NAMES.map((name) => [name, REGISTRY[name].schema])) as {
  [Name in ExportTable]: (typeof REGISTRY)[Name]["schema"];
};

export type ExportRow<Name extends ExportTable> = RowOf<(typeof EXPORT_TABLES)[Name]>;
