import { cached } from "../../../../core/cached.js";
import type { MessageArea } from "../../../messages/keys.js";
import { address } from "../../../shared/addresses.js";
import { type Content, type Html, html, json } from "../../../shared/text/html.js";
import { LANGS, LANGUAGES, type Lang } from "../../../shared/text/languages.js";
import { clockSwitch } from "../../../shared/text/times.js";
import { TRANSLATIONS } from "../../../shared/text/translations.js";
import type { PageContext, PageData, PageView } from "./view.js";

/** What every page's script needs, to show ages and to copy code. */
const COMMON_MESSAGES: readonly MessageArea[] = ["site", "rate", "actions"];

/** The sections that fit in a phone's header. The others go in its menu. */
const SECTIONS = ["index", "monitor", "compare", "data"] as const;
const MORE_SECTIONS = ["method", "accuracy", "benchmarks", "api", "status"] as const;
export const ALL_SECTIONS = [...SECTIONS, ...MORE_SECTIONS];
const CURRENT = html` aria-current="page"`;

// The colours avoid `#`: a data URL must escape it, and Framework's preview would escape it a second time.
export const LOGO = `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='3' fill='rgb(28,93,153)'/><path d='M3 8.500l3-3 2.500 1.500L13 3.500M3 12h10' fill='none' stroke='white' stroke-width='1.500'/></svg>`;
const ICON = `data:image/svg+xml,${LOGO.replaceAll(" ", "%20")}`;

function head({ message, lang, site, name, root }: PageContext, view: PageView): Html {
  const { dataset, preview } = view;
  const { baseUrl } = site;
  const mark = site.simulated ? `[${message("site.simulatedShort")}] ` : "";
  const title = `${mark}${view.title} · ${message("site.name")}`;
  const description = mark + view.description;
  const link = (to: Lang): string => (baseUrl ?? root) + address(to, name);
  const image = baseUrl && preview && baseUrl + preview;
  return html`<title>${title}</title>
    <meta name="description" content="${description}"><meta name="color-scheme" content="light dark">
    ${(site.simulated || name === "404") && html`<meta name="robots" content="noindex">`}
    <link rel="icon" href="${ICON}">
    <noscript><style>.scripted,.age:empty{display:none!important}</style></noscript>
    ${
      name !== "404" &&
      html`${LANGS.map((to) => html`<link rel="alternate" hreflang="${to}" href="${link(to)}">`)}
      <link rel="alternate" hreflang="x-default" href="${link(LANGS[0]!)}">
      ${baseUrl && html`<link rel="canonical" href="${link(lang)}"><meta property="og:url" content="${link(lang)}">`}`
    }
    <meta property="og:type" content="website"><meta property="og:site_name" content="parallel-fx">
    <meta property="og:title" content="${title}"><meta property="og:description" content="${description}">
    ${image && html`<meta property="og:image" content="${image}">`}
    <meta name="twitter:card" content="${image ? "summary_large_image" : "summary"}">
    ${dataset && html`<script type="application/ld+json">${json(dataset)}</script>`}${view.head}`;
}

function links({ message, lang, name, root }: PageContext, to: typeof SECTIONS | typeof MORE_SECTIONS): Html[] {
  return to.map(
    (to) => html`<a href="${root}${address(lang, to)}"${to === name && CURRENT}>${message(`layout.nav.${to}`)}</a>`,
  );
}

function header(context: PageContext): Html {
  const { message, lang, site, name, root } = context;
  const sections = html`${links(context, SECTIONS)}
    <details><summary>${message("layout.nav.more")}</summary><div>${links(context, MORE_SECTIONS)}</div></details>`;
  const languages = LANGS.map((to) => {
    const [code, own] = [to.toUpperCase(), LANGUAGES[to].name];
    // A language in the Latin alphabet is shown by its code, and any other by its own name.
    const isLatin = /^\p{Script=Latin}/u.test(own);
    return html`<a href="${root}${address(to, name === "404" ? "index" : name)}" lang="${to}" hreflang="${to}"
      aria-label="${code}: ${own}"${to === lang && CURRENT}>${isLatin ? code : own}</a>`;
  });
  return html`${site.simulated && html`<p class="simulated">${message("site.simulated")}</p>`}
    <a class="skip" href="#observablehq-main">${message("layout.nav.skip")}</a><div class="masthead">
    <a class="brand" href="${root}${address(lang, "index")}"><img src="${ICON}" alt="" width="22" height="22">${message("site.name")}</a>
    <nav class="sections" aria-label="${message("layout.nav.sections")}">${sections}</nav>
    <nav class="languages" aria-label="${message("layout.nav.languages")}">${languages}</nav></div>`;
}

function footer(context: PageContext): Html {
  const { message, lang, site, root } = context;
  const { licence, publisher, repository } = site;
  return html`<p>${message("layout.footer.caveat")} <a href="${root}${address(lang, "method")}">${message("layout.footer.method")}</a></p>
    <p>${publisher && `${message("layout.footer.publisher", { name: publisher })} `}${message("layout.footer.licence")}
    ${licence.url ? html`<a href="${licence.url}" rel="license">${licence.name}</a>` : licence.name}. ${message("layout.footer.terms")}
    ${repository && html`<a href="https://github.com/${repository}">${message("layout.footer.code")}</a>`}</p>
    <p>${clockSwitch()}</p>${lang !== LANGS[0] && html`<p>${message("layout.footer.translated")}</p>`}`;
}

/** Every country's page in a language has the same messages, so each selection is made once. */
const selections = new Map<string, PageData["messages"]>();

function pageData({ lang, name, site, root, filesRoot }: PageContext, { script }: PageView): Html {
  const areas = [...COMMON_MESSAGES, ...(script?.messages ?? [])];
  const messages = cached(selections, `${lang} ${areas} ${script?.without}`, () => {
    const all = areas.flatMap((area) => Object.entries(TRANSLATIONS[lang].areas[area]!));
    return Object.fromEntries(all.filter(([key]) => !script?.without?.test(key)));
  });
  const data: PageData = { lang, name, site, root, filesRoot, messages, data: script?.data ?? null };
  return html`<script type="application/json" id="page">${json(data)}</script>`;
}

/** The parts that every page has. observablehq.config.ts places the first three. */
export function layoutParts(context: PageContext, view: PageView): Record<string, Content> {
  const { message } = context;
  return {
    head: head(context, view),
    header: header(context),
    footer: [footer(context), pageData(context, view)],
    withoutScripts: html`<noscript><p class="warning">${message("layout.noScript")}</p></noscript>`,
    emptyArchive: html`<div class="empty"><h2>${message("layout.empty.title")}</h2>
      <p>${message("layout.empty.text")}</p></div>`,
  };
}
