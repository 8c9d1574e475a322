import type { MessageKey } from "../../messages/keys.js";
import { address } from "../../shared/addresses.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html } from "../../shared/text/html.js";
import { LANGS, LANGUAGES, type Lang } from "../../shared/text/languages.js";
import { TRANSLATIONS } from "../../shared/text/translations.js";
import { ALL_SECTIONS } from "../common/layout/layout.js";
import type { PageContext, PageView } from "../common/layout/view.js";

type Translated = Record<Lang, string>;

export interface NotFoundData {
  offer: Translated;
  /** Countries' pages by currency code, and the other pages by name. */
  pages: Record<string, { name: string; title: Translated }>;
}

function translated(key: MessageKey): Translated {
  return Object.fromEntries(LANGS.map((lang) => [lang, TRANSLATIONS[lang].message(key)])) as Translated;
}

/** GitHub Pages serves one page for every wrong URL, so that page holds every language. */
export function notFoundView({ message, root }: PageContext, { countries, seriesCountries }: SiteModel): PageView {
  const [titles, links] = [translated("layout.notFound.title"), translated("layout.notFound.link")];
  const ratesLink = (lang: Lang): Html => html`<a href="${root}${address(lang, "index")}">${links[lang]}</a>`;
  const otherLanguages = LANGS.slice(1).map(
    (lang) => html`<p lang="${lang}" dir="${LANGUAGES[lang].dir}">${titles[lang]}. ${ratesLink(lang)}</p>`,
  );
  const pages = Object.fromEntries([
    ...ALL_SECTIONS.map((name) => [name, { name, title: translated(`layout.nav.${name}`) }]),
    ...[...countries, ...seriesCountries].map(({ place: { currency, slug, name } }) => [
      currency,
      { name: `countries/${slug}`, title: name },
    ]),
  ]);
  return {
    title: message("layout.notFound.title"),
    description: message("layout.notFound.lead"),
    parts: { rates: ratesLink(LANGS[0]!), otherLanguages },
    script: { data: { offer: translated("layout.notFound.offer"), pages } satisfies NotFoundData, messages: [] },
  };
}
