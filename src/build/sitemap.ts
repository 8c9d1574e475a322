import { groupBy } from "../../core/group-by.js";
import { formatTime } from "../../core/time.js";
import type { Output } from "../data/cache/output.js";
import type { Site } from "../shared/model/site.js";
import { escapeXml, XML_HEADER } from "../shared/text/html.js";
import type { ListedPage } from "./pages.js";

/** A sitemap may hold only absolute URLs, so a site with no known address has none. */
export function writeSitemap(output: Output, { baseUrl, latest }: Site, pages: readonly ListedPage[]): void {
  output.write("robots.txt", `User-agent: *\nAllow: /\n${baseUrl ? `Sitemap: ${baseUrl}sitemap.xml\n` : ""}`);
  if (!baseUrl) return;
  const urlOf = (page: ListedPage): string => escapeXml(baseUrl + page.path.replace(/(^|\/)index$/, "$1"));
  const listed = pages.filter((page) => page.path !== "404");
  const lines = [...groupBy(listed, (page) => page.path.replace(new RegExp(`^${page.lang}/`), "")).values()].flatMap(
    (versions) => {
      const links = versions.map(
        (page) => `<xhtml:link rel="alternate" hreflang="${page.lang}" href="${urlOf(page)}"/>`,
      );
      const changed = latest === null ? "" : `<lastmod>${formatTime(latest)}</lastmod>`;
      return versions.map((page) => `<url><loc>${urlOf(page)}</loc>${changed}${links.join("")}</url>`);
    },
  );
  const open =
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">';
  output.write("sitemap.xml", [XML_HEADER, open, ...lines, "</urlset>\n"].join("\n"));
}
