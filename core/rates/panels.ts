import { compareVenues, leadingOrder } from "../answers/leading.js";
import { countriesUsing } from "../currencies/countries.js";
import { groupBy } from "../group-by.js";
import { compareBy } from "../tables/schema.js";
import {
  type DailyPanelRow,
  type DailyRow,
  type MonthlyPanelRow,
  type MonthlyRow,
  PANEL_DAILY,
  PANEL_MONTHLY,
} from "./derived-tables.js";
import { isReferenceFixing, lastDayOf } from "./monthly.js";

/** Each currency's leading reference fixing on each day, oldest first as the daily rows come. */
export function leadingFixings(daily: readonly DailyRow[]): (DailyRow & { fixing: number })[] {
  const days = groupBy(daily.filter(isReferenceFixing), (row) => row.date + row.currency);
  return Array.from(days.values(), (rows) => leadingOrder(rows, ({ venue, grade }) => ({ venue, grade, time: 0 }))[0]!);
}

/** A board keeps a month unless another has over twice its days, so that a few missed days do not change the board. */
function leadingMonth(rows: readonly MonthlyRow[]): MonthlyRow {
  const most = Math.max(...rows.map((row) => row.days));
  return rows.filter((row) => row.days * 2 >= most).sort((a, b) => compareVenues(a.venue, b.venue))[0]!;
}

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
