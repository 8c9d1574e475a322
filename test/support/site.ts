import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import MarkdownIt from "markdown-it";
import { packagePath } from "../../core/package.js";
import { parseSettings } from "../../core/settings.js";
import { buildSite as build } from "../../src/build/build.js";
import { pageTags } from "../../src/build/markdown.js";
import { builtPages } from "../../src/build/pages.js";
import { serveSite as serve } from "../../src/build/serve.js";
import { loadSite } from "../../src/data/load.js";
import { afterFile } from "./cleanup.js";
import { tempDir } from "./cli.js";

/** A whole build, through Framework, into a temporary folder. Returns that folder. */
export async function buildSite(data, options = {}) {
  const out = join(tempDir(), "site");
  await build({ data, out, cache: tempDir(), settings: parseSettings({}), ...options });
  return out;
}

/** Serves a site under a sub-path until the test file ends: `{ url, close }`. */
export async function serveSite(dir, { base = "/sub/" } = {}) {
  const server = await serve({ dir, base, port: 0 });
  afterFile(server.close);
  return server;
}

function jobOf(data, { cache = tempDir(), baseUrl = null, now = Date.now(), settings = {}, lean = false } = {}) {
  const folder = tempDir();
  const scratch = join(folder, "scratch");
  mkdirSync(scratch);
  const parsed = { ...parseSettings(settings), ...(lean && { maxSiteMegabytes: 0 }) };
  return { data, cache, scratch, site: join(folder, "site"), folder, baseUrl, now, settings: parsed };
}

/** What the data loader gives, in this process: the `model` and the facts. `dir` holds the API and the series. */
export async function siteModel(data, options) {
  const job = jobOf(data, options);
  return { ...(await loadSite(job)), dir: job.site };
}

const markdown = pageTags(new MarkdownIt({ html: true }));

/** A page's Markdown in a document like Framework's, but with no script or style. */
function documentOf(name) {
  const source = readFileSync(packagePath("src", `${name.replace(/\/.*/, "/[slug]")}.md`), "utf8");
  const main = markdown.render(source.replace(/```js.*?```/gs, ""));
  const head = `<meta name="viewport" content="initial-scale=1, maximum-scale=1"><!-- "./_import/" -->`;
  const body = `<header>{{header}}</header><main>${main}</main><footer>{{footer}}</footer>`;
  return `<html><head>${name === "404" ? '<base href="/">' : ""}${head}{{head}}</head><body>${body}</body></html>`;
}

/** A model's pages, without running Framework: `pages` by path, `open(path)` for a DOM, and `text(path, selector)`. */
export function sitePages(model) {
  const pages = new Map(Array.from(builtPages(model, documentOf), (page) => [page.path, page]));
  const open = (path) => parseHTML(pages.get(path).html).document;
  const text = (path, selector = "main") => open(path).querySelector(selector).textContent.replace(/\s+/g, " ");
  return { pages, open, text };
}

/** `siteModel` and `sitePages` together. */
export async function siteContents(data, options) {
  const loaded = await siteModel(data, options);
  return { ...loaded, ...sitePages(loaded.model) };
}
