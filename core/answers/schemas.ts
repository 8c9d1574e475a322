import { z } from "zod";
import { VALUE_SOURCES } from "../methods/cross.js";
import { DOLLAR_LEGS } from "../methods/dollar-leg.js";
import { GRADES } from "../methods/grade.js";
import type { Column, ColumnType } from "../tables/schema.js";
import { UNFIT_REASONS } from "./fitness.js";

// Zod schemas of the API files that the client reads. Browser code imports only the types, so it bundles no Zod.

export const instant = z.iso.datetime();
const price = z.number().nullable();
const source = z.enum(VALUE_SOURCES).optional();

const CELLS: Record<ColumnType, z.ZodType> = {
  time: instant,
  date: z.iso.date(),
  text: z.string(),
  number: z.number(),
  integer: z.int32(),
  boolean: z.boolean(),
  prices: z.array(z.number()),
};

/** The schema of a table's cell in JSON. */
export function cellSchema({ type, values, nullable, description, unit }: Column): z.ZodType {
  const cell = values ? z.enum(values) : CELLS[type];
  return (nullable ? cell.nullable() : cell).describe(unit ? `${description} (${unit})` : description);
}

/** What every JSON file of the API has. */
export const PREAMBLE = z.object({
  simulated: z.boolean().describe("The numbers are made up, and say nothing about real markets"),
  notice: z.string().optional().describe("The same in words, on a simulated site"),
  license: z.string().describe("The licence of the data"),
});

export const RATE_DETAIL = z.object({
  time: instant.nullable().describe("The slot or, in a day's file, the hour of the fixing. Null with no ad"),
  venue: z.string().nullable().describe("The leading board. Null for the dollar"),
  mid: price.describe("The rate, whether or not it is fit to be in `rates`"),
  bid: price.describe("What you get for one unit of the base"),
  ask: price.describe("What you pay for one unit of the base"),
  range_low: price.describe("The lower end of the range within which the market leaves the rate open"),
  range_high: price.describe("Its upper end"),
  grade: z.enum(GRADES).nullable().describe("How sure the rate is"),
  official: price.describe("The official rate. Do not use it where `flags` has official_suspect"),
  premium_clear: z.boolean().nullable().describe("The dollar rate clearly differs from the official one"),
  flags: z.string().nullable().describe("Warnings, joined by spaces"),
  dollar_leg: z
    .enum(DOLLAR_LEGS)
    .optional()
    .describe(
      "What priced USDT in dollars: spot, or par, which counts it as one. A fixing may mix both, and names none",
    ),
  reason: z.enum(UNFIT_REASONS).optional().describe("Why the currency is left out of `rates`"),
  quote_source: source.describe("On another base than USD, the value that stood for this currency"),
  base_source: source.describe("And the value that stood for the base"),
  previous: z
    .object({
      date: z.iso.date(),
      mid: z.number(),
      official: z.number().optional().describe("Only where it stood for the currency on other bases that day"),
    })
    .nullable()
    .optional()
    .describe(
      "The same board's fixing on the UTC day before `time`. Null for none, a poor one, or a change of unit. Only beside a latest rate",
    ),
});

export const RATE_LIST = PREAMBLE.extend({
  base: z.string().describe("Prices are in each currency, for one unit of this one"),
  time: instant.nullable().describe("The newest slot with any ad or, in a day's file, the hour of the fixing"),
  rates: z.record(z.string(), z.number()).describe("By currency, the rates that are neither poor nor stale"),
  details: z.record(z.string(), RATE_DETAIL).describe("Every currency that a board was asked for"),
  official_bases: z
    .record(z.string(), z.number())
    .optional()
    .describe("The official euro and pound per dollar. As a base, each stands in where no board gives a fit rate"),
  previous_official_bases: z
    .record(z.string(), z.number())
    .optional()
    .describe("The same on the UTC day before `time`"),
});

export const DAY_LIST = RATE_LIST.extend({
  date: z.iso.date().describe("The UTC day"),
  provisional: z.boolean().describe("The day has not ended, so its rates may change"),
});

export const CURRENCY_HISTORY = PREAMBLE.extend({
  base: z.string().describe("USD"),
  currency: z.string(),
  unit_breaks: z.array(z.iso.date()).describe("The first day in each new unit. Compute no change across one"),
  rates: z.record(z.string(), z.number()).describe("By UTC day, oldest first, the fixings that are not poor"),
  details: z.record(z.string(), RATE_DETAIL).describe("Every day that has a fixing, from that day's leading board"),
});

export const DAY_INDEX = PREAMBLE.extend({
  days: z.array(z.iso.date()).describe("The days that have a file, oldest first"),
});

export const NAME_INDEX = PREAMBLE.extend({
  names: z
    .record(z.string(), z.array(z.string()))
    .describe("By currency, its own and its countries' names in several languages, in lower case and without accents"),
});

export type Preamble = z.infer<typeof PREAMBLE>;
export type RateDetail = z.infer<typeof RATE_DETAIL>;
export type RateList = z.infer<typeof RATE_LIST>;
export type DayList = z.infer<typeof DAY_LIST>;
export type CurrencyHistory = z.infer<typeof CURRENCY_HISTORY>;
export type DayIndex = z.infer<typeof DAY_INDEX>;
export type NameIndex = z.infer<typeof NAME_INDEX>;
