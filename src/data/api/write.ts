import type { MarketRows } from "../../../core/archive/stored-tables.js";
import { EXPORT_TABLES } from "../../../core/export/export-tables.js";
import { DAILY, RATES, type RateRow, REFERENCE, type ReferenceRow } from "../../../core/rates/derived-tables.js";
import type { BoardReference } from "../../../core/rates/reference-rows.js";
import { API, currencyPath } from "../../shared/api-paths.js";
import type { ApiCatalogue } from "../../shared/model/catalogue.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { Site, SiteModel } from "../../shared/model/site.js";
import type { Output } from "../cache/output.js";
import type { ApiSources } from "../model/sources.js";
import { apiCsv, dailyLines, joinedCsv, latestRows, plainArrow } from "./api-tables.js";
import { writeCurrencyHistories } from "./currency-history.js";
import { feedOf } from "./feed.js";
import { writeDailyBinaries, writeDailyTables, writeMonthlyTables } from "./history-files.js";
import { currencyList, jsonFile, latestOfAll, latestOfCurrency } from "./json.js";
import { apiCatalogue, apiDataPackage, listFiles } from "./listing.js";
import { openApiDocument } from "./openapi.js";
import { writeDays, writeLatestRates, writeNames } from "./rate-files.js";
import { writeOtherSeries } from "./series-files.js";
import { writeSignals } from "./signal-files.js";

/** The downloads that the data page's schema.org markup lists. */
export const MAIN_DOWNLOADS: readonly string[] = [
  "panel-monthly.csv",
  "panel-monthly.xlsx",
  "panel-daily.csv",
  "latest.csv",
  "latest.json",
  "datapackage.json",
].map((name) => API + name);

/** A function of its own, so that bench/api-share.ts can find it in a profile. */
const referenceCsv = (rows: readonly ReferenceRow[], simulated: boolean): Buffer => apiCsv(REFERENCE, rows, simulated);

/**
 * Writes the files of one currency that change with each slot. `recent` and `references` are its last week on the spot
 * leg.
 */
export function writeCurrencyApi(
  output: Output,
  site: Site,
  country: CountryRates,
  {
    history,
    recent,
    references,
    market,
  }: ApiSources & { recent: readonly RateRow[]; references: readonly BoardReference[]; market: MarketRows },
): void {
  const { currency } = country.place;
  const { simulated } = site;
  const write = (name: string, contents: string | Uint8Array): void =>
    output.write(currencyPath(currency, name), contents);
  write("recent.csv", apiCsv(RATES, recent, simulated));
  write("recent.arrow", plainArrow(RATES, recent, simulated));
  write("reference.csv", referenceCsv(references, simulated));
  write("depth.csv", apiCsv(EXPORT_TABLES.depth, market.depth, simulated));
  write("methods.csv", apiCsv(EXPORT_TABLES.methods, market.methods, simulated));
  write("daily.csv", joinedCsv(DAILY, dailyLines(history, currency, simulated), simulated));
  write("feed.xml", feedOf(site, country));
  output.json(currencyPath(currency, "latest.json"), latestOfCurrency(site, country));
}

/** Writes the files that cover all time. They are large, so call this before applying the site's size budget. */
export async function writeHistoryApi(
  output: Output,
  site: Site,
  { countries }: Pick<SiteModel, "countries">,
  sources: ApiSources,
): Promise<void> {
  writeDays(output, site, sources);
  writeDailyTables(output, site, sources);
  writeOtherSeries(output, site, sources);
  await writeMonthlyTables(output, site, sources);
  const currencies = countries.map(({ place }) => place.currency);
  writeCurrencyHistories(output, site, currencies, sources);
  await writeDailyBinaries(output, site, currencies, sources);
}

/** Writes the latest rates of all currencies and, once every other file is there, the indexes. */
export function writeIndexApi(
  output: Output,
  site: Site,
  { countries, seriesCountries, signals }: Pick<SiteModel, "countries" | "seriesCountries" | "signals">,
  sources: ApiSources,
): ApiCatalogue {
  const { licence } = sources.publisher;
  writeLatestRates(output, site, countries, sources);
  writeSignals(output, site, { countries, signals });
  writeNames(output, site, sources);
  output.write(`${API}latest.csv`, apiCsv(RATES, latestRows(countries), site.simulated));
  output.json(`${API}latest.json`, latestOfAll(site, countries));
  sources.kept.files(output, "openapi", JSON.stringify([site.baseUrl, licence]), () => [
    jsonFile("openapi.json", openApiDocument(site, licence)),
  ]);
  output.json(`${API}currencies.json`, currencyList(site, countries, seriesCountries, listFiles(output)));
  output.json(`${API}datapackage.json`, apiDataPackage(output, site, countries, listFiles(output), sources));
  return apiCatalogue(output, countries, listFiles(output));
}
