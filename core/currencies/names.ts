import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { regionsUsing } from "./countries.js";
import { knownCurrencies, slugOf } from "./currencies.js";
import { EVERYDAY_NAMES, SUCCESSORS } from "./everyday-names.js";
import { foldName } from "./fold.js";

const load = createRequire(import.meta.url);

/** A long name's initials, such as UAE, DRC or RDC. A script without capitals gives none. */
function initials(name: string): string[] {
  const capitals = name.match(/(?<=^| )\p{Lu}/gu) ?? [];
  return capitals.length >= 3 && !/[(,]/.test(name) ? [capitals.join("")] : [];
}

function isoNames(locale: string): Record<string, string | string[]> {
  const folder = dirname(load.resolve("i18n-iso-countries/package.json"));
  const file = join(folder, "langs", `${new Intl.Locale(locale).language}.json`);
  return existsSync(file) ? load(file).countries : {};
}

/** The folded names by which people look for a currency, and for a country. */
export interface NameLister {
  ofCurrency(currency: string): string[];
  ofCountry(region: string): string[];
}

const folded = (names: readonly string[]): string[] => [...new Set(names.map(foldName))];

export function nameLister(locales: readonly string[]): NameLister {
  // Brazil and Portugal spell some names differently, so each locale comes with its bare language.
  const all = [...new Set(locales.flatMap((locale) => [locale, new Intl.Locale(locale).language]))];
  const currencies = all.map((locale) => new Intl.DisplayNames(locale, { type: "currency", fallback: "none" }));
  const countries = all.flatMap((locale) =>
    (["long", "short"] as const).map((style) => new Intl.DisplayNames(locale, { type: "region", style })),
  );
  const lists = locales.map(isoNames);
  return {
    ofCurrency: (currency) =>
      folded([
        slugOf(currency),
        ...currencies.flatMap((names) => names.of(currency) ?? []),
        ...(EVERYDAY_NAMES[currency] ?? []),
        ...Object.keys(SUCCESSORS).filter((former) => SUCCESSORS[former] === currency),
      ]),
    ofCountry(region) {
      const names = [
        ...countries.flatMap((names) => names.of(region) ?? []),
        ...lists.flatMap((list) => list[region] ?? []),
        ...(EVERYDAY_NAMES[region] ?? []),
      ];
      return folded([...names, ...names.flatMap(initials)]);
    },
  };
}

const LOCALES = ["en", "es", "fr", "pt-PT", "ar"];

/** By currency, the folded names that may mean it on a day, for `matchNames`. It has every currency in use. */
export function currencyNames(day: string): Record<string, string[]> {
  const { ofCurrency, ofCountry } = nameLister(LOCALES);
  const entries = [...knownCurrencies()].sort().flatMap((currency) => {
    const regions = regionsUsing(currency, day).map(({ code }) => code);
    // `regionsUsing` gives the dollar no country, but people may name it as a base by these.
    if (currency === "USD") regions.push("US", "EC", "SV");
    return regions.length > 0
      ? [[currency, [...new Set([...ofCurrency(currency), ...regions.flatMap(ofCountry)])]]]
      : [];
  });
  return Object.fromEntries(entries);
}
