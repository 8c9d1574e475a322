import { accuracyRows, bestCheck } from "../../../core/accuracy/accuracy.js";
import { STUCK_DAYS } from "../../../core/methods/other-series.js";
import { isReferenceFixing } from "../../../core/rates/monthly.js";
import { addDays, dayOf } from "../../../core/time.js";
import type { Accuracy } from "../../shared/model/others.js";
import type { ApiSources } from "./sources.js";

const ACCURACY_DAYS = 90;

/** Compares our fixings with independent rates, over the 90 days up to `latest`, the newest slot. */
export function accuracyOf({ history, others, kept }: ApiSources, latest: number | null): Omit<Accuracy, "dataset"> {
  if (latest === null) return { from: null, to: null, rows: [], unchecked: [] };
  const to = dayOf(latest);
  const span = { from: addDays(to, 1 - ACCURACY_DAYS), to };
  const daily = history.fixings("spot", span).filter(isReferenceFixing);
  // Earlier days are needed to tell whether a series was already stuck on the first day.
  const since = addDays(span.from, -2 * STUCK_DAYS);
  const series = kept.value("others-recent", others.key + since, () =>
    others.currencies.flatMap((currency) => others.rows(currency).filter(({ date }) => date >= since)),
  );
  const rows = accuracyRows({ daily, series, exchanges: history.exchanges(span) });
  const unchecked = [...new Set(daily.map((row) => row.currency))].filter((code) => !bestCheck(rows, code));
  return { from: daily[0]?.date ?? span.from, to, rows, unchecked: unchecked.sort() };
}
