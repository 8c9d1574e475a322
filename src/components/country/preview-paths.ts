import { createRequire } from "node:module";
import type { CountryRates, Place, SeriesCountry } from "../../shared/model/country.js";
import { LANGS, LANGUAGES, type Lang } from "../../shared/text/languages.js";

type Territories = Record<string, { languagePopulation?: Record<string, { _officialStatus?: string }> }>;

function isOfficialIn({ regions }: Place, lang: Lang): boolean {
  const territories: Territories = createRequire(import.meta.url)("cldr-core/supplemental/territoryInfo.json")
    .supplemental.territoryInfo;
  return regions.some((region) => territories[region]?.languagePopulation?.[lang]?._officialStatus);
}

/**
 * Whether a page gets a link preview in its own language. Drawing one for every language would slow each rebuild, so a
 * page shares the English chart unless its language is official in that country or runs right to left, or the country
 * has no board and so no such chart.
 */
export function hasCard(country: CountryRates | SeriesCountry, lang: Lang): boolean {
  if (!("boards" in country) || LANGUAGES[lang].dir === "rtl") return true;
  return lang !== LANGS[0] && isOfficialIn(country.place, lang);
}

/** The picture for a link to a country's page. */
export function previewPath(country: CountryRates | SeriesCountry, lang: Lang): string | null {
  return hasCard(country, lang) ? `previews/${lang}/${country.place.currency}.png` : (country as CountryRates).preview;
}
