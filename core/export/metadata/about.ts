// How the dataset is described wherever it is listed or cited.

import { COUNTRY_NAMES } from "../../currencies/country-names.js";
import { RESTRICTED_ISSUERS } from "../../currencies/currencies.js";
import type { TableSchema } from "../../tables/schema.js";
import type { Licence } from "./publisher.js";

export const TITLE = "parallel-fx: parallel exchange rates implied by peer-to-peer USDT ads";

export const ABSTRACT =
  "Half-hourly bid and ask prices of the US dollar in local currencies, by order size, implied by peer-to-peer USDT " +
  "ads, with the premium over the official rate, daily fixings, the ad prices behind each rate, and spot benchmarks.";

export const KEYWORDS = ["exchange rates", "parallel market", "premium", "stablecoins", "USDT", "peer-to-peer"];

export const UPSTREAM_TERMS =
  "The licence covers this compilation. The terms of the exchanges and other sources that it draws on still apply.";

const restricted = RESTRICTED_ISSUERS.map(({ issuer, region }) => `${COUNTRY_NAMES[region]} (${issuer})`);

export const OFFICIAL_TERMS =
  "Official rates (the official table, and the official columns of the others) are central banks' figures, relayed by " +
  "Frankfurter or Banca d'Italia, or imported from a file. They are outside the licence and stay under each bank's " +
  `terms. These countries' banks allow only non-commercial or personal reuse: ${restricted.join(", ")}. The official ` +
  "table's provider column names the bank, and Frankfurter's blend may include these.";

export const SERIES_TERMS =
  "These are other publishers' series, outside this data set's licence. Each row names its publisher and its licence.";

export const SIMULATED_WARNING = "SIMULATED DATA: these rows say nothing about real markets.";

/** The terms of one table or, with none given, of the whole data set. */
export function licenceStatement({ name, url }: Licence, table?: TableSchema): string {
  if (table?.name === "series") return SERIES_TERMS;
  const official = !table || [table.name, ...Object.keys(table.columns)].some((word) => word.startsWith("official"));
  return `${name}${url ? ` (${url})` : ""}. ${UPSTREAM_TERMS}${official ? ` ${OFFICIAL_TERMS}` : ""}`;
}

export const METHOD_CREDIT =
  "The parallel rate follows M.-S. Dovi, Technical Note on Crypto-Implied High-frequency Parallel FX Rates and " +
  "Spreads from Binance (2026). The spot benchmarks follow T. Adachi and Y. Tani, Reference Rate Methodologies of " +
  "Cryptocurrencies (2018), and CoinAPI's public description of its exchange rates. This project is independent of them.";

export interface Upstream {
  title: string;
  path?: string;
}

const SOURCES = new Map<string, Upstream>([
  ["binance", { title: "Binance", path: "https://www.binance.com/" }],
  ["okx", { title: "OKX", path: "https://www.okx.com/" }],
  ["bybit", { title: "Bybit", path: "https://www.bybit.com/" }],
  ["frankfurter", { title: "Frankfurter", path: "https://frankfurter.dev/" }],
  ["banca-d-italia", { title: "Banca d'Italia", path: "https://tassidicambio.bancaditalia.it/" }],
  ["import", { title: "Official rates imported from files" }],
]);

/** The upstream sources for the names that rows use, sorted by those names. */
export function sourcesOf(names: Iterable<string>): Upstream[] {
  return [...new Set(names)].sort().map((name) => SOURCES.get(name) ?? { title: name });
}

/** JSON as we write it to files: indented, with a final newline. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
