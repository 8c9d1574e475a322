import { RATES } from "../../../core/rates/derived-tables.js";
import type { TableSchema } from "../../../core/tables/schema.js";

const { time, currency, venue, size_usd, bid, ask, official, flags, bid_ads, ask_ads } = RATES.columns;
const { usdt_bid, usdt_ask, dollar_leg, origin } = RATES.columns;

/**
 * The columns of a month's Arrow file. On the spot leg the mid, the spread and the premium hardly compress: they would
 * double a year's files and take two venues past the limit of GitHub Pages. All three follow from the columns here.
 */
export const MONTH_RATES = {
  name: "month",
  description:
    "A month of one currency's rates. mid = (bid + ask) / 2, spread = (ask - bid) / mid and, unless the row is " +
    "flagged unit_mismatch or official_suspect, premium = mid / official - 1.",
  columns: {
    time,
    currency,
    venue,
    size_usd,
    bid,
    ask,
    official,
    flags,
    bid_ads,
    ask_ads,
    usdt_bid,
    usdt_ask,
    dollar_leg,
    origin,
  },
  key: RATES.key,
} as const satisfies TableSchema;

export const SIMULATED_NOTICE = "Simulated data: these are not real market rates.";
