import { join } from "node:path";
import { bestCheck } from "../../core/accuracy/accuracy.js";
import type { Archive } from "../../core/archive/archive.js";
import { catalogue, citedVersion } from "../../core/export/metadata/catalogue.js";
import { resolvePublisher } from "../../core/export/metadata/publisher.js";
import { readVersions, VERSIONS_FILE } from "../../core/export/metadata/versions.js";
import { groupBy } from "../../core/group-by.js";
import { currencyPath } from "../shared/api-paths.js";
import type { CountryRates, SeriesCountry, Unpriced } from "../shared/model/country.js";
import type { Site, SiteModel } from "../shared/model/site.js";
import { renderChart } from "./api/chart.js";
import { MAIN_DOWNLOADS, writeCurrencyApi, writeHistoryApi, writeIndexApi } from "./api/write.js";
import { adoptSlotsWithin } from "./budget.js";
import type { Cache } from "./cache/cache.js";
import type { CachedHistory } from "./cache/history.js";
import { Kept } from "./cache/kept.js";
import type { Output } from "./cache/output.js";
import type { SiteJob } from "./job.js";
import { accuracyOf } from "./model/accuracy.js";
import { correctionsOf, passesOf, publishersOf } from "./model/collection-status.js";
import { writeCountry } from "./model/country-rates.js";
import { accuracyMarkup, benchmarksMarkup, coverageOf, ratesMarkup, seriesMarkup } from "./model/datasets.js";
import { lastWeek } from "./model/last-week.js";
import { Moments } from "./model/moments.js";
import { OtherSeriesFiles } from "./model/other-series.js";
import { placeOf } from "./model/places.js";
import type { ApiSources } from "./model/sources.js";
import { benchmarksOf } from "./model/spot-benchmarks.js";
import { unpricedOf } from "./model/unpriced.js";
import { siteSignals, watchMaker } from "./model/watch.js";
import type { DrawPng } from "./pngs.js";

/** Builds the model that the pages are made from and, on the way, writes the API and the files that scripts fetch. */
export async function writeModel(
  job: SiteJob,
  { archive, cache, history }: { archive: Archive; cache: Cache; history: CachedHistory },
  output: Output,
  drawPng: DrawPng,
): Promise<{ model: SiteModel; leftOut: string[] }> {
  const { baseUrl, now } = job;
  const publisher = resolvePublisher(job.settings, { cwd: job.folder });
  const versions = readVersions(join(job.folder, VERSIONS_FILE));
  for (const { daily } of history.months) output.adopt(daily);
  const others = new OtherSeriesFiles(archive, new Kept(cache), now);
  others.write(output);

  const { spans, lastAd } = history.summary;
  const passes = lastWeek(archive, "passes");
  const simulated = history.summary.simulated || others.simulated || passes.some((pass) => pass.origin === "replay");
  const latest = spans.length > 0 ? Math.max(...spans.map((span) => span.last)) : null;
  const { name, repository, licence } = publisher;
  const lean = job.settings.maxSiteMegabytes === 0;
  const site: Site = { baseUrl, simulated, latest, lastAd, leftOut: [], lean, publisher: name, repository, licence };
  const sources: ApiSources = { archive, history, others, kept: new Kept(cache, `${simulated}`), now, publisher };

  const byCurrency = groupBy(spans, (span) => span.currency);
  const currencies = [...byCurrency.keys()].sort();
  const accuracy = accuracyOf(sources, latest);
  const unpriced = unpricedOf(spans, passes, (code) => byCurrency.has(code) || others.currencies.includes(code));
  const unpricedAs = (code: string): Unpriced | null => unpriced.find(({ place }) => place.currency === code) ?? null;
  const signals = siteSignals(sources, latest);
  const watchOf = watchMaker(sources, signals, latest);
  const moments = new Moments(history);
  const countries = currencies.map((currency): CountryRates => {
    const own = byCurrency.get(currency)!;
    const { rates, ...week } = writeCountry(history, own, site, output);
    const country = {
      ...rates,
      watch: watchOf(currency, rates, week.references),
      record: moments.record(rates, week.references),
      series: others.of(currency)?.series ?? [],
      check: bestCheck(accuracy.rows, currency, rates.boards[0]!.venue) ?? null,
      unpriced: unpricedAs(currency),
      dataset: ratesMarkup(site, publisher, rates.place, own),
      // A link preview needs an absolute address, and social sites take no SVG.
      preview: baseUrl && currencyPath(currency, "chart.png"),
    };
    writeCurrencyApi(output, site, country, { ...sources, ...week });
    const svg = renderChart(site, country);
    output.write(currencyPath(currency, "chart.svg"), svg);
    if (country.preview) drawPng({ path: country.preview, svg });
    return country;
  });
  const seriesCountries = others.currencies
    .filter((currency) => !byCurrency.has(currency))
    .map((currency): SeriesCountry => {
      const [place, own] = [placeOf(currency), others.of(currency)!];
      return {
        place,
        ...own,
        unpriced: unpricedAs(currency),
        dataset: seriesMarkup(site, publisher, place, own.series),
      };
    });

  await writeHistoryApi(output, site, { countries }, sources);
  // The half-hourly files are added last, since they take the room that the other large files leave.
  const leftOut = adoptSlotsWithin(output, history.months, job.settings.maxSiteMegabytes * 1e6);
  site.leftOut = leftOut;
  for (const country of countries) {
    country.months = country.months.filter((month) => !leftOut.includes(month));
    moments.write(output, country, leftOut, citedVersion({ versions, publisher, simulated }));
  }

  const api = writeIndexApi(output, site, { countries, seriesCountries, signals }, sources);
  const month = countries.find(({ place }) => place.currency === api.example?.currency)?.months.at(-1);
  const about = catalogue({
    publisher,
    baseUrl,
    versions,
    coverage: coverageOf(spans),
    currencies,
    simulated,
    downloads: MAIN_DOWNLOADS,
    month,
  });
  const model = {
    site,
    countries,
    seriesCountries,
    signals,
    accuracy: { ...accuracy, dataset: accuracyMarkup(site, publisher, accuracy) },
    benchmarks: {
      ...benchmarksOf(archive, history.summary),
      dataset: benchmarksMarkup(site, publisher, history.summary.benchmarked),
    },
    status: {
      ...passesOf(archive, passes, now),
      unpriced,
      corrections: correctionsOf(archive),
      publishers: publishersOf(others, passes),
    },
    catalogue: { ...about, ...api },
  };
  return { model, leftOut };
}
