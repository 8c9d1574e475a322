import { createHash } from "node:crypto";
import { Resvg } from "@resvg/resvg-js";
import { buildSync } from "esbuild";
import { packagePath } from "../../core/package.js";
import { LOGO } from "../components/common/layout/layout.js";
import { VERSION_META } from "../components/common/offline/store.js";
import type { WorkerSettings } from "../components/common/offline/worker.js";
import type { Output } from "../data/cache/output.js";
import { address, pageFile } from "../shared/addresses.js";
import type { Site } from "../shared/model/site.js";
import { LANGS, LANGUAGES, type Lang } from "../shared/text/languages.js";
import { TRANSLATIONS } from "../shared/text/translations.js";
import type { BuiltPage, ListedPage } from "./pages.js";
import { patch } from "./patch.js";

const ICON_SIZES = [192, 512];
const COLOUR = "#1c5d99";

const manifestPath = (lang: Lang): string => pageFile(lang, "manifest.webmanifest");
const upFrom = (path: string): string => "../".repeat(path.split("/").length - 1) || "./";

/** Makes a page installable, and gives it the version by which an open copy knows that it is out of date. */
export function withVersion({ path, lang, html }: BuiltPage): string {
  const version = createHash("sha1").update(html).digest("hex").slice(0, 16);
  const root = upFrom(path);
  const tags = `<meta name="${VERSION_META}" content="${version}"><link rel="manifest" href="${root}${manifestPath(lang)}"><link rel="apple-touch-icon" href="${root}icon-192.png">`;
  return patch(html, "</head>", () => `${tags}</head>`);
}

/** A phone crops an icon to its own shape, so the logo gets a margin on a filled square. */
function icon(size: number): Uint8Array {
  const svg = LOGO.replace("0 0 16 16", "-2 -2 20 20");
  const options = {
    background: COLOUR,
    fitTo: { mode: "width", value: size },
    font: { loadSystemFonts: false },
  } as const;
  return new Resvg(svg, options).render().asPng();
}

function manifest(lang: Lang, { simulated }: Site): object {
  const { message } = TRANSLATIONS[lang];
  const root = upFrom(manifestPath(lang));
  return {
    name: (simulated ? `[${message("site.simulatedShort")}] ` : "") + message("site.name"),
    description: message("overview.lead"),
    lang,
    dir: LANGUAGES[lang].dir,
    start_url: "./",
    scope: root,
    display: "standalone",
    theme_color: COLOUR,
    icons: ICON_SIZES.map((size) => ({
      src: `${root}icon-${size}.png`,
      sizes: `${size}x${size}`,
      type: "image/png",
      purpose: "any maskable",
    })),
  };
}

function serviceWorker(pages: readonly ListedPage[]): string {
  const names = pages.filter(({ lang }) => lang === LANGS[0]).map(({ path }) => path.replace(/\/.*/, "/[^/]+"));
  const settings: WorkerSettings = {
    pages: `^((${LANGS.slice(1).join("|")})/)?(${[...new Set(names)].join("|")})?$`,
    unsaved: LANGS.toReversed().map((lang) => ({
      prefix: address(lang, "index"),
      lang,
      dir: LANGUAGES[lang].dir,
      title: TRANSLATIONS[lang].message("layout.unsaved.title"),
      retry: TRANSLATIONS[lang].message("chart.retry"),
      lead: TRANSLATIONS[lang].message("layout.unsaved.lead"),
    })),
  };
  return buildSync({
    entryPoints: [packagePath("src/components/common/offline/worker.ts")],
    define: { SETTINGS: JSON.stringify(settings) },
    bundle: true,
    minify: true,
    target: "es2020",
    tsconfigRaw: {},
    write: false,
  }).outputFiles[0]!.text;
}

/** The service worker, the icons, and a manifest for each language. */
export function writeOfflineFiles(output: Output, site: Site, pages: readonly ListedPage[]): void {
  output.write("sw.js", serviceWorker(pages));
  for (const size of ICON_SIZES) output.write(`icon-${size}.png`, icon(size));
  for (const lang of LANGS) output.json(manifestPath(lang), manifest(lang, site));
}
