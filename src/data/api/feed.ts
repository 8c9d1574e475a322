import { signalText } from "../../../core/answers/signal-text.js";
import type { Signal } from "../../../core/answers/signals.js";
import { sha256 } from "../../../core/archive/layout.js";
import { DAY, dayStart, formatTime } from "../../../core/time.js";
import { API, currencyPath, pagePath } from "../../shared/api-paths.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { Site, SiteModel } from "../../shared/model/site.js";
import { escapeXml, XML_HEADER } from "../../shared/text/html.js";
import { SIMULATED_NOTICE } from "../cache/month-table.js";
import { feedItems } from "./feed-items.js";

/** A feed has the signals of this many days before the newest slot. */
export const FEED_DAYS = 30;

/** A feed, or one of its entries. */
interface Part {
  /** The stable name from which its id is hashed. */
  name: string;
  title: string;
  text: string;
  time: number;
  /** The page that it links to, as a path from the site's root. */
  page: string;
}

type Entry = Part & { categories: string[] };

/** A name-based UUID (version 8), so that an entry keeps its identity when the site moves or another board leads. */
function urn(name: string): string {
  const hex = sha256(`parallel-fx/${name}`);
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** The Atom feed at `path`. Its entries come oldest first, and are written newest first. */
function atom(site: Site, path: string, feed: Part, entries: readonly Entry[]): string {
  const root = site.baseUrl ?? path.replace(/[^/]+$/, "").replace(/[^/]+/g, "..");
  const tag = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
  const common = ({ name, title, text, time, page }: Part, textTag: string): string[] => [
    tag("id", urn(`${site.simulated ? "simulated/" : ""}${name}`)),
    tag("title", site.simulated ? `[Simulated] ${title}` : title),
    tag("updated", formatTime(time)),
    `<link rel="alternate" type="text/html" href="${escapeXml(root + page)}"/>`,
    tag(textTag, site.simulated ? `${SIMULATED_NOTICE} ${text}` : text),
  ];
  const newestFirst = entries.toSorted((a, b) => a.time - b.time).reverse();
  return [
    XML_HEADER,
    '<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">',
    ...common({ ...feed, time: Math.max(feed.time, newestFirst[0]?.time ?? 0) }, "subtitle"),
    `<author>${tag("name", site.publisher ?? "parallel-fx")}</author>`,
    tag("rights", site.licence.name),
    `<link rel="self" href="${escapeXml(root + path)}"/>`,
    ...newestFirst.map((entry) => {
      const categories = entry.categories.map((term) => `<category term="${term}"/>`);
      return `<entry>${[...common(entry, "summary"), ...categories].join("")}</entry>`;
    }),
    "</feed>\n",
  ].join("\n");
}

/** A signal's entry describes only its first slot, so the entry never changes. It has the same id in every feed. */
function signalEntries(site: Site, signals: readonly Signal[], pageOf: (currency: string) => string): Entry[] {
  return signals
    .filter(({ time }) => time >= (site.latest ?? 0) - FEED_DAYS * DAY)
    .map((signal) => {
      const { id, time, currency, kind } = signal;
      // `atom` labels a simulated site's entries, so the sentence needs no label of its own.
      const title = signalText({ ...signal, origin: "live" });
      const text = `${title} First seen at ${formatTime(time)}.`;
      return { name: `signal/${id}`, title, text, time, page: pageOf(currency), categories: [kind, "signal"] };
    });
}

/** A currency's signals, and its leading board's daily rates and large moves. */
export function feedOf(site: Site, country: CountryRates): string {
  const { place, boards, watch } = country;
  const { currency } = place;
  const [time, page] = [boards[0]!.time, pagePath(place.slug)];
  const days = feedItems(country).map(({ date, kind, title, text }) => {
    return {
      name: `${currency}/${date}/${kind}`,
      title,
      text,
      time: Math.min(dayStart(date) + DAY, time),
      page,
      categories: [kind],
    };
  });
  const title = `${place.name.en}: the parallel dollar rate in ${currency}`;
  const text = "Signals, daily rates and large moves, implied by advertised peer-to-peer prices of USDT.";
  const entries = [...signalEntries(site, watch.signals, () => page), ...days];
  return atom(site, currencyPath(currency, "feed.xml"), { name: `${currency}/feed`, title, text, time, page }, entries);
}

/** The signals of all currencies. */
export function signalsFeed(site: Site, { signals, countries }: Pick<SiteModel, "signals" | "countries">): string {
  const pages = new Map(countries.map(({ place }) => [place.currency, pagePath(place.slug)]));
  const text = "Unusual moves, spreads, losses of ads, premiums and official rates, in every currency.";
  const feed = { name: "signals", title: "parallel-fx: signals", text, time: site.latest ?? 0, page: "monitor" };
  return atom(
    site,
    `${API}signals.xml`,
    feed,
    signalEntries(site, signals, (currency) => pages.get(currency) ?? "monitor"),
  );
}
