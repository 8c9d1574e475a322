import { subscribe } from "node:diagnostics_channel";
import { readFileSync, utimesSync, watch } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import type MarkdownIt from "markdown-it";
import { LOADED_FILES } from "../data/job.js";
import { LANGS, type Lang } from "../shared/text/languages.js";
import { runLoader } from "./loader.js";
import { prepareRoot, shakeLibraries } from "./root.js";

// Fills the pages' tags in `observable preview`, and follows edits to what fills them.

const BUNDLE = resolve("src/.observablehq/cache/pages.mjs");

/** An editor may save a file in several steps. */
const SETTLING = 50;

/** A page that is still loading misses the reload message, so the message is repeated until a browser requests a page. */
const [RECALL_EVERY, RECALLS] = [1000, 20];

const [{ model }] = await Promise.all([runLoader(), prepareRoot()]);

// Node never imports a module twice, so the components are imported as one bundle, under a new name each time.
async function importPages(): Promise<typeof import("./pages.js")> {
  await build({
    entryPoints: ["src/build/pages.ts"],
    outfile: BUNDLE,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  return import(`${pathToFileURL(BUNDLE)}?${Date.now()}`);
}

let pages = await importPages();
let recall: NodeJS.Timeout | undefined;

/** Framework reloads every open page when its config changes. */
function callToReload(left: number): void {
  clearTimeout(recall);
  utimesSync("observablehq.config.ts", new Date(), new Date());
  if (left > 0) recall = setTimeout(callToReload, RECALL_EVERY, left - 1);
}

async function reload(folder: string): Promise<void> {
  if (folder === "src/libraries") await shakeLibraries();
  pages = await importPages();
  callToReload(RECALLS);
}

for (const folder of ["src", "src/countries", "src/shared", "src/components", "src/libraries", "src/messages"]) {
  let pending: NodeJS.Timeout | undefined;
  watch(folder, { recursive: folder !== "src" }, () => {
    clearTimeout(pending);
    pending = setTimeout(() => reload(folder).catch(console.error), SETTLING);
  });
}

/** Framework's own client, and modules whose address holds a hash of them and of their imports. */
const UNCHANGING = /^\/_observablehq\/.*\.js$|^\/_import\/.*\.js\?sha=/;

// Framework has no hook for headers. Unless the browser caches these files, Framework bundles its client and compiles
// every module again at each reload.
subscribe("http.server.request.start", (message) => {
  const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
  if (request.headers.accept?.startsWith("text/html")) clearTimeout(recall);
  if (UNCHANGING.test(request.url!)) response.setHeader("cache-control", "max-age=3600");
  if (request.url!.startsWith(`/_file/${LOADED_FILES}/`)) response.setHeader("access-control-allow-origin", "*");
});

function locate(path: string): { lang: Lang; name: string } {
  const lang = LANGS.slice(1).find((each) => path.startsWith(`/${each}/`));
  return { lang: lang ?? LANGS[0]!, name: path.slice(lang ? lang.length + 2 : 1) };
}

/** Fills a piece of the page at a path. An ENOENT error makes Framework serve its 404 page. */
export function fillLive(path: string, template: string): string {
  const fill = pages.pageFiller(model, { ...locate(path), root: "/", filesRoot: `/_file/${LOADED_FILES}/` });
  if (!fill) throw Object.assign(new Error(`No page at ${path}`), { code: "ENOENT" });
  // Framework treats each alternate link as an asset, and spends a third of a reload looking for its data loader.
  return fill(template).replace(/<link rel="alternate"[^>]*>/g, "");
}

export function livePages(md: MarkdownIt): MarkdownIt {
  md.core.ruler.before("normalize", "translated", (state) => {
    if (!state.env.params?.lang) return;
    const { name } = locate(state.env.path);
    state.src = readFileSync(`src/${name.replace(/^countries\/.*/, "countries/[slug]")}.md`, "utf8");
  });
  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (tokens, options, env) => fillLive(env.path, render(tokens, options, env));
  return md;
}
