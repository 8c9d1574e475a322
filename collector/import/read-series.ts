import { UsageError, UserError } from "../../core/errors.js";
import { mean, significant } from "../../core/methods/numbers.js";
import { type SeriesValue, valueOfSides } from "../../core/methods/other-series.js";
import { PERIOD } from "../read/cells/times.js";
import { denotes } from "../read/cells/units.js";
import { lineError, someOf } from "../read/faults.js";
import type { DatedTime, FileCells, HeaderMatch, Screen } from "../read/layout.js";
import { plainName } from "../read/names.js";
import type { NamePairs } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { ASSET_CODE, currencyScreen, marketScreens, seriesScreen } from "../read/screens.js";
import type { RowTally } from "../read/tally.js";
import { currencyOf } from "./ad-columns.js";
import { codesIn, currenciesNamed, isCode } from "./currency-names.js";
import { DollarRates, isPlausible, type Level } from "./rate-base.js";
import {
  checkPair,
  isFredPerUnit,
  mappedCurrencies,
  RATE_COLUMNS,
  type SeriesOptions,
  UNITS_COLUMN,
  unpivotRates,
} from "./rate-columns.js";
import { RateCurrencies, type RatePlace } from "./rate-currencies.js";
import { placeDays } from "./rate-days.js";

export interface DatedValue extends SeriesValue {
  /** A value that has only a day stands at the hour of the fixing. */
  time: number;
  currency: string;
  /** Who published it, where the file says. */
  provider?: string;
  place: RatePlace;
}

/** A row as the file gives it. */
interface FileRate extends DatedTime, RatePlace {
  given: { currency?: string; bid?: number; ask?: number; rate?: number; units?: number; provider?: string };
  /** The currency signs in its cells. */
  signs: (string | undefined)[];
  isPerUnit: boolean;
}

interface RateFile {
  tally: RowTally;
  notes: Set<string>;
  warnings: Set<string>;
}

/** `--columns` may call the time `date`, and the rate `mid`. */
const OTHER_NAMES: Record<string, string> = { date: "time", mid: "rate" };

/** The dollar's own rate shows a file's base, so a `--where` that picks a currency keeps it too. */
function withDollar(where: NamePairs | undefined): NamePairs | undefined {
  return where?.flatMap(([column, value]) => {
    const isName =
      !/^[a-z]{3}$/i.test(value) && (/^currency$/i.test(column) || currenciesNamed(value, true).length > 0);
    const dollars = isName ? ["US dollar", "U.S. dollar"] : isCode(value.toUpperCase()) ? ["USD"] : [];
    return [value, ...(/base/i.test(column) ? [] : dollars)].map((kept) => [column, kept] as const);
  });
}

function screensOf(options: SeriesOptions, onPair: (pair: string) => void): Screen[] {
  const { series, currency } = options;
  const ofSeries: Screen = {
    ...seriesScreen("series", "casa", "fuente"),
    flag: "--series",
    leavesOut: (text) =>
      series && text && plainName(text) !== plainName(series) ? `of another series than ${series}` : undefined,
  };
  const markets = marketScreens(options, (part, name) => part === "pair" && onPair(name));
  const isPlainCode = (text: string): boolean => /^[A-Z]{3}$/.test(text) && !ASSET_CODE.test(text);
  // A column of currencies may mix them: `RateCurrencies` tells the rows apart.
  const ofMarket = [...(currency ? [currencyScreen(currency)] : []), ...markets].map((screen) => ({
    ...screen,
    knows: (text: string) => !isPlainCode(text) && Boolean(screen.knows?.(text)),
    kindOf: (text: string) => (isPlainCode(text) && screen.flag !== "--venue" ? undefined : screen.kindOf?.(text)),
  }));
  return [ofSeries, ...ofMarket, seriesScreen("size_usd", "method", "city", "kind", "type")];
}

async function readRows(
  path: string,
  options: SeriesOptions,
): Promise<RateFile & { rows: FileRate[]; column?: string }> {
  const [notes, warnings] = [new Set<string>(), new Set<string>()];
  let header = {
    others: [] as string[],
    isPerUnit: false,
    rate: -1,
    time: -1,
    column: undefined as string | undefined,
  };
  /** The pair that `--where` or a column names. */
  let pair = options.where?.map(([, cell]) => cell).find((cell) => codesIn(cell.toUpperCase()).length === 2);
  const layout = {
    what: "rates",
    columns: {
      ...RATE_COLUMNS,
      currency: {
        ...RATE_COLUMNS.currency,
        parse: (text: string) => (ASSET_CODE.test(text) ? currencyOf(text) : text),
      },
      ...((options.home ? { units: UNITS_COLUMN } : {}) as { units: typeof UNITS_COLUMN }),
    },
    screens: screensOf(options, (name) => (pair = name)),
    isNested: true,
    unpivot: (match: HeaderMatch) => unpivotRates(match, options),
    onHeader({ names, positions }: HeaderMatch) {
      const at = (name: string): number => positions.get(name) ?? -1;
      const name = names[at("rate")]?.trim() ?? "";
      const own = new Set(positions.values());
      const others = names.map((other, i) => (own.has(i) ? "" : other.trim()));
      const isPerUnit = isFredPerUnit(name, options);
      header = { others, isPerUnit, rate: at("rate"), time: at("time"), column: names[at("currency")] };
      if (header.column === undefined && !options.per && !options.home) checkPair(name, options);
      if (isPerUnit && !options.invert) notes.add(`${name} is in dollars per unit, so it was inverted.`);
    },
    onNote(cells: FileCells) {
      const note = String(cells[header.rate] ?? "").trim();
      if (/^[A-Z/]{6,7}(=X)?$/.test(note)) checkPair(note, options);
    },
  };
  const mapped = mappedCurrencies(options);
  const columns = options.columns
    ?.filter(([code, name]) => mapped.get(name) !== code)
    .map(([ours, theirs]) => [OTHER_NAMES[ours.toLowerCase()] ?? ours, theirs] as const);
  const rows: FileRate[] = [];
  const flags = { ...options, columns, where: withDollar(options.where) };
  const tally = await readTable(path, layout, flags, ({ time, ...given }, { tally, units, cells, line, path }) => {
    if (!(given.rate || given.bid || given.ask)) return tally.leaveOut("without a rate");
    if (given.units === 0) return tally.leaveOut("of 0 units");
    if (pair) checkPair(pair, { ...options, currency: undefined });
    if (!options.epoch && PERIOD.test(String(cells[header.time]).trim())) {
      warnings.add("its values are of whole months or years. Each is stored as the rate of the period's first day.");
    }
    const { others, isPerUnit } = header;
    rows.push({ ...time, given, path, line, cells, others, isPerUnit, signs: Object.values(units ?? {}) });
  });
  return { rows, column: header.column, tally, notes, warnings };
}

/** Gives each row its currency, and refuses a file that is not on the base that the flags say. */
function withCurrencies(path: string, file: Awaited<ReturnType<typeof readRows>>, options: SeriesOptions) {
  const { currency: wanted, per, home } = options;
  const currencies = new RateCurrencies(file.rows, options, file.column);
  let rows = file.rows.flatMap((row): (FileRate & Level)[] => {
    const { bid, ask, rate, units = 1, currency: text } = row.given;
    const currency = currencies.of(row, text);
    if (!currency) file.tally.leaveOut("of no one currency that we know");
    const level = (rate || mean([bid, ask].filter(Boolean) as number[])!) / units;
    return currency ? [Object.assign(row, { currency, level })] : [];
  });
  for (const name of currencies.columns) file.tally.unusedColumns.delete(name);
  if (
    currencies.unknown.size > 0 &&
    !(wanted && wanted === (per ?? home)) &&
    !rows.some(({ currency }) => currency === wanted)
  ) {
    file.warnings.add(`no currency is known as ${someOf(currencies.unknown, 10)}, so those rows are left out.`);
  }
  let dollars = new DollarRates(rows);
  // In a bank's own table, the dollar's row is the rate of the bank's currency, which has no row.
  const isPicked = currencies.picked.some((value) => currencies.fitting(value)[0] === "USD");
  const isHome = isPicked || (file.column === undefined && dollars.reading() === "home");
  if (wanted && wanted !== "USD" && !per && !home && isHome && !rows.some(({ currency }) => currency === wanted)) {
    rows = rows.map((row) => (row.currency === "USD" ? { ...row, currency: wanted } : row));
    dollars = new DollarRates([]);
  }
  dollars.check(path, options, currencies.against);
  return { rows, dollars };
}

/** A row in local currency per dollar, in ISO units. `dollar` is the file's rate of the dollar, on another base. */
function valueOfRow(row: FileRate & Level, dollar: number, options: SeriesOptions): DatedValue {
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
export async function readRateFile(path: string, options: SeriesOptions): Promise<RateFile & { values: DatedValue[] }> {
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
