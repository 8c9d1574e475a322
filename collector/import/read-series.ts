import { UsageError, UserError } from "../../core/errors.js";
import { significant } from "../../core/methods/numbers.js";
import { type SeriesValue, valueOfSides } from "../../core/methods/other-series.js";
import { denotes } from "../read/cells/units.js";
import { lineError, someOf } from "../read/faults.js";
import { DollarRates, isPlausible } from "./rate-base.js";
import type { SeriesOptions } from "./rate-columns.js";
import { RateCurrencies, type RatePlace } from "./rate-currencies.js";
import { placeDays } from "./rate-days.js";

import { type FileRate, type RateRows, readRows } from "./rate-rows.js";

export interface DatedValue extends SeriesValue {
  /** A value that has only a date is placed at that day's fixing hour. */
  time: number;
  currency: string;
  /** Who published it, where the file says. */
  provider?: string;
  place: RatePlace;
}

/** Gives each row its currency, and refuses a file that is not on the base that the flags say. */
function withCurrencies(path: string, file: RateRows, options: SeriesOptions) {
  const { currency: wanted, per, home } = options;
  const currencies = new RateCurrencies(file.rows, options, file.column);
  for (const row of file.rows) row.currency = currencies.of(row, row.given.currency) ?? "";
  const rows = file.rows.filter(({ currency }) => currency);
  const hasWanted = rows.some(({ currency }) => currency === wanted);
  file.tally.leaveOut("of no one currency that we know", file.rows.length - rows.length);
  for (const name of currencies.columns) file.tally.unusedColumns.delete(name);
  if (currencies.unknown.size > 0 && !hasWanted && !(wanted && wanted === (per ?? home))) {
    file.warnings.add(`no currency is known as ${someOf(currencies.unknown, 10)}, so those rows are left out.`);
  }
  let dollars = new DollarRates(rows);
  // In a bank's own table, the dollar's row is the rate of the bank's currency, which has no row.
  const isPicked = currencies.picked.some((value) => currencies.fitting(value)[0] === "USD");
  const isHome = isPicked || (file.column === undefined && dollars.reading() === "home");
  if (wanted && wanted !== "USD" && !per && !home && isHome && !hasWanted) {
    for (const row of rows) if (row.currency === "USD") row.currency = wanted;
    dollars = new DollarRates([]);
  }
  dollars.check(path, options, currencies.against);
  return { rows, dollars };
}

/** A row in local currency per dollar, in ISO units. `dollar` is the file's rate of the dollar, on another base. */
function valueOfRow(row: FileRate, dollar: number, options: SeriesOptions): DatedValue {
  const { per, home, unit = 1 } = options;
  const { bid, ask, rate, provider, units = 1 } = row.given;
  const isBase = row.currency === "USD";
  const currency = isBase ? (per ?? home)! : row.currency;
  let [invert, factor] = [options.invert || row.isPerUnit, unit];
  if (per) [invert, factor] = isBase ? [true, 1] : [false, unit / dollar];
  if (home) [invert, factor] = isBase ? [false, unit / units] : [true, dollar * units];
  const money = home ?? (invert || isBase ? "USD" : currency);
  const stray = row.signs.find((sign) => sign && unit === 1 && !denotes(sign, money));
  if (stray) {
    throw lineError(row.path, row.line, `the rate is in ${stray}, and must be in ${money}. See --invert and --unit.`);
  }
  const scaled = (given?: number): number | null =>
    given ? significant(invert ? factor / given : given * factor) : null;
  const sides = valueOfSides(scaled(invert ? ask : bid), scaled(invert ? bid : ask));
  return { time: row.time, currency, provider, ...sides, mid: scaled(rate) ?? sides.mid, place: row };
}

/** A file's daily or intraday values, in local currency per dollar, in ISO units. */
export async function readRateFile(path: string, options: SeriesOptions): Promise<RateRows & { values: DatedValue[] }> {
  const { currency: wanted, per, home, invert } = options;
  if ([per, home, invert].filter(Boolean).length > 1) throw new UsageError("Pass one of --per, --home and --invert.");
  const base = per ?? home;
  const file = await readRows(path, options);
  const { tally, warnings } = file;
  const early = placeDays(file.rows, options.timezone);
  if (early) warnings.add(early);
  const { rows, dollars } = withCurrencies(path, file, options);
  const values: DatedValue[] = [];
  for (const row of rows) {
    const dollar = base ? dollars.at(row.time) : 1;
    const currency = row.currency === "USD" ? (base ?? "USD") : row.currency;
    if (wanted && currency !== wanted) tally.leaveOut(`of another currency than ${wanted}`);
    else if (currency === "USD" || row.currency === base) tally.leaveOut(`of ${currency} itself`);
    else if (dollar === null) tally.leaveOut("of days with no rate for USD");
    else values.push(valueOfRow(row, dollar, options));
  }
  if (values.length === 0)
    throw new UserError([`${path} holds no rates that can be used: ${tally.reasons()}.`, ...warnings].join("\n"));
  const yen = rows.find(({ currency }) => currency === "JPY");
  const perDollar = home && yen && (dollars.at(yen.time) ?? Number.NaN) / yen.level;
  if (perDollar && !isPlausible("JPY", perDollar) && wanted !== home) {
    throw new UserError(
      `${path}: JPY comes out at ${significant(perDollar, 6)} per dollar, so some rates are for 10 or more units. ` +
        `Name the column that says how many with --columns units=NAME, or keep ${home} alone with --currency ${home}.`,
    );
  }
  const odd = values.findLast(({ currency, mid }) => mid && !isPlausible(currency, mid));
  if (odd)
    warnings.add(`${odd.currency} comes out at ${significant(odd.mid!, 6)}, which is hardly its rate per dollar.`);
  return { ...file, values };
}
