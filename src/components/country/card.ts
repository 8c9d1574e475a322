import { headlineSides } from "../../../core/answers/headline.js";
import { shownRate } from "../../../core/answers/snapshot.js";
import { PRINT } from "../../shared/charts/frame.js";
import { outlineShapes } from "../../shared/charts/outline.js";
import { caption, sheet } from "../../shared/charts/picture.js";
import type { CountryRates, SeriesCountry } from "../../shared/model/country.js";
import type { Site } from "../../shared/model/site.js";
import { html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { isOld, publishedText, remarks, timeSummary } from "../../shared/text/summary.js";
import { rangeText, rateText } from "../../shared/text/wording.js";
import { glanceTitle, recentOutline } from "./glance.js";

interface CardWords {
  /** One or two `[label, number]` pairs. */
  numbers: [string, string][];
  remark: string;
  footer: string;
  old: boolean;
}

function boardWords(locale: Locale, { boards, place }: CountryRates): CardWords {
  const { message } = locale;
  const board = boards[0]!;
  const graded = shownRate(board.latest.spot);
  const { ask, bid } = headlineSides(board.latest.spot.rows);
  const label = (words: string): string => `${words} (${locale.format.isolate(place.currency)})`;
  return {
    numbers:
      graded?.grade === "poor"
        ? [[label(message("country.worth")), rangeText(locale, graded)]]
        : [
            [label(message("rate.pay")), rateText(locale, ask, graded)],
            [label(message("rate.get")), rateText(locale, bid, graded)],
          ],
    remark: remarks(locale, board.latest.spot).join(" "),
    footer: `${timeSummary(locale, board, "spot")} ${message("country.summary.digital")}`,
    old: isOld(board),
  };
}

function seriesWords(locale: Locale, { series, place }: SeriesCountry): CardWords {
  const { message, format } = locale;
  const { latest, publisher, kind } = series[0]!;
  return {
    numbers: [[message("country.perDollar", { code: place.currency }), publishedText(locale, latest.mid)]],
    remark: message("country.published", { date: format.date(Date.parse(latest.date)) }),
    footer: message("country.theirs", { publisher, kind }),
    old: false,
  };
}

/** A link preview in one language, 1200 by 630, in letters large enough to be drawn at half that size. */
export function renderCard(locale: Locale, site: Site, country: CountryRates | SeriesCountry): string {
  const { numbers, remark, footer, old } =
    "boards" in country ? boardWords(locale, country) : seriesWords(locale, country);
  const title = locale.message("country.title", { name: country.place.name[locale.lang] });
  const room = numbers.length > 1 ? 520 : undefined;
  const columns = numbers.map(([label, number], i) => [
    caption(locale, label, 165, { size: 36, fill: PRINT.muted, indent: 560 * i, room }),
    caption(locale, number, 265, { size: 96, fill: PRINT.rate, bold: true, indent: 560 * i, room }),
  ]);
  const content = html`${caption(locale, title, 92, { size: 54, fill: PRINT.ink, bold: true })}${columns}
    ${remark && caption(locale, remark, 345, { size: 36, fill: PRINT.ink })}
    ${caption(locale, glanceTitle(locale, country), 395, { size: 24, fill: PRINT.muted })}
    <g transform="translate(40,410) scale(1.12,0.72)">${outlineShapes(recentOutline(country).outline, PRINT, 4)}</g>
    ${caption(locale, footer, 600, { size: 28, fill: old ? PRINT.warn : PRINT.muted, bold: old })}`;
  return sheet(locale, { title, subtitle: footer, simulated: site.simulated }, 630, content);
}
