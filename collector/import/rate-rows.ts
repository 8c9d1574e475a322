import { mean } from "../../core/methods/numbers.js";
import { PERIOD } from "../read/cells/times.js";
import type { DatedTime, FileCells, HeaderMatch, Screen } from "../read/layout.js";
import { isCode, plainName } from "../read/names.js";
import type { NamePairs } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { ASSET_CODE, currencyScreen, marketScreens, seriesScreen } from "../read/screens.js";
import type { RowTally } from "../read/tally.js";
import { currencyOf } from "./ad-columns.js";
import { codesIn, currenciesNamed } from "./currency-names.js";
import type { Level } from "./rate-base.js";
import {
  checkPair,
  isFredPerUnit,
  mappedCurrencies,
  RATE_COLUMNS,
  type SeriesOptions,
  UNITS_COLUMN,
  unpivotRates,
} from "./rate-columns.js";
import type { RatePlace } from "./rate-currencies.js";

/** A row as the file gives it. Its `currency` is empty until the whole file has been read. */
export interface FileRate extends DatedTime, RatePlace, Level {
  given: { currency?: string; bid?: number; ask?: number; rate?: number; units?: number; provider?: string };
  /** The currency signs in its cells. */
  signs: (string | undefined)[];
  isPerUnit: boolean;
}

export interface RateRows {
  rows: FileRate[];
  /** The heading of the column of currencies. */
  column?: string;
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

export async function readRows(path: string, options: SeriesOptions): Promise<RateRows> {
  const [notes, warnings] = [new Set<string>(), new Set<string>()];
  let header = {
    others: [] as string[],
    isPerUnit: false,
    rate: -1,
    time: -1,
    column: undefined as string | undefined,
  };
  /** The currency pair that `--where` or a column names, if any. */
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
  const tally = await readTable(path, layout, flags, (row, { tally, units, cells, line, path }) => {
    const { time, wall } = row.time;
    const given = { ...row };
    if (!(given.rate || given.bid || given.ask)) return tally.leaveOut("without a rate");
    if (given.units === 0) return tally.leaveOut("of 0 units");
    if (pair) checkPair(pair, { ...options, currency: undefined });
    if (!options.epoch && PERIOD.test(String(cells[header.time]).trim())) {
      warnings.add("its values are of whole months or years. Each is stored as the rate of the period's first day.");
    }
    const { others, isPerUnit } = header;
    const level = (given.rate || mean([given.bid, given.ask].filter(Boolean) as number[])!) / (given.units ?? 1);
    const signs = Object.values(units ?? {});
    rows.push({ time, wall, currency: "", level, given, path, line, cells, others, isPerUnit, signs });
  });
  return { rows, column: header.column, tally, notes, warnings };
}
