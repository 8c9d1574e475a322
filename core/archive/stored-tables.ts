import { SERIES_KINDS } from "../currencies/publishers.js";
import type { RowOf, TableSchema } from "../tables/schema.js";

// These schemas are the format on disk. A change to a name, a type or a key needs a new format version and a migration.

export const ORIGINS = ["live", "import", "replay"] as const;
export type Origin = (typeof ORIGINS)[number];

const time = { type: "time", description: "Start of the half-hour slot, in UTC" } as const;
const currency = { type: "text", description: "ISO 4217 code of the local currency" } as const;
const observed_at = { type: "time", description: "When the observation was made, in UTC" } as const;
const fetched_at = { type: "time", description: "When the source was asked, in UTC" } as const;
const base = { type: "text", description: "The asset that is priced" } as const;
const quote = { type: "text", description: "The asset that the price is in" } as const;
const exchange = { type: "text", description: "The spot venue" } as const;
const origin = {
  type: "text",
  values: ORIGINS,
  description: "live (collected), import (from a recorded file) or replay (from a stand-in, so simulated)",
} as const;
const perUsdt = "local currency per USDT";

const venue = { type: "text", description: "The P2P board" } as const;
const side = { type: "text", values: ["bid", "ask"], description: "bid or ask" } as const;
const count = { type: "integer", nullable: true } as const;

/** Quotes as formats 1 and 2 hold them. A file in which no row knows its advertisers still has only these columns. */
export const PLAIN_QUOTES = {
  name: "quotes",
  description: "The ad prices behind each median. A row with no prices is a book that was read and was empty.",
  columns: {
    time,
    currency,
    venue,
    size_usd: { type: "integer", positive: true, unit: "USD", description: "Order size" },
    // The anchor rate. The local amount is derived from it and the size, which is 10% smaller than storing amounts.
    reference: {
      type: "number",
      nullable: true,
      positive: true,
      unit: perUsdt,
      description:
        "The rate that turned the size into a local amount. Missing where there was no ad and no earlier rate",
    },
    bid_prices: { type: "prices", unit: perUsdt, description: "Prices of the best 8 bids or fewer, highest first" },
    ask_prices: { type: "prices", unit: perUsdt, description: "Prices of the best 8 asks or fewer, lowest first" },
    observed_at,
    origin,
    rebased: { type: "boolean", description: "The probe replaced the earlier slot's anchor" },
  },
  key: ["time", "currency", "venue", "size_usd"],
} as const satisfies TableSchema;

/** The columns that format 3 adds to quotes. */
export const ADVERTISER_COLUMNS = {
  bid_advertisers: { ...count, description: "Advertisers behind the bid, 0 to 8. Missing where unknown" },
  ask_advertisers: { ...count, description: "Advertisers behind the ask, 0 to 8. Missing where unknown" },
  bid_most_ads: { ...count, description: "The most of the bid's ads that one advertiser has. Missing where unknown" },
  ask_most_ads: { ...count, description: "The most of the ask's ads that one advertiser has. Missing where unknown" },
} as const;

const quotes = {
  ...PLAIN_QUOTES,
  columns: { ...PLAIN_QUOTES.columns, ...ADVERTISER_COLUMNS },
} as const satisfies TableSchema;

const usdt = { type: "number", nullable: true, unit: "USDT" } as const;

const depth = {
  name: "depth",
  description: "How large each side of a board is: its count of ads, and what its best 20 offer.",
  columns: {
    time,
    currency,
    venue,
    side,
    ads: { ...count, description: "The board's own count of the side's ads. Missing where unknown" },
    top_ads: { type: "integer", description: "The best ads, 0 to 20, which the next three columns describe" },
    top_advertisers: { ...count, description: "Their advertisers. Missing where unknown" },
    top_stock: {
      ...usdt,
      description: "The sum of each one's stock or largest order, whichever is less. Missing where a stock is unknown",
    },
    largest_order: { ...usdt, description: "The largest order that one of them can fill. Missing with top_stock" },
    origin,
    shared_method: {
      type: "boolean",
      nullable: true,
      description: "Some bid and some ask that were read take the same payment method. Missing where unknown",
    },
  },
  key: ["time", "currency", "venue", "side"],
} as const satisfies TableSchema;

const methods = {
  name: "methods",
  description: "The 8 commonest payment methods of each side, from a currency's first pass in each 4 hours.",
  columns: {
    time,
    currency,
    venue,
    side,
    method: { type: "text", description: "The payment method, in the board's words" },
    ads: { type: "integer", positive: true, description: "The ads that take it, among those read" },
    price: { type: "number", positive: true, unit: perUsdt, description: "Median price of its best 8 ads" },
    origin,
  },
  key: ["time", "currency", "venue", "side", "method"],
} as const satisfies TableSchema;

/** The tables that come from a board's ads. A correction of quotes covers all three. */
export const BOOK_TABLES = ["depth", "methods", "quotes"] as const;
export type BookTable = (typeof BOOK_TABLES)[number];

export const isBookTable = (name: string): name is BookTable => BOOK_TABLES.some((table) => table === name);

const levels = {
  name: "levels",
  description: "The top of the consolidated, uncrossed USDT/USD spot book, behind the spot dollar leg.",
  columns: {
    time,
    side,
    price: { type: "number", positive: true, unit: "USD per USDT", description: "Price of the level" },
    size: { type: "number", positive: true, unit: "USDT", description: "Size resting on the level" },
    venues: { type: "text", description: "The venues whose books were merged, joined by spaces" },
    observed_at,
    origin,
  },
  key: ["time", "side", "price"],
} as const satisfies TableSchema;

const official = {
  name: "official",
  description: "Official exchange rates.",
  columns: {
    date: { type: "date", description: "The day that the rate is dated" },
    currency,
    rate: { type: "number", positive: true, unit: "local currency per USD", description: "The official rate" },
    source: { type: "text", description: "Where it came from: frankfurter, banca-d-italia or import" },
    provider: { type: "text", description: "Key of the central bank that published it, or blend" },
    fetched_at,
    origin,
  },
  key: ["date", "currency", "source", "provider"],
} as const satisfies TableSchema;

const backfills = {
  name: "backfills",
  description: "Closed days whose official rates were asked for in full, so that a holiday is not asked for again.",
  columns: {
    date: { type: "date", description: "The day that was asked for" },
    source: { type: "text", description: "The source that answered" },
    fetched_at,
    origin,
  },
  key: ["date", "source"],
} as const satisfies TableSchema;

const benchmarks = {
  name: "benchmarks",
  description: "Spot benchmarks: order-book indices, decayed trade averages, daily fixings and graph rates.",
  columns: {
    time: { type: "time", description: "Start of the slot or, for a fixing, its appointed time, in UTC" },
    method: { type: "text", description: "brti, qrtr, qcrr or vwap" },
    base,
    quote,
    value: { type: "number", positive: true, unit: "quote asset per base asset", description: "The benchmark" },
    venues: { type: "text", description: "The venues behind the value, joined by spaces" },
    path: { type: "text", nullable: true, description: "For vwap, the assets that the rate passes, joined by spaces" },
    depth: { type: "number", nullable: true, unit: "base asset", description: "For brti, the depth of book used" },
    count: { type: "integer", nullable: true, description: "For qrtr and qcrr, the number of trades or values used" },
    observed_at,
    origin,
  },
  key: ["time", "method", "base", "quote"],
} as const satisfies TableSchema;

const tickers = {
  name: "tickers",
  description: "The spot quotes behind the VWAP-24H graph.",
  columns: {
    time,
    venue: exchange,
    base,
    quote,
    bid: { type: "number", positive: true, unit: "quote asset per base asset", description: "Best bid" },
    ask: { type: "number", positive: true, unit: "quote asset per base asset", description: "Best ask" },
    bid_size: { type: "number", nullable: true, unit: "base asset", description: "Size on the best bid" },
    ask_size: { type: "number", nullable: true, unit: "base asset", description: "Size on the best ask" },
    quoted_at: { type: "time", description: "The venue's time for the quote or, where it gives none, ours" },
    observed_at,
    origin,
  },
  key: ["time", "venue", "base", "quote"],
} as const satisfies TableSchema;

const weights = {
  name: "weights",
  description: "The markets eligible for the VWAP-24H graph and their weights, refreshed every 4 hours.",
  columns: {
    time,
    venue: exchange,
    base,
    quote,
    volume: { type: "number", unit: "base asset", description: "Volume traded in the last 24 hours" },
    rank: { type: "integer", description: "The venue's legitimacy rank; 1 is the best" },
    origin,
  },
  key: ["time", "venue", "base", "quote"],
} as const satisfies TableSchema;

const passes = {
  name: "passes",
  description: "What each run asked of each source, and how it ended. A slot with no row here never ran.",
  columns: {
    time,
    source: { type: "text", description: "The board, spot venue or official source" },
    currency: { type: "text", nullable: true, description: "The currency or market; missing for the whole source" },
    outcome: {
      type: "text",
      values: ["ok", "empty", "unlisted", "partial", "failed", "skipped"],
      description: "ok, empty (read, with no ads), unlisted (not traded there), partial, failed or skipped (not tried)",
    },
    cause: { type: "text", nullable: true, description: "The kind of failure, a colon, and its detail" },
    requests: { type: "integer", description: "Requests sent, retries included" },
    retry_at: { type: "time", nullable: true, description: "The source asked to be left alone until then" },
    observed_at,
    origin,
  },
  key: ["time", "source", "currency", "observed_at", "outcome", "cause"],
} as const satisfies TableSchema;

const alerts = {
  name: "alerts",
  description: "The signals that were posted to each webhook, so that no later run posts them again.",
  columns: {
    time,
    webhook: { type: "text", description: "The name of the environment variable that holds its address" },
    signal: { type: "text", description: "The signal's id" },
    origin,
  },
  key: ["time", "webhook", "signal"],
} as const satisfies TableSchema;

/** The `source` of an official rate that came from a file. */
export const IMPORT_SOURCE = "import";

const perUsd = { type: "number", nullable: true, positive: true, unit: "local currency per USD" } as const;

const series = {
  name: "series",
  description: "Other publishers' daily rates, under their own licences. None of them enters our rates.",
  columns: {
    date: { type: "date", description: "The day that the value is dated" },
    currency,
    series: { type: "text", description: "The name of the series" },
    kind: { type: "text", values: SERIES_KINDS, description: "cash, crypto, securities, official or other" },
    bid: { ...perUsd, description: "What a seller of dollars gets. Missing where only a mid is published" },
    ask: { ...perUsd, description: "What a buyer of dollars pays. Missing where only a mid is published" },
    mid: { ...perUsd, description: "The published mid, or the mean of the sides. Missing on a day with one side" },
    publisher: { type: "text", description: "Who publishes the series" },
    license: { type: "text", nullable: true, description: "The publisher's licence. Missing where none was stated" },
    fetched_at,
    origin,
  },
  key: ["date", "currency", "series"],
} as const satisfies TableSchema;

export const CORRECTABLE_TABLES = ["quotes", "official", "series"] as const;
export type CorrectableTable = (typeof CORRECTABLE_TABLES)[number];

const corrections = {
  name: "corrections",
  description: "Each time that stored rows were withdrawn or replaced, and each time that this was undone.",
  columns: {
    recorded_at: { type: "time", description: "When the correction was made, in UTC" },
    id: { type: "text", description: "The name of the correction" },
    action: { type: "text", values: ["withdraw", "replace", "undo"], description: "withdraw, replace or undo" },
    table: { type: "text", values: CORRECTABLE_TABLES, description: "quotes, official or series" },
    from: { type: "time", description: "The first slot that it covers, or the start of the first day, in UTC" },
    to: { type: "time", description: "The last slot that it covers, or the start of the last day, in UTC" },
    currencies: { type: "text", nullable: true, description: "The currencies, joined by spaces. Missing for all" },
    venues: {
      type: "text",
      nullable: true,
      description: "The boards, the official sources or providers, or the series, joined by spaces. Missing for all",
    },
    rows: { type: "integer", description: "How many rows it changed when it was made" },
    reason: { type: "text", description: "Why, in the maintainer's words" },
    undoes: { type: "text", nullable: true, description: "For undo, the id of the correction that it reverses" },
  },
  key: ["recorded_at", "id"],
} as const satisfies TableSchema;

/** The tables of a day's folder, in writing order: quotes after what they depend on, a log after what it reports. */
export const TABLES = {
  levels,
  official,
  backfills,
  tickers,
  weights,
  benchmarks,
  depth,
  methods,
  quotes,
  passes,
  alerts,
};

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** Every stored table: those of a day's folder, and those that only a ledger holds. */
export const SCHEMAS = { ...TABLES, series, corrections };
export type StoredTable = keyof typeof SCHEMAS;

export type Row<Name extends StoredTable> = RowOf<(typeof SCHEMAS)[Name]>;

/** The depth and payment methods that are recorded beside a book's quotes. */
export type MarketRows = { depth: Row<"depth">[]; methods: Row<"methods">[] };

export const BATCH_TABLES = ["series", ...TABLE_NAMES] as const;
export type BatchTable = (typeof BATCH_TABLES)[number];

/** Rows to store together. */
export type Batch = { [Name in BatchTable]?: readonly Row<Name>[] };

export function mergeBatches(batches: readonly Batch[]): Batch {
  return Object.fromEntries(BATCH_TABLES.map((name) => [name, batches.flatMap((batch): unknown => batch[name] ?? [])]));
}
