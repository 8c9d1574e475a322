import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { renderCard } from "../components/country/card.js";
import { hasCard, previewPath } from "../components/country/preview-paths.js";
import type { Output } from "../data/cache/output.js";
import type { SiteModel } from "../shared/model/site.js";
import { LANGS } from "../shared/text/languages.js";
import { TRANSLATIONS } from "../shared/text/translations.js";

const AT_ONCE = 4;
/** The smallest width that social sites show as a large picture. It takes half as long to draw as the full size. */
const CARD_WIDTH = 600;

interface Preview {
  path: string;
  svg: string;
  /** In pixels, where it is not the SVG's own. */
  width?: number;
}

function* previewsOf(output: Output, { site, countries, seriesCountries }: SiteModel): Generator<Preview> {
  for (const { preview: path } of countries) {
    if (path) yield { path, svg: readFileSync(join(output.root, path.replace(/\.png$/, ".svg")), "utf8") };
  }
  for (const country of [...countries, ...seriesCountries]) {
    for (const lang of LANGS.filter((each) => hasCard(country, each))) {
      yield {
        path: previewPath(country, lang)!,
        svg: renderCard(TRANSLATIONS[lang], site, country),
        width: CARD_WIDTH,
      };
    }
  }
}

/** Draws the link previews of the countries' pages as PNG, since social sites take no SVG. A site with no address has none. */
export async function writeLinkPreviews(output: Output, model: SiteModel): Promise<void> {
  if (!model.site.baseUrl) return;
  const { renderAsync } = await import("@resvg/resvg-js");
  const { resolve } = createRequire(import.meta.url);
  // One face has the Latin and the Arabic letters. The system's fonts would be searched again for each picture.
  const fontFiles = ["400Regular", "700Bold"].map((weight) =>
    resolve(`@expo-google-fonts/ibm-plex-sans-arabic/${weight}/IBMPlexSansArabic_${weight}.ttf`),
  );
  const font = { loadSystemFonts: false, fontFiles };
  const queue = previewsOf(output, model);
  const work = async (): Promise<void> => {
    for (const { path, svg, width } of queue) {
      const fitTo = width ? ({ mode: "width", value: width } as const) : undefined;
      output.write(path, (await renderAsync(svg, { logLevel: "off", font, fitTo })).asPng());
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}
