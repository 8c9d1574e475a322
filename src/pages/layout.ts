import type { Prose } from "../messages/prose-en.js";
import { LANGS, type Lang, type Page, type Site } from "../model.js";
import { type Content, type Html, html, json } from "../text/html.js";
import type { Voice } from "../text/voice.js";

/** The voice of the pages, which also has the long texts that no script needs. */
export interface PageVoice extends Voice {
  p: Prose;
}

/** What every script is told about the site. */
export interface PageData<Data = unknown> {
  kind: string;
  /** The site's root, relative to the page. */
  root: string;
  site: Site;
  data: Data;
}

export interface Sheet {
  /** The same in every language: `index`, `compare`, `countries/bolivia`. */
  name: string;
  title: string;
  description: string;
  main: Content;
  /** For the page's script. */
  data?: unknown;
  head?: Content;
  dataset?: object | null;
  preview?: string | null;
}

const SECTIONS = ["index", "compare", "benchmarks", "data", "method", "status"] as const;
const LANGUAGE_NAMES: Record<Lang, string> = { en: "English", es: "Español", fr: "Français" };
const LOGO = `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='3' fill='#1c5d99'/><path d='M3 8.500l3-3 2.500 1.500L13 3.500M3 12h10' fill='none' stroke='#fff' stroke-width='1.500'/></svg>`;
const ICON = `data:image/svg+xml,${LOGO.replaceAll("#", "%23").replaceAll(" ", "%20")}`;

/** A page's address from the site's root. */
export function address(lang: Lang, name: string): string {
  return (lang === "en" ? "" : `${lang}/`) + (name === "index" ? "" : name);
}

/** The way from a page up to the site's root. */
export function rootOf(lang: Lang, name: string): string {
  return "../".repeat(address(lang, name).split("/").length - 1) || "./";
}

function head({ lang }: Voice, site: Site, sheet: Sheet, root: string, title: string): Html {
  const { name, description, dataset, preview } = sheet;
  const { baseUrl, assets } = site;
  const link = (to: Lang): string => (baseUrl ?? root) + address(to, name);
  const image = baseUrl && preview && baseUrl + preview;
  return html`<meta name="description" content="${description}"><meta name="color-scheme" content="light dark">
    ${(site.simulated || name === "404") && html`<meta name="robots" content="noindex">`}
    <link rel="icon" href="${ICON}"><link rel="stylesheet" href="${root}${assets.style}">
    <script type="module" src="${root}${assets.script}"></script>
    <noscript><style>.scripted,.age{display:none!important}</style></noscript>
    ${
      name !== "404" &&
      html`${LANGS.map((to) => html`<link rel="alternate" hreflang="${to}" href="${link(to)}">`)}
      <link rel="alternate" hreflang="x-default" href="${link("en")}">
      ${baseUrl && html`<link rel="canonical" href="${link(lang)}"><meta property="og:url" content="${link(lang)}">`}`
    }
    <meta property="og:type" content="website"><meta property="og:site_name" content="parallel-fx">
    <meta property="og:title" content="${title}"><meta property="og:description" content="${description}">
    ${image && html`<meta property="og:image" content="${image}">`}
    <meta name="twitter:card" content="${image ? "summary_large_image" : "summary"}">
    ${dataset && html`<script type="application/ld+json">${json(dataset)}</script>`}${sheet.head}`;
}

function masthead({ t, p, lang }: PageVoice, name: string, root: string): Html {
  const current = html` aria-current="page"`;
  const sections = SECTIONS.map(
    (to) => html`<a href="${root}${address(lang, to)}"${to === name && current}>${p.nav[to]}</a>`,
  );
  const languages = LANGS.map(
    (to) => html`<a href="${root}${address(to, name === "404" ? "index" : name)}" lang="${to}" hreflang="${to}"
      aria-label="${to.toUpperCase()}: ${LANGUAGE_NAMES[to]}"${to === lang && current}>${to.toUpperCase()}</a>`,
  );
  return html`<a class="skip" href="#main">${p.nav.skip}</a><div class="masthead">
    <a class="brand" href="${root}${address(lang, "index")}"><img src="${ICON}" alt="" width="22" height="22">${t.site.name}</a>
    <nav class="sections" aria-label="${p.nav.sections}">${sections}</nav>
    <nav class="languages" aria-label="${p.nav.languages}">${languages}</nav></div>`;
}

function footer({ p, lang }: PageVoice, { licence, publisher, repository }: Site, root: string): Html {
  return html`<footer><p>${p.footer.caveat} <a href="${root}${address(lang, "method")}">${p.footer.method}</a></p>
    <p>${publisher && `${p.footer.publisher(publisher)} `}${p.footer.licence}
    ${licence.url ? html`<a href="${licence.url}" rel="license">${licence.name}</a>` : licence.name}. ${p.footer.terms}
    ${repository && html`<a href="${repository}">${p.footer.code}</a>`}</p></footer>`;
}

export function layout(voice: PageVoice, site: Site, original: Sheet): Page {
  const { lang, t } = voice;
  const { name } = original;
  const root = rootOf(lang, name);
  const mark = site.simulated ? `[${t.site.simulatedShort}] ` : "";
  const sheet = { ...original, description: mark + original.description };
  const title = `${mark}${sheet.title} · ${t.site.name}`;
  const data: PageData = { kind: name.split("/")[0]!, root, site, data: sheet.data ?? null };
  const body = html`<header>${site.simulated && html`<p class="simulated">${t.site.simulated}</p>`}
    ${masthead(voice, name, root)}</header><main id="main">${sheet.main}</main>${footer(voice, site, root)}
    <script type="application/json" id="page">${json(data)}</script>`;
  const path = lang === "en" ? name : `${lang}/${name}`;
  return { path, lang, title, head: head(voice, site, sheet, root, title).toString(), body: body.toString() };
}

export function intro(title: string, lead: Content): Html {
  return html`<h1>${title}</h1><p class="lead">${lead}</p>`;
}

/** Stands where the charts would be, for a reader without scripts. */
export function withoutScripts({ p }: PageVoice): Html {
  return html`<noscript><p class="warning">${p.noScript}</p></noscript>`;
}
