import { DAY, dayOf } from "../../../core/time.js";
import type { AdHistory } from "../../shared/chart-data/load.js";
import type { BoardRates } from "../../shared/model/country.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { linesView } from "../common/browser/lines-view.js";
import type { View } from "../common/browser/view.js";

/** How many ads stood on each side of a board, over the main chart's period. */
export function countsView(
  locale: Locale,
  currency: string,
  { venue }: BoardRates,
  { counts, step, span }: AdHistory,
): View {
  const { message, format } = locale;
  const daily = step === DAY;
  const lines = (["ask", "bid"] as const).map((side) => ({
    name: side,
    label: message(`country.market.${side}`),
    colour: side === "ask" ? ("premium" as const) : ("rate" as const),
    step,
    points: counts.flatMap(({ time, [side]: value }) => (value === null ? [] : [{ time, value }])),
  }));
  const countText = (count: number | null): string => format.number(count, { maximumFractionDigits: 0 });
  const grain = message(daily ? "chart.daily" : "chart.halfHourly");
  return {
    name: [currency, venue, "ads", ...span.map(dayOf)].join("-"),
    subtitle: message("country.market.chartNote", { code: currency, venue: sourceName(venue), grain }),
    ...linesView(locale, lines, { span, percent: false, baseline: 0 }, countText),
    columns: [daily ? "date" : "time", "currency", "venue", "bid_ads", "ask_ads"],
    rows: counts.map(({ time, bid, ask }) => ({
      time,
      date: dayOf(time),
      currency,
      venue,
      bid_ads: bid,
      ask_ads: ask,
    })),
  };
}
