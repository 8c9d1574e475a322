import { sha256 } from "../../../core/archive/layout.js";
import { DAY, dayStart, formatTime } from "../../../core/time.js";
import { currencyPath, pagePath } from "../../shared/api-paths.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import { escapeXml, XML_HEADER } from "../../shared/text/html.js";
import { SIMULATED_NOTICE } from "../cache/month-table.js";
import { feedItems } from "./feed-items.js";

/** A name-based UUID (version 8), so that an entry keeps its identity when the site moves or another board leads. */
function urn(name: string): string {
  const hex = sha256(`parallel-fx/${name}`);
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** An Atom feed of the leading board's daily rates and large moves over the last 30 days, newest first. */
export function feedOf(site: Site, country: CountryRates): string {
  const { place, boards } = country;
  const { currency } = place;
  const root = site.baseUrl ?? "../../../";
  const latest = boards[0]!.time;
  const tag = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
  const title = (text: string): string => tag("title", site.simulated ? `[Simulated] ${text}` : text);
  const noted = (text: string): string => (site.simulated ? `${SIMULATED_NOTICE} ${text}` : text);
  const id = (name: string): string => tag("id", urn(`${site.simulated ? "simulated/" : ""}${currency}/${name}`));
  const link = `<link rel="alternate" type="text/html" href="${escapeXml(root + pagePath(place.slug))}"/>`;
  const entries = feedItems(country)
    .reverse()
    .map((item) => {
      const updated = tag("updated", formatTime(Math.min(dayStart(item.date) + DAY, latest)));
      const parts = [
        id(`${item.date}/${item.kind}`),
        title(item.title),
        updated,
        link,
        `<category term="${item.kind}"/>`,
      ];
      return `<entry>${parts.join("")}${tag("summary", noted(item.text))}</entry>`;
    });
  return [
    XML_HEADER,
    '<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">',
    id("feed"),
    title(`${place.name.en}: the parallel dollar rate in ${currency}`),
    tag("subtitle", noted("Daily rates and large moves, implied by advertised peer-to-peer prices of USDT.")),
    tag("updated", formatTime(latest)),
    `<author>${tag("name", site.publisher ?? "parallel-fx")}</author>`,
    tag("rights", site.licence.name),
    `<link rel="self" href="${escapeXml(root + currencyPath(currency, "feed.xml"))}"/>`,
    link,
    ...entries,
    "</feed>\n",
  ].join("\n");
}
