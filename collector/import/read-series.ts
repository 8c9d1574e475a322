import { significant } from "../../core/methods/numbers.js";
import { type SeriesValue, valueOfSides } from "../../core/methods/other-series.js";
import { FIXING_HOUR } from "../../core/rates/daily.js";
import { DAY, HOUR } from "../../core/time.js";
import { denotes } from "../read/cells/units.js";
import { BadValue, shown } from "../read/faults.js";
import type { HeaderMatch, Screen } from "../read/layout.js";
import { plainName } from "../read/names.js";
import type { FileOptions } from "../read/options.js";
import { readTable } from "../read/read-table.js";
import { currencyScreen, marketScreens, seriesScreen } from "../read/screens.js";
import type { RowTally } from "../read/tally.js";
import { currencyOf } from "./ad-columns.js";

/** Each is the flag of the same name. */
export interface SeriesOptions extends FileOptions {
  currency?: string;
  series?: string;
  venue?: string;
  /** How many ISO units the file's unit is. */
  unit?: number;
  /** The file gives dollars per unit. */
  invert?: boolean;
}

export interface DatedValue extends SeriesValue {
  /** A value that has only a day stands at the hour of the fixing. */
  time: number;
  currency: string;
  /** Who published it, where the file says. */
  provider?: string;
}

/** FRED names a rate by two countries, the unit's first: DEXJPUS is yen per dollar, and DEXUSEU dollars per euro. */
const FRED = /^[AD]?EX(?:US([A-Z]{2})|([A-Z]{2})US)$/;
const FRED_CURRENCIES = new Map(
  "AL:AUD BZ:BRL CA:CAD CH:CNY DN:DKK EU:EUR HK:HKD IN:INR JP:JPY KO:KRW MA:MYR MX:MXN NO:NOK NZ:NZD SD:SEK SF:ZAR SI:SGD SL:LKR SZ:CHF TA:TWD TH:THB UK:GBP"
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);

/** The pairs that markets quote in dollars per unit. For other currencies people write the pair either way round. */
const PER_UNIT = /^(EUR|GBP|AUD|NZD)[-/_]?USD(=X)?$/i;

const value = { type: "number", range: "non-negative", optional: true, unitVaries: true } as const;

const COLUMNS = {
  time: {
    type: "date",
    skipIfEmpty: true,
    aliases: [
      ["date"],
      ["observation_date", "timestamp", "datetime", "day"],
      ["fecha", "time_period", "gregorian_date"],
    ],
  },
  currency: { type: "text", parse: currencyOf, ifAbsent: "For a file of one currency, pass --currency." },
  bid: { ...value, aliases: [["compra"]] },
  ask: { ...value, aliases: [["venta", "venda"]] },
  rate: {
    ...value,
    sole: true,
    aliases: [["mid"], ["value", "obs_value", "exchange_rate", "price"], ["close", "close_price"]],
    mayBeAbsent: (found: ReadonlyMap<string, number>) => found.has("bid") || found.has("ask"),
    ifAbsent: "A bid and an ask will do too.",
  },
  provider: { type: "label" },
} as const;

/** `--columns` may call the time `date`, and the rate `mid`. */
const OTHER_NAMES: Record<string, string> = { date: "time", mid: "rate" };

/** A file's daily or intraday values, in local currency per dollar, in ISO units. */
export async function readRateFile(
  path: string,
  options: SeriesOptions,
): Promise<{ values: DatedValue[]; tally: RowTally; notes: string[] }> {
  const { currency: wanted, series, unit = 1 } = options;
  const notes = new Set<string>();
  let invert = options.invert;
  const isSettled = options.invert || options.columns;
  /** The pair that `--where` or a column names. */
  let pair = options.where?.map(([, cell]) => cell).find((cell) => PER_UNIT.test(cell)) ?? "";
  const onHeader = ({ names, positions }: HeaderMatch): void => {
    const name = names[positions.get("rate") ?? -1]?.trim() ?? "";
    const [isFred, perUnit, perDollar] = FRED.exec(name) ?? [];
    const currency = FRED_CURRENCIES.get(perUnit ?? perDollar ?? "");
    invert = options.invert || perUnit !== undefined;
    if (PER_UNIT.test(name) && !isSettled) {
      throw new BadValue(
        `${shown(name)} is usually in dollars per unit. Pass --invert, or --columns ${shown(`rate=${name}`)} if it is per dollar.`,
      );
    }
    if (!isFred) return;
    if (currency && wanted && currency !== wanted)
      throw new BadValue(`${shown(name)} is FRED's rate of ${currency}, not ${wanted}.`);
    if (perDollar && options.invert) throw new BadValue(`${shown(name)} is already per dollar. Leave out --invert.`);
    if (perUnit && !options.invert) notes.add(`${name} is in dollars per unit, so it was inverted.`);
  };
  const ofSeries: Screen = {
    ...seriesScreen("series", "casa", "fuente"),
    flag: "--series",
    leavesOut: (text) =>
      series && text && plainName(text) !== plainName(series) ? `of another series than ${series}` : undefined,
  };
  const layout = {
    what: "rates",
    columns: { ...COLUMNS, currency: { ...COLUMNS.currency, given: wanted } },
    screens: [
      ofSeries,
      currencyScreen(wanted),
      ...marketScreens(options, (part, name) => (pair = part === "pair" ? name : pair)),
      seriesScreen("size_usd", "method", "city", "kind", "type"),
    ],
    onHeader,
  };
  const columns = options.columns?.map(([ours, theirs]) => [OTHER_NAMES[ours.toLowerCase()] ?? ours, theirs] as const);
  const scaled = (given: number | undefined): number | null =>
    given ? significant(invert ? unit / given : given * unit) : null;
  const values: (DatedValue & { wall: number })[] = [];
  const tally = await readTable(
    path,
    layout,
    { ...options, columns },
    ({ time, currency, provider, ...row }, { tally, units }) => {
      if (wanted && currency !== wanted) return tally.leaveOut(`of another currency than ${wanted}`);
      if (!(row.rate || row.bid || row.ask)) return tally.leaveOut("without a rate");
      if (PER_UNIT.test(pair) && !invert && !isSettled) {
        throw new BadValue(
          `${shown(pair)} is usually in dollars per unit. Pass --invert, or name the rate with --columns if it is per dollar.`,
        );
      }
      const stray = Object.values(units ?? {}).find(
        (sign) => sign && unit === 1 && !denotes(sign, invert ? "USD" : currency),
      );
      if (stray)
        throw new BadValue(
          `the rate is in ${stray}, and must be in ${invert ? "USD" : currency}. See --invert and --unit.`,
        );
      const sides = valueOfSides(scaled(invert ? row.ask : row.bid), scaled(invert ? row.bid : row.ask));
      values.push({ ...time, currency, provider, ...sides, mid: scaled(row.rate) ?? sides.mid });
    },
  );
  // Spreadsheets and data frames write a day as its midnight.
  if (values.every(({ wall }) => wall % DAY === 0)) for (const one of values) one.time = one.wall + FIXING_HOUR * HOUR;
  return { values, tally, notes: [...notes] };
}
