import { shownSize } from "../../../core/answers/headline.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { DAY } from "../../../core/time.js";
import type { ShownLeg } from "../chart-data/legs.js";
import type { RateHistory } from "../chart-data/load.js";
import type { BoardRates } from "../model/country.js";
import { type Html, html } from "./html.js";
import { type Locale, sourceName } from "./locale.js";
import { type ChartEnd, fullSummary, timeSummary } from "./summary.js";
import { ageElement } from "./times.js";

type ChartPeriod = Pick<RateHistory, "span" | "step">;

/** A chart's last point with a price or, where it has none, a blank at the end of its span. */
export function chartEnd({ points, span, step }: RateHistory): ChartEnd {
  const blank = { time: span[1], grade: null } as RatePoint;
  return { point: points.findLast(({ mid }) => mid !== null) ?? blank, daily: step === DAY };
}

/** A chart's interval, dates and time zone, and whether its scale is logarithmic. */
export function periodCaption({ message, format }: Locale, { span, step }: ChartPeriod, log: boolean = false): string {
  const daily = step === DAY;
  const [from, to] = span.map((time) => (daily ? format.date(time) : format.localTime(time)));
  const period = message("chart.period", {
    grain: daily ? message("chart.daily") : message("chart.halfHourly"),
    dates: from === to ? to : `${from} – ${to}`,
    zone: daily ? "UTC" : format.zoneName(span[1]),
  });
  return log ? `${period} ${message("chart.logScale")}` : period;
}

/** The subtitle of a chart of one board's history. */
export function historyCaption(
  locale: Locale,
  code: string,
  venue: string,
  size: number | null,
  period: ChartPeriod,
  log?: boolean,
): string {
  const values = { code, venue: sourceName(venue), size: size && locale.format.dollars(size) };
  return `${locale.message(size === null ? "country.unitAll" : "country.unit", values)} ${periodCaption(locale, period, log)}`;
}

/** A chart's source line: country, board, time and dollar leg. For a chart that ends in the past, pass its `end`. */
export function provenance(locale: Locale, name: string, board: BoardRates, leg: ShownLeg, end?: ChartEnd): string {
  const { message, format } = locale;
  const { time, dollar_leg } = end?.point ?? shownSize(board.latest[leg].rows);
  const when = end?.daily ? format.date(time) : format.instant(time);
  const origin = message("country.origin", { name, venue: sourceName(board.venue), time: when });
  return `${origin} ${message(`rate.legNotes.${dollar_leg ?? leg}`)}`;
}

/** When the prices were seen, and how long ago that is. */
export function datedLine(locale: Locale, board: BoardRates, leg: ShownLeg): Html {
  return html`${timeSummary(locale, board, leg)} ${ageElement(shownSize(board.latest[leg].rows).observed_at)}`;
}

/** What an embedded chart says in place of its page's headline. */
export function embeddedRate(locale: Locale, name: string, board: BoardRates, leg: ShownLeg): Html {
  return html`${fullSummary(locale, name, board, leg)} ${ageElement(shownSize(board.latest[leg].rows).observed_at)}`;
}
