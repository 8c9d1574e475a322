import { layoutParts } from "../components/common/layout/layout.js";
import type { PageContext } from "../components/common/layout/view.js";
import { viewsOf } from "../components/pages.js";
import type { MessageKey } from "../messages/keys.js";
import { pageFile, rootOf } from "../shared/addresses.js";
import type { SiteModel } from "../shared/model/site.js";
import { html } from "../shared/text/html.js";
import { LANGS, LANGUAGES, type Lang } from "../shared/text/languages.js";
import { TRANSLATIONS } from "../shared/text/translations.js";
import { patch } from "./patch.js";

const SECTION = /\{\{([#^])(\w+)\}\}(.*?)\{\{\/\2\}\}/gs;
const TAG = /\{\{([\w.#]+)\}\}/g;

export type PageLocation = Pick<PageContext, "lang" | "name" | "root" | "filesRoot">;

/**
 * Gives the function that fills one page's tags, or null where the site has no such page. `{{sizes}}` is a part of the
 * page's view, `{{country.title}}` a message and `{{method#limits}}` a passage of prose. `{{#sizes}}…{{/sizes}}` stays
 * only where the view has that part, and `{{^sizes}}…{{/sizes}}` only where it has not.
 */
export function pageFiller(model: SiteModel, place: PageLocation): ((template: string) => string) | null {
  const { message, format, passages } = TRANSLATIONS[place.lang];
  const context = { ...place, site: model.site, message, format };
  const view = viewsOf(model).get(place.name)?.(context, model);
  if (!view) return null;
  const parts = { ...layoutParts(context, view), ...view.parts };
  const choose = (template: string): string =>
    template.replace(SECTION, (_, kind, name, inner) => (Boolean(parts[name]) === (kind === "#") ? choose(inner) : ""));
  const fill = (_: string, tag: string): string => {
    if (tag.includes(".")) return html`${message(tag as MessageKey, parts)}`.toString();
    if (!(tag in parts || passages.has(tag))) throw new Error(`The page ${place.name} has nothing for {{${tag}}}`);
    return html`${passages.get(tag) ?? parts[tag]}`.toString();
  };
  return (template) => choose(template).replace(TAG, fill);
}

export interface BuiltPage {
  /** `index`, `es/compare`, `fr/countries/bolivia`: the file without `.html`. */
  path: string;
  lang: Lang;
  html: string;
}

export type ListedPage = Pick<BuiltPage, "path" | "lang">;

/** Framework's document declares no language and forbids zooming, and its links are those of the English page. */
function adapt(document: string, { lang, name, root }: PageLocation): string {
  let page = patch(document, "<html>", () => `<html lang="${lang}" dir="${LANGUAGES[lang].dir}">`);
  page = patch(page, ", maximum-scale=1", () => "");
  page = patch(page, /"\.\.?\/(?=_(import|node|observablehq|file)\/)/g, () => `"${root}`);
  // With a <base> element, a link to an anchor in the page would navigate away from it.
  if (name === "404") page = patch(page, '<base href="/">', () => "");
  return page.replace(/^ +/gm, "");
}

/** Every page in every language. `documentOf` gives what Framework built from a page's Markdown file. */
export function* builtPages(model: SiteModel, documentOf: (name: string) => string): Generator<BuiltPage> {
  // The 404 page is served at any depth, so its links must be absolute.
  const sitePath = model.site.baseUrl ? new URL(model.site.baseUrl).pathname : "/";
  for (const name of viewsOf(model).keys()) {
    for (const lang of name === "404" ? LANGS.slice(0, 1) : LANGS) {
      const root = name === "404" ? sitePath : rootOf(lang, name);
      const place = { lang, name, root, filesRoot: root };
      const document = adapt(documentOf(name), place);
      yield { path: pageFile(lang, name), lang, html: pageFiller(model, place)!(document) };
    }
  }
}
