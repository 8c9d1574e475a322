import { renderCard } from "../components/country/card.js";
import { hasCard, previewPath } from "../components/country/preview-paths.js";
import type { DrawPng } from "../data/pngs.js";
import type { SiteModel } from "../shared/model/site.js";
import { LANGS } from "../shared/text/languages.js";
import { TRANSLATIONS } from "../shared/text/translations.js";

/** The smallest width that social sites show as a large picture. It takes half as long to draw as the full size. */
const CARD_WIDTH = 600;

/** Draws the link previews of the pages that do not use their `chart.png`. A site with no address has no previews. */
export function drawCards({ site, countries, seriesCountries }: SiteModel, draw: DrawPng): void {
  for (const country of site.baseUrl ? [...countries, ...seriesCountries] : []) {
    for (const lang of LANGS.filter((each) => hasCard(country, each))) {
      draw({
        path: previewPath(country, lang)!,
        svg: renderCard(TRANSLATIONS[lang], site, country),
        width: CARD_WIDTH,
      });
    }
  }
}
