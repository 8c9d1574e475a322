import type { SureRate } from "../../../core/answers/headline.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { priceDigits } from "../../../core/methods/digits.js";
import type { RangedRate } from "../../../core/methods/grade.js";
import type { Locale } from "./locale.js";

// How a rate, a premium and a move are put into words, so that none is stated with more confidence than it has.

export type SurePremium = SureRate & { official: number | null; premium: number | null; premium_clear: boolean | null };

/** A point of a chart as a rate. Null where it has no mid. */
export function sureRateOf(point: RatePoint): SurePremium | null {
  return point.grade === null ? null : (point as SurePremium);
}

/** A price with no more digits than its rate's range supports, or with three where there is no rate. */
export function priceText({ format }: Locale, price: number | null, rate: RangedRate | null): string {
  if (price === null || rate === null) return format.number(price, { maximumSignificantDigits: 3 });
  return format.number(...priceDigits(price, rate));
}

/** `8.4 to 10.7`. */
export function rangeText(locale: Locale, rate: RangedRate): string {
  const [low, high] = [rate.range_low, rate.range_high].map((end) => priceText(locale, end, rate));
  return low === high ? low! : locale.message("rate.range", { low, high });
}

/** A rate's mid or one of its sides: `9.53` if firm, `about 9.5` if loose or ungraded, and the whole range if poor. */
export function rateText(locale: Locale, price: number | null, rate: SureRate | null): string {
  if (rate?.grade === "poor") return rangeText(locale, rate);
  const value = priceText(locale, price, rate);
  return price === null || rate?.grade === "firm" ? value : locale.message("rate.about", { value });
}

/** A clear premium as `+36.6%` if firm, `about +37%` if loose and `+21% to +53%` if poor. Otherwise, "no clear gap". */
export function premiumText({ message, format }: Locale, rate: SurePremium | null, short: boolean = false): string {
  if (!rate || rate.premium === null || rate.official === null) return format.change(null);
  if (!rate.premium_clear) return message(short ? "rate.noGapShort" : "rate.noGap");
  const [low, high] = [rate.range_low / rate.official - 1, rate.range_high / rate.official - 1];
  if (rate.grade === "poor") return message("rate.range", { low: format.change(low, 0), high: format.change(high, 0) });
  const value = format.change(rate.premium, high - low < 0.02 ? 1 : 0);
  return rate.grade === "firm" ? value : message("rate.about", { value });
}

/** A clear move as `+1.2%`, an unclear one as "no clear move", and a missing one as a dash. */
export function moveText({ message, format }: Locale, change: number | null, clear: boolean | null): string {
  if (change !== null && !clear) return message("rate.noMove");
  return format.change(change, Math.abs(change ?? 0) < 0.001 ? 2 : 1);
}
