import { DAY } from "../../collector/common/time.js";
import type { History } from "../series/load.js";
import { sourceName, type Voice } from "../text/voice.js";

/** What a chart of one board's history shows, in a sentence. */
export function historyCaption(
  { t, f }: Voice,
  currency: string,
  venue: string,
  size: number,
  history: Pick<History, "span" | "step">,
  log: boolean = false,
): string {
  const { span, step } = history;
  const [from, to] = span.map((time) => f.date(time));
  const grain = step === DAY ? t.chart.daily : t.chart.halfHourly;
  return `${t.country.unit(currency, f.dollars(size), sourceName(venue))} ${grain}, ${from === to ? to : `${from} – ${to}`} (UTC).${log ? ` ${t.chart.logScale}` : ""}`;
}
