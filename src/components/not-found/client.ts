import { foldName } from "../../../core/currencies/fold.js";
import { matchNames } from "../../../core/currencies/search.js";
import { address } from "../../shared/addresses.js";
import { html } from "../../shared/text/html.js";
import { LANGS, LANGUAGES } from "../../shared/text/languages.js";
import { type BrowserContext, fill, find } from "../common/browser/dom.js";
import type { NotFoundData } from "./page.js";

/** Suggests the page that a wrong URL probably meant: one in another case, language or folder, or a currency's code. */
export function startNotFound({ root, data }: BrowserContext<NotFoundData>): void {
  // URLSearchParams decodes the path because, unlike decodeURI, it accepts a truncated escape.
  const path = new URLSearchParams(`p=${location.pathname.slice(root.length)}`).get("p")!;
  const steps = path.replace(/(\/index)?(\.html?)?\/*$/i, "").split("/");
  const lang = LANGS.find((each) => each === steps[0]!.toLowerCase()) ?? LANGS[0]!;
  const names = Object.entries(data.pages).map(([key, { name, title }]) => [
    key,
    [name.split("/").at(-1)!, ...Object.values(title)].map(foldName),
  ]);
  const [best] = matchNames(Object.fromEntries(names), steps.at(-1)!);
  // A partial match is not offered, since it may be another country: Guinea is not Papua New Guinea.
  if (!best || best.rank > 1) return;
  const { name, title } = data.pages[best.currency]!;
  const href = root + address(lang, name) + location.search + location.hash;
  fill(
    find("#offer"),
    html`<p class="card lead" lang="${lang}" dir="${LANGUAGES[lang].dir}">${data.offer[lang]} <a href="${href}">${title[lang]}</a></p>`,
  );
}
