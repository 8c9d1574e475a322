import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { cached } from "../../core/cached.js";
import { Output } from "../data/cache/output.js";
import { type BuiltFacts, LOADED_FILES, type LoadedSite } from "../data/job.js";
import { withPngs } from "../data/pngs.js";
import type { SiteModel } from "../shared/model/site.js";
import { markBuild, move } from "./destination.js";
import { COUNTRY_PAGE } from "./names.js";
import { withVersion, writeOfflineFiles } from "./offline.js";
import { builtPages, type ListedPage } from "./pages.js";
import { patch } from "./patch.js";
import { drawCards } from "./previews.js";
import { writeSitemap } from "./sitemap.js";

/**
 * Matches the stylesheet's links, which are replaced by its text. A linked file would delay the rate by a round trip,
 * behind the scripts.
 */
const STYLE_LINKS = /<link rel="preload" as="style"[^>]*>\n<link rel="stylesheet"[^>]*href="[^"]*?(_import\/[^"]+)">/;

/**
 * Turns Framework's output, which has each Markdown file once with its tags, into a page for each language and country.
 * Returns how many there are.
 */
function writePages(output: Output, model: SiteModel): number {
  const files = new Map<string, string>();
  const read = (path: string): string => cached(files, path, () => readFileSync(join(output.root, path), "utf8"));
  const documentOf = (name: string): string => read(`${name.startsWith("countries/") ? COUNTRY_PAGE : name}.html`);
  const pages: ListedPage[] = [];
  for (const page of builtPages(model, documentOf)) {
    const { path, lang, html } = page;
    const versioned = path === "404" ? html : withVersion(page);
    output.write(
      `${path}.html`,
      patch(versioned, STYLE_LINKS, (_, file) => `<style>${read(file!)}</style>`),
    );
    pages.push({ path, lang });
  }
  rmSync(join(output.root, `${COUNTRY_PAGE}.html`));
  writeOfflineFiles(output, model.site, pages);
  writeSitemap(output, model.site, pages);
  // Without this file, GitHub Pages runs Jekyll on a published branch, and drops the folders that start with `_`.
  output.write(".nojekyll", "");
  return pages.length;
}

/** Framework leaves our modules as they are written, which takes a country page past 300 kB gzipped. */
async function minifyModules(folder: string): Promise<void> {
  await build({
    absWorkingDir: resolve(folder),
    entryPoints: ["_import/**/*.js"],
    outbase: "_import",
    outdir: "_import",
    allowOverwrite: true,
    minify: true,
    charset: "utf8",
    format: "esm",
    tsconfigRaw: {},
  });
}

/** Merges the data loader's files into Framework's output in `folder`, and fills the pages. */
export async function finishSite(folder: string, { model, ...facts }: LoadedSite): Promise<BuiltFacts> {
  const loaded = join("src", LOADED_FILES);
  for (const name of readdirSync(loaded)) move(join(loaded, name), join(folder, name));
  const output = new Output(folder);
  const pages = await withPngs(output, async (draw) => {
    drawCards(model, draw);
    const [, count] = await Promise.all([minifyModules(folder), writePages(output, model)]);
    return count;
  });
  markBuild(folder);
  return { ...facts, pages, bytes: facts.bytes + output.bytes };
}
