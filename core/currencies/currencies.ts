import { RECORDS } from "./records.js";

/** The currencies that every pass requests. It adds a board's own list, which may depend on the caller's region. */
export const CURRENCIES: readonly string[] = Object.keys(RECORDS).filter((code) => RECORDS[code]!.asked !== false);

/** Frankfurter's key for the central bank that issues each currency, where it carries one. */
export const ISSUERS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(RECORDS).flatMap(([code, { issuer }]) => (issuer ? [[code, issuer]] : [])),
);

/**
 * The central banks whose terms are known to be stricter than the data's licence, each with its Frankfurter key and its
 * country's ISO code. A national currency's code begins with its country's.
 */
export const RESTRICTED_ISSUERS: readonly { issuer: string; region: string }[] = Object.entries(RECORDS).flatMap(
  ([code, { issuer, restricted }]) => (issuer && restricted ? [{ issuer, region: code.slice(0, 2) }] : []),
);

export const CURRENCY_CODE = /^[A-Z]{3}$/;

/** Every code that is, or once was, a currency. */
export function knownCurrencies(): Set<string> {
  return new Set([...CURRENCIES, ...Intl.supportedValuesOf("currency")]);
}

/** The last part of a currency's page URL. A code with no record is its own slug, which no country's can equal. */
export function slugOf(currency: string): string {
  return RECORDS[currency]?.slug ?? currency.toLowerCase();
}

export function hasOwnSlug(currency: string): boolean {
  return currency in RECORDS;
}
