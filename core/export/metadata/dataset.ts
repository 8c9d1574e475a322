import { ABSTRACT, KEYWORDS, SERIES_TERMS, TITLE, UPSTREAM_TERMS } from "./about.js";
import { mediaTypeOf } from "./datapackage.js";
import { licenceOf, type Publisher } from "./publisher.js";

export interface DatasetOptions {
  publisher: Publisher;
  /** The site's public address, ending in a slash. Without one, links are left out. */
  baseUrl: string | null;
  /** The page's path, and those of its downloads, from the site's root. A download may be an absolute URL. */
  page: string;
  downloads: readonly string[];
  /** The first and the last UTC day with data. */
  coverage: { from: string; to: string } | null;
  /** For a currency's page. `name` is the country's or the area's. */
  place?: { currency: string; name: string };
  /** For a page about one part of the data set. `series` is for a country that has only other publishers' rates. */
  topic?: keyof typeof TOPICS;
  /** For `series`: the publishers to credit, in place of our own name and licence. */
  others?: readonly { name: string; url?: string; license: string | null }[];
  simulated?: boolean;
}

const RATE_VARIABLES = ["bid", "ask", "mid", "spread", "official rate", "premium"];

const TOPICS = {
  panel: {
    name: "Parallel exchange rates and premiums by country, daily and monthly",
    description:
      "One row for each country and period, with its ISO 3166 code: the price of the US dollar implied by peer-to-peer " +
      "USDT ads, the official rate, the premium over it, and how sure the rate is.",
    variables: ["parallel rate", "official rate", "premium", "spread"],
  },
  benchmarks: {
    name: "Spot benchmarks of crypto assets",
    description: "Half-hourly and daily reference prices, computed from the order books and tickers of spot exchanges.",
    variables: ["price"],
  },
  accuracy: {
    name: "Peer-to-peer dollar rates against independent sources",
    description:
      "How far each currency's daily fixing stands from other publishers' series, other boards and exchanges.",
    variables: ["median gap", "median absolute gap", "share of days within the range"],
  },
  series: {
    name: "Daily price of the US dollar, as others publish it",
    description: "Daily prices of the US dollar in local currency, copied with credit from other publishers' series.",
    variables: ["bid", "ask", "mid"],
  },
};

function subjectOf({ topic, place }: DatasetOptions): (typeof TOPICS)["panel"] {
  const where = place ? `: ${place.name} (${place.currency})` : "";
  if (topic) return { ...TOPICS[topic], name: TOPICS[topic].name + where };
  if (!place) return { name: TITLE, description: ABSTRACT, variables: RATE_VARIABLES };
  const description =
    `Half-hourly bid and ask prices of the US dollar in ${place.currency}, by order size, implied by peer-to-peer ` +
    "USDT ads, with the premium over the official rate and a daily fixing.";
  return { name: `Parallel exchange rate of the US dollar${where}`, description, variables: RATE_VARIABLES };
}

const oneOrMore = <Item>(items: Item[]): Item | Item[] | undefined => (items.length > 1 ? items : items[0]);

/** schema.org Dataset markup. Whoever puts it in a script element must escape `<`. */
export function datasetMarkup(options: DatasetOptions): object {
  const { publisher, baseUrl, page, downloads, coverage, place, topic, others = [], simulated } = options;
  const link = (path: string): string | undefined =>
    URL.canParse(path, baseUrl ?? undefined) ? new URL(path, baseUrl ?? undefined).href : undefined;
  const { name, description, variables } = subjectOf(options);
  const part = Boolean(place || topic);
  const ours = topic !== "series";
  const creators = ours ? [publisher] : others;
  const licences = ours ? [publisher.licence] : others.flatMap(({ license }) => (license ? licenceOf(license) : []));
  const distribution = downloads
    .map((path) => ({ "@type": "DataDownload", encodingFormat: mediaTypeOf(path), contentUrl: link(path) }))
    .filter(({ contentUrl }) => contentUrl);
  const markup = {
    "@context": "https://schema.org",
    "@type": "Dataset",
    name: simulated ? `Simulated data: ${name}` : name,
    description: `${simulated ? "Simulated data, not real markets. " : ""}${description} ${ours ? UPSTREAM_TERMS : SERIES_TERMS}`,
    url: link(page),
    identifier: publisher.doi && !part ? `https://doi.org/${publisher.doi}` : undefined,
    isPartOf: part ? link("data") : undefined,
    keywords: place ? [place.currency, ...KEYWORDS] : KEYWORDS,
    license: oneOrMore(licences.map(({ url, name }) => url ?? name)),
    isAccessibleForFree: true,
    creator: oneOrMore(
      creators.flatMap(({ name, url }) => (name ? { "@type": "Organization", name, url: url ?? undefined } : [])),
    ),
    temporalCoverage: coverage ? `${coverage.from}/${coverage.to}` : undefined,
    spatialCoverage: place?.name,
    variableMeasured: variables,
    distribution: distribution.length > 0 ? distribution : undefined,
  };
  return JSON.parse(JSON.stringify(markup));
}
