import { TABLES } from "../archive/stored-tables.js";
import { DOLLAR_LEGS } from "../methods/dollar-leg.js";
import { GRADES } from "../methods/grade.js";
import type { RowOf, TableSchema } from "../tables/schema.js";

const { time, currency, venue, size_usd, observed_at, origin, bid_advertisers, ask_advertisers } =
  TABLES.quotes.columns;
const price = { type: "number", nullable: true, unit: "local currency per USD" } as const;
const fraction = { type: "number", nullable: true, unit: "fraction" } as const;
const official = { ...price, description: "The official rate in force, dated that UTC day or up to 7 days before" };
const flags = { type: "text", nullable: true, description: "Warnings about the row, joined by spaces" } as const;
const grade = {
  type: "text",
  values: GRADES,
  description: "firm (range up to 2% wide, with a deep size, and not frozen), poor (over 10% wide) or loose",
} as const;
const premium_clear = {
  type: "boolean",
  nullable: true,
  description: "The official rate lies over 3% outside a firm range, or 5% outside another. Missing with the premium",
} as const;

export const RATES = {
  name: "rates",
  description: "The parallel rate for each slot, venue, currency and order size that was observed.",
  columns: {
    time,
    currency,
    venue,
    size_usd,
    bid: { ...price, description: "What you get for selling one dollar" },
    ask: { ...price, description: "What you pay to buy one dollar" },
    mid: { ...price, description: "(bid + ask) / 2" },
    spread: { ...fraction, description: "(ask - bid) / mid" },
    official,
    premium: { ...fraction, description: "mid / official - 1" },
    flags,
    bid_ads: { type: "integer", description: "Ads behind the bid, 0 to 8" },
    ask_ads: { type: "integer", description: "Ads behind the ask, 0 to 8" },
    amount_local: {
      type: "number",
      nullable: true,
      unit: "local currency",
      description: "The amount that ads had to accept. Missing where the board had no ad and no earlier rate",
    },
    usdt_bid: { ...price, unit: "local currency per USDT", description: "Median price of the bids" },
    usdt_ask: { ...price, unit: "local currency per USDT", description: "Median price of the asks" },
    dollar_leg: { type: "text", values: DOLLAR_LEGS, description: "The source of dollar_bid and dollar_ask" },
    dollar_bid: { ...price, unit: "USD per USDT", description: "What selling one USDT yields" },
    dollar_ask: { ...price, unit: "USD per USDT", description: "What buying one USDT costs" },
    observed_at,
    origin,
    bid_advertisers,
    ask_advertisers,
  },
  key: ["time", "currency", "venue", "size_usd"],
} as const satisfies TableSchema;

const surePrice = { type: "number", unit: price.unit } as const;

export const REFERENCE = {
  name: "reference",
  description:
    "Each board's half-hourly rate over its usable sizes (those with a mid, unless wide or outliers), and how sure it is.",
  columns: {
    time,
    currency,
    venue,
    mid: { ...surePrice, description: "The reference mid: the median of the sizes' mids" },
    range_low: {
      ...surePrice,
      description: "Median over the sizes of the lower of bid and ask, or the deep sizes' mid if lower",
    },
    range_high: {
      ...surePrice,
      description: "Median over the sizes of the higher of bid and ask, or the deep sizes' mid if higher",
    },
    grade,
    sizes: { type: "integer", description: "Usable sizes" },
    official,
    premium: RATES.columns.premium,
    premium_clear,
    flags: { ...flags, description: "The warnings that every usable size has, joined by spaces" },
    dollar_leg: {
      ...RATES.columns.dollar_leg,
      description: "The sizes' dollar leg; par only where all of them use it",
    },
    origin,
  },
  key: ["time", "currency", "venue"],
} as const satisfies TableSchema;

export const DAILY = {
  name: "daily",
  description: "Each currency's daily rate, for each order size and for the reference mid.",
  columns: {
    date: { type: "date", description: "The UTC day" },
    currency,
    venue,
    size_usd: { ...size_usd, nullable: true, description: "Order size; missing for the reference mid over all sizes" },
    fixing: { ...price, description: "Median of the mids within an hour of 16:00 UTC, or in the first wider window" },
    open: { ...price, description: "The day's first mid" },
    high: { ...price, description: "The day's highest mid" },
    low: { ...price, description: "The day's lowest mid" },
    close: { ...price, description: "The day's last mid" },
    mean_spread: { ...fraction, description: "Mean of the day's spreads" },
    official,
    premium: { ...fraction, description: "fixing / official - 1" },
    slots: { type: "integer", description: "Slots that had a mid, 0 to 48" },
    flags,
    bid: { ...price, description: "Median of the bids in the fixing's window" },
    ask: { ...price, description: "Median of the asks in the fixing's window" },
    range_low: { ...price, description: "Median of the range's lower end in the fixing's window" },
    range_high: { ...price, description: "Median of the range's upper end in the fixing's window" },
    grade: { ...grade, nullable: true },
    premium_clear,
    lone_bid: { ...price, description: "For a size with bids but no mid all day, their median around 16:00 UTC" },
    lone_ask: { ...price, description: "For a size with asks but no mid all day, their median around 16:00 UTC" },
  },
  key: ["date", "currency", "venue", "size_usd"],
} as const satisfies TableSchema;

export const MONTHLY = {
  name: "monthly",
  description:
    "Each board's month, from its daily reference fixings, without poor days and those before a redenomination.",
  columns: {
    month: { type: "text", description: "The UTC month, such as 2025-12" },
    currency,
    venue,
    mean: { ...price, description: "Mean of the days' fixings" },
    end: { ...price, description: "The last day's fixing" },
    official_mean: { ...price, description: "Mean of the official rate on the days that have a premium" },
    official_end: { ...price, description: "The official rate on the last of those days" },
    premium: { ...fraction, description: "Mean of the days' premiums" },
    mean_spread: { ...fraction, description: "Mean of the days' mean spreads" },
    days: { type: "integer", description: "Days used. 0 where every day was poor" },
    firm_days: { type: "integer", description: "Those of them that were firm" },
    flags: { ...flags, description: "The warnings of any day used, joined by spaces" },
  },
  key: ["month", "currency", "venue"],
} as const satisfies TableSchema;

const place = {
  iso3: { type: "text", description: "ISO 3166-1 alpha-3 code of the country or territory" },
  country: { type: "text", description: "Its name in English" },
  currency,
} as const;
const { size_usd: _, lone_bid: _bid, lone_ask: _ask, ...ofFixing } = DAILY.columns;

/** The columns of `daily` that a row of the reference mid fills. */
export const FIXING_COLUMNS = ofFixing;

const { currency: _daily, ...ofDay } = ofFixing;
const { currency: _monthly, ...ofMonth } = MONTHLY.columns;

export const PANEL_DAILY = {
  name: "panel-daily",
  description: "One row for each country and day: the reference fixing of its currency on the leading board.",
  columns: { ...place, ...ofDay },
  key: ["date", "iso3"],
} as const satisfies TableSchema;

export const PANEL_MONTHLY = {
  name: "panel-monthly",
  description: "One row for each country and month: its currency's row of monthly, from one board.",
  columns: { ...place, ...ofMonth },
  key: ["month", "iso3"],
} as const satisfies TableSchema;

export type RateRow = RowOf<typeof RATES>;
export type DailyRow = RowOf<typeof DAILY>;
export type ReferenceRow = RowOf<typeof REFERENCE>;
export type MonthlyRow = RowOf<typeof MONTHLY>;
export type DailyPanelRow = RowOf<typeof PANEL_DAILY>;
export type MonthlyPanelRow = RowOf<typeof PANEL_MONTHLY>;
