import { createRequire } from "node:module";
import { hasOwnSlug, slugOf } from "./slugs.js";

/** A country or territory. */
export interface Member {
  /** ISO 3166-1 alpha-2, which `Intl.DisplayNames` names in any language. */
  code: string;
  /** ISO 3166-1 numeric, which is its id in world-atlas. */
  numeric: string | null;
}

/** Where a currency is used, and where its page is. */
export interface Place {
  currency: string;
  slug: string;
  /** The issuing country. Null for a currency that is shared, withdrawn or unknown: its own name then stands. */
  region: string | null;
  /** The countries whose main currency it is, the issuer first. No country is a member of two places. */
  members: Member[];
}

type Tenure = Record<string, { _to?: string; _tender?: string }>;

const require = createRequire(import.meta.url);
const TENURES: Record<string, Tenure[]> = require("cldr-core/supplemental/currencyData.json").supplemental.currencyData
  .region;
const CODES: Record<string, { _numeric?: string }> = require("cldr-core/supplemental/codeMappings.json").supplemental
  .codeMappings;

/** CLDR lists the European Union among its regions. */
const NOT_A_COUNTRY = "EU";

/** The first two letters of a national currency's code are its country's. */
const issuerOf = (currency: string): string => currency.slice(0, 2);

/** A country's own currency where it has one, else the first that is legal tender there. */
function mainCurrency(region: string): string | undefined {
  const current = TENURES[region]!.flatMap((tenure) => Object.entries(tenure))
    .filter(([, { _to, _tender }]) => _to === undefined && _tender !== "false")
    .map(([currency]) => currency);
  return current.find((currency) => issuerOf(currency) === region) ?? current[0];
}

const COUNTRIES = Object.keys(TENURES)
  .filter((code) => code !== NOT_A_COUNTRY)
  .map((code) => ({ code, currency: mainCurrency(code) }));

export function placeOf(currency: string): Place {
  const issuer = issuerOf(currency);
  const national = hasOwnSlug(currency) && !currency.startsWith("X") && issuer !== NOT_A_COUNTRY;
  const members = COUNTRIES.filter((country) => country.currency === currency)
    .map(({ code }) => ({ code, numeric: CODES[code]?._numeric ?? null }))
    .sort((a, b) => Number(b.code === issuer) - Number(a.code === issuer));
  return { currency, slug: slugOf(currency), region: national ? issuer : null, members };
}
