import type { Country, Site, SiteModel } from "../../../src/model.js";
import { renderChart } from "../../../src/render.js";
import { Archive } from "../../archive/archive.js";
import { groupBy } from "../../common/group.js";
import { feedOf } from "../api/feed.js";
import { currencyList, latestOfAll, latestOfCurrency } from "../api/json.js";
import { API, currencyPath } from "../api/paths.js";
import { dailyCsv, latestRows, ratesCsv } from "../api/tables.js";
import { writeAssets } from "./assets.js";
import { benchmarksOf } from "./benchmarks.js";
import { writeCountry } from "./country.js";
import type { Cache } from "./history/cache.js";
import { History } from "./history/history.js";
import type { Job } from "./job.js";
import type { Output } from "./output.js";
import { statusOf } from "./status.js";

/** Builds the model that the pages are made from and, on the way, writes the API and the files that scripts fetch. */
export async function writeModel(
  job: Job,
  cache: Cache,
  output: Output,
  onProgress: (text: string) => void,
): Promise<SiteModel> {
  const archive = new Archive(job.data);
  const assets = await writeAssets(output);
  const history = new History(archive, cache, job.now, (month) => onProgress(`Deriving the rates of ${month}…`));
  for (const { daily, slots } of history.months)
    for (const entry of slots ? [daily, slots] : [daily]) output.adopt(entry);
  const { spans, simulated } = history.summary;
  const latest = spans.length > 0 ? Math.max(...spans.map((span) => span.last)) : null;
  const site: Site = {
    baseUrl: job.baseUrl,
    simulated,
    latest,
    publisher: null,
    repository: null,
    licence: { name: job.settings.license, url: null },
    assets,
  };
  const byCurrency = groupBy(spans, (span) => span.currency);
  const countries = [...byCurrency.keys()].sort().map((currency): Country => {
    const { country, recent } = writeCountry(history, byCurrency.get(currency)!, latest!, output);
    output.write(currencyPath(currency, "recent.csv"), ratesCsv(recent, simulated));
    output.write(currencyPath(currency, "daily.csv"), dailyCsv(history, currency, simulated));
    output.json(currencyPath(currency, "latest.json"), latestOfCurrency(site, country));
    output.write(currencyPath(currency, "feed.xml"), feedOf(site, country));
    output.write(currencyPath(currency, "chart.svg"), renderChart(site, country));
    return country;
  });
  output.json(`${API}latest.json`, latestOfAll(site, countries));
  output.write(`${API}latest.csv`, ratesCsv(latestRows(countries), simulated));
  output.json(`${API}currencies.json`, currencyList(site, countries));
  const catalogue = {
    downloads: [],
    versions: [],
    citation: { text: "", bibtex: "" },
    codebook: [],
    snippets: [],
    dataset: null,
  };
  return {
    site,
    countries,
    benchmarks: benchmarksOf(archive, history.summary),
    status: statusOf(archive, latest),
    catalogue,
  };
}
