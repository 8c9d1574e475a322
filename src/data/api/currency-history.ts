import { dayList } from "../../../core/client/day-list.js";
import { groupBy } from "../../../core/group-by.js";
import { type HistoryPoint, unitBreaks } from "../../../core/methods/unit.js";
import type { DailyRow } from "../../../core/rates/derived-tables.js";
import { dayOf, dayStart } from "../../../core/time.js";
import { currencyPath } from "../../shared/api-paths.js";
import type { Site } from "../../shared/model/site.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { preamble } from "./json.js";

/**
 * One currency's days in a period. `rates` and `details` are cached as JSON members, so that a rebuild only joins
 * strings.
 */
interface Part {
  rates: string;
  details: string;
  points: HistoryPoint[];
}

const members = (entries: readonly (readonly [string, unknown])[]): string =>
  JSON.stringify(Object.fromEntries(entries)).slice(1, -1);

function partOf(currency: string, daily: readonly DailyRow[], now: number): Part {
  const days = Array.from(
    groupBy(daily, (row) => row.date),
    ([date, rows]) => [date, dayList(date, rows, {}, now).details[currency]!] as const,
  ).filter(([, { mid }]) => mid !== null);
  return {
    rates: members(days.flatMap(([date, { mid, reason }]) => (reason ? [] : [[date, mid]]))),
    details: members(days),
    points: days.map(([date, { mid }]) => ({ time: dayStart(date), mid })),
  };
}

/** Writes each currency's `history.json`, which collects its entries from all the files in `days/`. */
export function writeCurrencyHistories(
  output: Output,
  site: Site,
  currencies: readonly string[],
  { history, kept, now }: ApiSources,
): void {
  const periods = history.periods.map((period) =>
    kept.value(`history-${period.name}`, history.keyOf(period), () => {
      const byCurrency = groupBy(history.fixings("spot", period), (row) => row.currency);
      return new Map(Array.from(byCurrency, ([currency, rows]) => [currency, partOf(currency, rows, now)]));
    }),
  );
  for (const currency of currencies) {
    const parts = periods.flatMap((period) => period.get(currency) ?? []);
    const joined = (name: "rates" | "details"): string => parts.flatMap((part) => part[name] || []).join();
    const unit_breaks = unitBreaks(parts.flatMap(({ points }) => points)).map(dayOf);
    const head = members(Object.entries({ ...preamble(site), base: "USD", currency, unit_breaks }));
    output.write(
      currencyPath(currency, "history.json"),
      `{${head},"rates":{${joined("rates")}},"details":{${joined("details")}}}\n`,
    );
  }
}
