import { datasetMarkup } from "../../../core/export/metadata/dataset.js";
import type { Publisher } from "../../../core/export/metadata/publisher.js";
import { dayOf } from "../../../core/time.js";
import { API, currencyPath, pagePath } from "../../shared/api-paths.js";
import type { Place } from "../../shared/model/country.js";
import type { Accuracy, OtherSeries } from "../../shared/model/others.js";
import type { Site } from "../../shared/model/site.js";
import type { DaySpan } from "../cache/keys.js";
import type { BoardSpan } from "../cache/summary.js";

// The schema.org markup of the pages that show data.

type About = Parameters<typeof datasetMarkup>[0];

export function coverageOf(spans: readonly BoardSpan[]): DaySpan | null {
  if (spans.length === 0) return null;
  const [first, last] = [Math.min(...spans.map((span) => span.first)), Math.max(...spans.map((span) => span.last))];
  return { from: dayOf(first), to: dayOf(last) };
}

function about(
  { baseUrl, simulated }: Site,
  publisher: Publisher,
  place: Place,
  files: string[],
): Omit<About, "coverage"> {
  const { currency, slug, name } = place;
  const downloads = files.map((file) => currencyPath(currency, file));
  return { publisher, baseUrl, simulated, page: pagePath(slug), downloads, place: { currency, name: name.en } };
}

export function ratesMarkup(site: Site, publisher: Publisher, place: Place, spans: readonly BoardSpan[]): object {
  const files = ["daily.csv", "recent.csv", "latest.json"];
  return datasetMarkup({ ...about(site, publisher, place, files), coverage: coverageOf(spans) });
}

export function seriesMarkup(site: Site, publisher: Publisher, place: Place, series: readonly OtherSeries[]): object {
  const days = series.flatMap(({ first, latest }) => [first, latest.date]).sort();
  const others = new Map(
    series.map(({ publisher: name, url, license }) => [name, { name, url: url ?? undefined, license }]),
  );
  return datasetMarkup({
    ...about(site, publisher, place, ["series.csv"]),
    coverage: { from: days[0]!, to: days.at(-1)! },
    topic: "series",
    others: [...others.values()],
  });
}

export function accuracyMarkup(
  { baseUrl, simulated }: Site,
  publisher: Publisher,
  { from, to, rows }: Omit<Accuracy, "dataset">,
): object | null {
  if (rows.length === 0) return null;
  const coverage = { from: from!, to: to! };
  return datasetMarkup({ publisher, baseUrl, simulated, topic: "accuracy", page: "accuracy", downloads: [], coverage });
}

export function benchmarksMarkup(
  { baseUrl, simulated }: Site,
  publisher: Publisher,
  coverage: DaySpan | null,
): object | null {
  const page = { topic: "benchmarks", page: "benchmarks", downloads: [`${API}benchmarks.csv`] } as const;
  return coverage && datasetMarkup({ publisher, baseUrl, simulated, ...page, coverage });
}
