import { createRequire } from "node:module";
import { hasOwnSlug, slugOf } from "../../../core/currencies/currencies.js";
import type { MessageKey } from "../../messages/keys.js";
import type { Place } from "../../shared/model/country.js";
import { LANGS, type Lang } from "../../shared/text/languages.js";
import { TRANSLATIONS } from "../../shared/text/translations.js";

type Tenure = Record<string, { _to?: string; _tender?: string }>;

const TENURES: Record<string, Tenure[]> = createRequire(import.meta.url)("cldr-core/supplemental/currencyData.json")
  .supplemental.currencyData.region;

/** The first two letters of a national currency's code are its country's. */
const issuerOf = (currency: string): string => currency.slice(0, 2);

/** A country's own currency where it has one, else the first that is legal tender there. */
function mainCurrency(region: string): string | undefined {
  const current = TENURES[region]!.flatMap((tenure) => Object.entries(tenure))
    .filter(([, { _to, _tender }]) => _to === undefined && _tender !== "false")
    .map(([currency]) => currency);
  return current.find((currency) => issuerOf(currency) === region) ?? current[0];
}

// CLDR lists the European Union among its regions.
const COUNTRIES = Object.keys(TENURES)
  .filter((region) => region !== "EU")
  .map((region) => ({ region, currency: mainCurrency(region) }));

/** A withdrawn or unknown currency goes by its own name, so that it is not taken for its country's present one. */
function nameOf(currency: string, lang: Lang): string {
  const { areas, message, format } = TRANSLATIONS[lang];
  // The areas of shared currencies, and the countries whose CLDR name is not the one in everyday use.
  const key = `places.${currency}`;
  if (key in areas.places!) return message(key as MessageKey);
  if (hasOwnSlug(currency)) return format.region(issuerOf(currency));
  const name = format.currency(currency);
  return name[0]!.toUpperCase() + name.slice(1);
}

let inUse: Place[] | undefined;

/** The place of each currency that is some country's main one. */
export function placesInUse(): Place[] {
  inUse ??= [...new Set(COUNTRIES.flatMap(({ currency }) => currency ?? []))].sort().map(placeOf);
  return inUse;
}

/** Where a currency is used, with its issuer first. No country belongs to two places. */
export function placeOf(currency: string): Place {
  const regions = COUNTRIES.filter((country) => country.currency === currency)
    .map(({ region }) => region)
    .sort((a, b) => Number(b === issuerOf(currency)) - Number(a === issuerOf(currency)));
  const name = Object.fromEntries(LANGS.map((lang) => [lang, nameOf(currency, lang)])) as Place["name"];
  return { currency, slug: slugOf(currency), name, regions };
}
