import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Output } from "../data/cache/output.js";
import type { SiteModel } from "../shared/model/site.js";
import { COUNTRY_PAGE } from "./names.js";
import { withVersion, writeOfflineFiles } from "./offline.js";
import { builtPages } from "./pages.js";
import { writeSitemap } from "./sitemap.js";

/** The style goes into each page. As a file it costs a round trip and queues among the scripts, while the rate waits. */
const STYLE_LINKS = /<link rel="preload" as="style"[^>]*>\n<link rel="stylesheet"[^>]*href="[./]*([^"]+)">/;

/**
 * Turns Framework's output, which has each Markdown file once with its tags, into a page for each language and country.
 * Returns how many there are.
 */
export function finishSite(output: Output, model: SiteModel): number {
  const files = new Map<string, string>();
  const read = (path: string): string => {
    if (!files.has(path)) files.set(path, readFileSync(join(output.root, path), "utf8"));
    return files.get(path)!;
  };
  const documentOf = (name: string): string => read(`${name.startsWith("countries/") ? COUNTRY_PAGE : name}.html`);
  const pages = Array.from(builtPages(model, documentOf), (page) => {
    const { path, lang, html } = page;
    const versioned = path === "404" ? html : withVersion(page);
    output.write(
      `${path}.html`,
      versioned.replace(STYLE_LINKS, (_, file) => `<style>${read(file)}</style>`),
    );
    return { path, lang };
  });
  rmSync(join(output.root, `${COUNTRY_PAGE}.html`));
  writeOfflineFiles(output, model.site, pages);
  writeSitemap(output, pages, model.site.baseUrl, model.site.latest);
  // A branch that is published as it is would otherwise go through Jekyll.
  output.write(".nojekyll", "");
  return pages.length;
}
