import { z } from "zod";
import { cellSchema, instant, PREAMBLE, RATE_DETAIL } from "../../../core/answers/schemas.js";
import { TABLES } from "../../../core/archive/stored-tables.js";
import { SERIES_KINDS } from "../../../core/currencies/publishers.js";
import { pick } from "../../../core/pick.js";
import { RATES } from "../../../core/rates/derived-tables.js";
import type { TableSchema } from "../../../core/tables/schema.js";

// The schemas of the JSON files that json.ts writes. Those of the files that the package's client reads are in core.

/** A table's row, as `export --format json` gives it. */
export function rowSchema({ columns }: Pick<TableSchema, "columns">): z.ZodObject<Record<string, z.ZodType>> {
  return z.object(Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, cellSchema(column)])));
}

export const RATE_ROW = rowSchema(RATES);

/** The columns of the headline row that stand at the top of a currency's entry. */
export const HEADLINE_COLUMNS = [
  "size_usd",
  "bid",
  "ask",
  "mid",
  "spread",
  "official",
  "premium",
  "flags",
  "dollar_leg",
] as const;

const { range_low, range_high, grade, premium_clear } = RATE_DETAIL.shape;

export const SURENESS = z.object({
  range_low,
  range_high,
  grade,
  premium_clear,
  change_clear: z.boolean().nullable().describe("The ranges at the two ends of change_24h do not overlap"),
});

const change_24h = z
  .number()
  .nullable()
  .describe(
    "The change in 24 hours over the sizes that both slots have. Null for a stale rate, and across a change of unit",
  );

export const LATEST_LEG = z.object({
  reference_mid: z.number().nullable().describe("The median of the usable sizes' mids"),
  reference_premium: z.number().nullable().describe("reference_mid / official - 1"),
  change_24h,
  headline: RATE_ROW.nullable().describe("The deep size nearest to $500, or else the nearest usable one"),
  rates: z.array(RATE_ROW).optional().describe("Every size. Only in a currency's own file"),
  ...SURENESS.shape,
});

export const DEPTH_COLUMNS = ["side", "ads", "top_ads", "top_advertisers", "top_stock", "largest_order"] as const;
const SIDE_DEPTH = rowSchema({ columns: pick(TABLES.depth.columns, DEPTH_COLUMNS) });

export const LATEST_VENUE = z.object({
  venue: z.string(),
  time: instant.describe("Its last slot with any ad, however old"),
  official: z.object({ rate: z.number(), date: z.iso.date(), source: z.string(), provider: z.string() }).nullable(),
  spot: LATEST_LEG,
  p2p: LATEST_LEG,
  depth: z
    .array(SIDE_DEPTH)
    .optional()
    .describe("Each side's depth in that slot, if recorded. Only in a currency's own file"),
});

export const LATEST_ENTRY = z.object({
  currency: z.string(),
  name: z.string(),
  leading_venue: z.string(),
  time: instant,
  ...Object.fromEntries(HEADLINE_COLUMNS.map((name) => [name, cellSchema({ ...RATES.columns[name], nullable: true })])),
  venues: z.array(LATEST_VENUE).describe("The leading one first"),
  ...SURENESS.shape,
  change_24h,
});

export const LATEST_OF_ONE = PREAMBLE.extend(LATEST_ENTRY.shape);

export const LATEST_OF_ALL = PREAMBLE.extend({
  time: instant.nullable().describe("The newest slot that was read"),
  currencies: z.array(LATEST_ENTRY),
});

export const LISTED_PLACE = z.object({
  currency: z.string(),
  slug: z.string(),
  name: z.string(),
  names: z.record(z.string(), z.string()).describe("By language"),
  countries: z.array(z.string()).describe("ISO 3166-1 alpha-2 codes"),
  page: z.string(),
});

const files = z.array(z.string()).describe("Paths from the site's root");

const otherSeries = z.object({
  name: z.string(),
  kind: z.enum(SERIES_KINDS),
  publisher: z.string(),
  license: z.string().nullable(),
  credit: z.string(),
  url: z.string().nullable(),
  first: z.iso.date(),
  last: z.iso.date(),
});

export const CURRENCY_LIST = PREAMBLE.extend({
  base_url: z.string().nullable(),
  currencies: z
    .array(
      LISTED_PLACE.extend({
        leading_venue: z.string(),
        venues: z.array(z.object({ venue: z.string(), first: instant, last: instant })),
        months: z.array(z.string()).describe("The months that have half-hourly files"),
        files,
      }),
    )
    .describe("The currencies that have a board"),
  other_series: z
    .array(LISTED_PLACE.extend({ series: z.array(otherSeries), files }))
    .describe("The currencies that have other publishers' series, with or without a board"),
});

/** Only the members of the Data Package standard that are needed to find a file. */
export const DATA_PACKAGE = z.looseObject({
  resources: z.array(z.looseObject({ path: z.string(), description: z.string(), bytes: z.number() })),
});

export const OPENAPI_DOCUMENT = z.looseObject({ openapi: z.string() });
