import type { Archive } from "../archive/archive.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import { STUCK_DAYS } from "../methods/other-series.js";
import { dailyRows } from "../rates/daily.js";
import { deriveDays, type Selection } from "../rates/derive.js";
import type { DailyRow } from "../rates/derived-tables.js";
import type { AnyRow } from "../tables/schema.js";
import { addDays, dayOf } from "../time.js";
import { type ExchangeDay, exchangeDays } from "./exchanges.js";
import type { AccuracyInput } from "./pairs.js";

export interface AccuracyQuery extends Omit<Selection, "venues"> {
  dollarLeg: DollarLeg;
  now: number;
}

/** Reads the input of `accuracyRows` from an archive. `note` is called with the rows behind it, to count them. */
export function readAccuracyInput(
  archive: Archive,
  { currencies, from, to, dollarLeg, now }: AccuracyQuery,
  note: (rows: readonly AnyRow[]) => void = () => {},
): AccuracyInput {
  const daily: DailyRow[] = [];
  const exchanges: ExchangeDay[] = [];
  for (const { day, rates } of deriveDays(archive, { currencies, from, to }, [dollarLeg])) {
    note(rates[dollarLeg]);
    daily.push(...dailyRows(rates[dollarLeg], now).filter((row) => row.size_usd === null));
    exchanges.push(...exchangeDays(archive, day, dollarLeg, currencies));
  }
  const series = archive.series({
    currencies: new Set(daily.map((row) => row.currency)),
    // Far enough back to tell whether a series is stuck on the first day.
    from: daily[0] && addDays(daily[0].date, -2 * STUCK_DAYS),
    to: dayOf(now),
  });
  // Of the other sources' rows, only simulated ones are counted, since only they call for a note.
  note([...series, ...exchanges].filter((row) => row.origin === "replay").map(({ origin }) => ({ origin })));
  return { daily, series, exchanges };
}
