import { BadValue, shown } from "../read/faults.js";
import type { HeaderMatch, Unpivot } from "../read/layout.js";
import { CODES } from "../read/names.js";
import type { FileOptions } from "../read/options.js";
import { datesAcross, unpivot } from "../read/unpivot.js";
import { codesIn, currencyHeading } from "./currency-names.js";

/** The command-line flags of the same names. */
export interface SeriesOptions extends FileOptions {
  currency?: string;
  series?: string;
  venue?: string;
  /** How many ISO units the file's unit is. */
  unit?: number;
  /** The file gives dollars per unit. */
  invert?: boolean;
  /** The file gives each currency per unit of this one. */
  per?: string;
  /** The file gives this currency per unit of each. */
  home?: string;
}

const value = { type: "number", range: "non-negative", optional: true, unitVaries: true } as const;

export const RATE_COLUMNS = {
  time: {
    type: "date",
    skipIfEmpty: true,
    aliases: [
      ["date"],
      ["observation_date", "timestamp", "datetime", "day"],
      ["fecha", "time_period", "gregorian_date"],
    ],
    guess: /date(?!d)|fecha|datum|period|day$|timestamp|^(data|d|validfor)$/,
  },
  currency: { type: "text", mayBeAbsent: () => true },
  bid: { ...value, aliases: [["compra"]] },
  ask: { ...value, aliases: [["venta", "venda"]] },
  rate: {
    ...value,
    sole: true,
    aliases: [["mid"], ["value", "obs_value", "exchange_rate", "price"], ["close", "close_price"]],
    guess: /(central|mid|middle|avg|average|official|reference)rate$|^(valor|dato|tasa|taxa)$/,
    mayBeAbsent: (found: ReadonlyMap<string, number>) => found.has("bid") || found.has("ask"),
    ifAbsent: "A bid and an ask will do too. For a column a currency, name each, as in --columns USD=NAME,JPY=NAME.",
  },
  provider: { type: "label" },
} as const;

/** In a bank's own table, how many foreign units a rate is for. */
export const UNITS_COLUMN = {
  type: "number",
  range: "non-negative",
  optional: true,
  aliases: [["unit", "nominal", "per"], /^(cur|currency)?(units?|nominal|scale)$/, ["quantity", "amount"]],
} as const;

const table = (pairs: string): Map<string, string> =>
  new Map(pairs.split(" ").map((pair) => pair.split(":") as [string, string]));

/** FRED names a rate by two countries, the unit's first: DEXJPUS is yen per dollar, and DEXUSEU dollars per euro. */
const FRED = /^[AD]?EX(?:US([A-Z]{2})|([A-Z]{2})US)$/;
const FRED_CURRENCIES = table(
  "AL:AUD BZ:BRL CA:CAD CH:CNY DN:DKK EU:EUR HK:HKD IN:INR JP:JPY KO:KRW MA:MYR MX:MXN NO:NOK NZ:NZD SD:SEK SF:ZAR SI:SGD SL:LKR SZ:CHF TA:TWD TH:THB UK:GBP",
);

/** The Bank of England's series of rates per pound, after `XUDL`. */
const BOE_CURRENCIES = table(
  "ADS:AUD BK25:CZK BK33:HUF BK47:PLN BK78:ILS BK83:MYR BK87:THB BK89:CNY BK93:KRW BK95:TRY BK97:INR CDS:CAD DKS:DKK ERS:EUR HDS:HKD JYS:JPY NDS:NZD NKS:NOK SFS:CHF SGS:SGD SKS:SEK SRS:SAR TWS:TWD USS:USD ZOS4:RON ZRS:ZAR",
);

/** The pairs that markets quote in dollars per unit. For other currencies people write the pair either way round. */
const PER_UNIT = /(^|\()(EUR|GBP|AUD|NZD)[-/_]?USD(=X)?\)?$/i;

/** Refuses a rate whose heading, ticker or pair says that it is not the wanted currency's per dollar. */
export function checkPair(name: string, { currency, invert, unit, columns = [] }: SeriesOptions): void {
  const others = codesIn(name).filter((code) => code !== "USD");
  if (others.length > 1) throw new BadValue(`${shown(name)} is not a rate against the dollar.`);
  if (currency && !unit && others[0] && others[0] !== currency) {
    throw new BadValue(`${shown(name)} is a rate of ${others[0]}, not ${currency}.`);
  }
  if (!PER_UNIT.test(name) || invert) return;
  if (name.includes("=X")) throw new BadValue(`${shown(name)} is in dollars per unit. Pass --invert.`);
  if (columns.flat().some((ours) => /^(rate|mid|bid|ask)$/i.test(ours))) return;
  throw new BadValue(
    `${shown(name)} is usually in dollars per unit. Pass --invert, or name the rate with --columns if it is per dollar.`,
  );
}

/** Checks a FRED heading against the flags, and says whether its series is in dollars per unit. */
export function isFredPerUnit(name: string, options: SeriesOptions): boolean {
  const [, perUnit, perDollar] = FRED.exec(name) ?? [];
  const currency = FRED_CURRENCIES.get(perUnit ?? perDollar ?? "");
  if (currency && options.currency && currency !== options.currency) {
    throw new BadValue(`${shown(name)} is FRED's rate of ${currency}, not ${options.currency}.`);
  }
  if (perDollar && options.invert) throw new BadValue(`${shown(name)} is already per dollar. Leave out --invert.`);
  return perUnit !== undefined;
}

/** The currency codes by heading or cell, as `--columns KRW="Korean won"` gives them. */
export function mappedCurrencies({ columns = [] }: FileOptions): Map<string, string> {
  const isOurs = (name: string): boolean => /^(time|date|currency|bid|ask|rate|mid|units|provider)$/i.test(name);
  return new Map(columns.flatMap(([code, name]) => (CODES.has(code) && !isOurs(name) ? [[name, code]] : [])));
}

/** A table with a column for each date, or for each currency, as rows of one rate each. */
export function unpivotRates(match: HeaderMatch, options: SeriesOptions): Unpivot | null {
  const { names, positions } = match;
  const dated = datesAcross(match, ["time", "rate"]);
  if (dated || !positions.has("time") || ["currency", "bid", "ask"].some((name) => positions.has(name))) return dated;
  const mapped = mappedCurrencies(options);
  const codeOf = (name: string): string | undefined =>
    mapped.get(name) ?? (name.startsWith("XUDL") ? BOE_CURRENCIES.get(name.slice(4)) : currencyHeading(name));
  const codes = new Map(names.map((name) => [name.trim(), codeOf(name.trim())]));
  const all = names.map((name) => codes.get(name.trim()));
  // Two columns of one currency, such as its buying and its selling rate, need a choice.
  for (const [name, code] of codes)
    if (!mapped.has(name) && all.indexOf(code) !== all.lastIndexOf(code)) codes.delete(name);
  // If a column was already matched as the rate, its heading may name the base: `USD`, in a file of pesos.
  const rate = names[positions.get("rate") ?? -1]?.trim();
  const own = rate === undefined ? [...codes.values()].find(Boolean) : codes.get(rate);
  if (!own || (rate !== undefined && (options.currency ?? own) !== own)) return null;
  return unpivot(names, (name) => codes.get(name), ["currency", "rate"]);
}
