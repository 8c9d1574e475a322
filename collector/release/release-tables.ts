import { ADVERTISER_COLUMNS, TABLES } from "../../core/archive/stored-tables.js";
import { EXPORT_TABLES } from "../../core/export/export-tables.js";
import type { Resource } from "../../core/export/metadata/datapackage.js";
import { P2P_DAILY, P2P_LEG_WARNING, P2P_MONTHLY } from "../../core/export/p2p-tables.js";
import { RATES } from "../../core/rates/derived-tables.js";
import type { TableSchema } from "../../core/tables/schema.js";

const { time, currency, venue, size_usd, dollar_bid, dollar_ask } = RATES.columns;

const p2p_leg = {
  name: "p2p_leg",
  description:
    "The dollar leg from each venue's USD board. Join it to rates on time, venue and size_usd: on this leg, " +
    `bid = usdt_bid / dollar_ask and ask = usdt_ask / dollar_bid. ${P2P_LEG_WARNING}`,
  columns: { time, venue, size_usd, dollar_bid, dollar_ask },
  key: ["time", "venue", "size_usd"],
} as const satisfies TableSchema;

/** The advertisers' columns are a table apart from quotes, so that an archive without them keeps its hash. */
const advertisers = {
  name: "advertisers",
  description: "How many advertisers stand behind each row of quotes, where that is known.",
  columns: { time, currency, venue, size_usd, ...ADVERTISER_COLUMNS },
  key: TABLES.quotes.key,
} as const satisfies TableSchema;

// Accuracy is computed from other publishers' rows, which our licence cannot cover.
const { accuracy: _, ...exported } = EXPORT_TABLES;

/** The exported tables, and the rest of what they were computed from. */
export const RELEASE_TABLES = {
  ...exported,
  p2p_daily: P2P_DAILY,
  p2p_monthly: P2P_MONTHLY,
  p2p_leg,
  advertisers,
  levels: TABLES.levels,
  tickers: TABLES.tickers,
  weights: TABLES.weights,
} satisfies Record<string, TableSchema>;

export type ReleaseTable = keyof typeof RELEASE_TABLES;

/** The tables that stay small enough for one CSV. Rates have one for each currency. */
export const WHOLE_CSV: readonly ReleaseTable[] = [
  "reference",
  "daily",
  "monthly",
  "panel-daily",
  "panel-monthly",
  "p2p_daily",
  "p2p_monthly",
  "official",
  "benchmarks",
  "passes",
  "signals",
];

export type WrittenFile = Resource & { bytes: number; sha256: string };
