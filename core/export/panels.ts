import { leadingFixings, leadingMonth } from "../answers/leading.js";
import { countriesUsing } from "../currencies/countries.js";
import { groupBy } from "../group-by.js";
import {
  type DailyPanelRow,
  type DailyRow,
  type MonthlyPanelRow,
  type MonthlyRow,
  PANEL_DAILY,
  PANEL_MONTHLY,
} from "../rates/derived-tables.js";
import { lastDayOf } from "../rates/monthly.js";
import { compareBy } from "../tables/schema.js";

/** The rows of `panel-daily`, in key order. */
export function dailyPanel(daily: readonly DailyRow[]): DailyPanelRow[] {
  return leadingFixings(daily)
    .flatMap(({ size_usd: _, ...row }) => countriesUsing(row.currency, row.date).map((place) => ({ ...place, ...row })))
    .sort(compareBy(PANEL_DAILY.key));
}

/** The rows of `panel-monthly`, in key order. A country has the currency of the month's last day. */
export function monthlyPanel(monthly: readonly MonthlyRow[]): MonthlyPanelRow[] {
  return Array.from(groupBy(monthly, (row) => row.month + row.currency).values(), leadingMonth)
    .flatMap((row) => countriesUsing(row.currency, lastDayOf(row.month)).map((place) => ({ ...place, ...row })))
    .sort(compareBy(PANEL_MONTHLY.key));
}
