import { isFresh, isFreshDay } from "../../../core/answers/fitness.js";
import { groupBy } from "../../../core/group-by.js";
import { unitBreaks } from "../../../core/methods/unit.js";
import { DAY } from "../../../core/time.js";
import { periodCaption } from "../../shared/text/describe.js";
import type { Locale } from "../../shared/text/locale.js";
import { moveText, premiumText, sureRateOf } from "../../shared/text/wording.js";
import type { ComparedLine, Comparison } from "./lines.js";
import { type Measure, type MeasuredPoint, stepOf } from "./measures.js";

function timeText({ format }: Locale, time: number, step: number): string {
  return step === DAY ? format.date(time) : format.instant(time);
}

/** A line's label, which names the publisher where the series is not ours. */
export function labelOf({ format }: Locale, { name, other }: ComparedLine): string {
  return other ? `${name} (${format.isolate(other.publisher)})` : name;
}

export function valueText(locale: Locale, measure: Measure, point: MeasuredPoint | undefined): string {
  const { message, format } = locale;
  if (!point || measure === "spread") return format.change(point?.value ?? null, 2);
  const { rate, value, sure } = point;
  if (measure === "premium") return premiumText(locale, sureRateOf(rate), true);
  return rate.grade === "poor" ? message("compare.unsure") : moveText(locale, value, sure);
}

/** The chart's interval and dates and, for a change, the time that it is measured from. */
export function periodText(locale: Locale, comparison: Comparison): string {
  const { measure, step, start } = comparison;
  const period = periodCaption(locale, comparison);
  if (measure !== "change" || start === null) return period;
  return `${locale.message("compare.since", { time: timeText(locale, start, step) })} ${period}`;
}

/** Whether two times are so close that a line's gap between them needs no remark. */
function isNear({ other, step }: ComparedLine, earlier: number, later: number): boolean {
  if (other) return isFreshDay(earlier, later);
  return step === DAY ? later - earlier <= DAY : isFresh(earlier, later);
}

/** Why nothing is drawn as a line after a time. */
function whyNoLine({ rates, points, moves }: ComparedLine, measure: Measure, after: number) {
  const later = points.filter(({ time }) => time > after);
  if (rates.every(({ time, mid }) => time <= after || mid === null)) return "noRate";
  if (later.length === 0) return measure === "premium" ? "noOfficial" : "unsure";
  if (measure === "premium") return later.some(({ rate }) => rate.premium_clear) ? "unsure" : "noGap";
  return later.some(({ time }) => moves.get(time)?.clear) ? "unsure" : "noMove";
}

/** Why a country has no line, or one that ends early. */
function endRemark(locale: Locale, { measure, span, start }: Comparison, line: ComparedLine): string | null {
  const { message } = locale;
  const { name, rates, points, moves, step } = line;
  const when = (time: number): string => timeText(locale, time, step);
  if (line.other && measure === "spread") return message("compare.remarks.noSpread", { name });
  if (measure === "change" && moves.size === 0 && start !== null && rates.some(({ mid }) => mid !== null)) {
    return message("compare.remarks.noStart", { name });
  }
  const unit = measure === "change" && unitBreaks(rates).find((time) => time > span[0]);
  if (unit) return message("compare.remarks.unit", { name, time: when(unit) });
  const last = points.findLast(({ sure }) => sure)?.time;
  if (last !== undefined && isNear(line, last, span[1])) return null;
  const why = message(`compare.why.${whyNoLine(line, measure, last ?? Number.NEGATIVE_INFINITY)}`);
  if (last === undefined) return message("compare.remarks.none", { name, why });
  return message("compare.remarks.ends", { name, why, time: when(last) });
}

/** Remarks on the countries whose rates begin after `from`. For a change, only on those that delay the common start. */
function lateRemarks(locale: Locale, { lines, measure, span }: Comparison, from: number): string[] {
  const late = lines.flatMap((line) => {
    const first = line.rates.find(({ mid }) => mid !== null)?.time;
    if (first === undefined || isNear(line, stepOf(from, line.step), first)) return [];
    if (measure === "change" && !isNear(line, first, span[0])) return [];
    return { name: line.name, time: timeText(locale, first, line.step) };
  });
  return Array.from(
    groupBy(late, ({ time }) => time),
    ([time, all]) =>
      locale.message("compare.remarks.begins", { name: locale.format.list(all.map(({ name }) => name)), time }),
  );
}

/** Remarks on the lines that are absent, cut short or stale. `from` is the start of the requested period. */
export function remarksOf(locale: Locale, comparison: Comparison, from: number): string[] {
  const { message, format } = locale;
  const remarks = comparison.lines.flatMap((line) => {
    const { name, staleSince, step } = line;
    const isOld = staleSince !== undefined && staleSince < comparison.span[1] + step;
    return [
      endRemark(locale, comparison, line),
      isOld && message("compare.remarks.old", { name, time: format.instant(staleSince) }),
    ];
  });
  return [...lateRemarks(locale, comparison, from), ...remarks.filter((remark) => typeof remark === "string")];
}

/** Each country's last value, with its time where that is not the chart's end. */
export function summaryOf(locale: Locale, comparison: Comparison): string {
  const { measure, lines, span } = comparison;
  const values = lines.flatMap((line) => {
    const last = line.points.at(-1);
    if (!last) return [];
    const when = isNear(line, last.time, span[1]) ? "" : ` (${timeText(locale, last.time, line.step)})`;
    return `${labelOf(locale, line)}: ${valueText(locale, measure, last)}${when}.`;
  });
  return [`${locale.message(`compare.measures.${measure}.title`)}.`, periodText(locale, comparison), ...values].join(
    " ",
  );
}
