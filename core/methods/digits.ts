import type { RangedRate } from "./grade.js";
import { significant } from "./numbers.js";

const FEWEST_DIGITS = 2;
const MOST_DIGITS = 5;

const magnitude = (value: number): number => Math.floor(Math.log10(significant(value, 8)));

/**
 * The decimal places that a range supports: down to the first digit of half its width, and from 2 to 5 significant
 * digits of the mid. It is negative where whole digits are not supported: -2 rounds to hundreds.
 */
export function supportedDecimals({ mid, range_low, range_high }: RangedRate): number {
  const first = magnitude(mid);
  const digits = first - magnitude((range_high - range_low) / 2) + 1;
  return Math.min(Math.max(digits, FEWEST_DIGITS), MOST_DIGITS) - 1 - first;
}

/** A price that belongs to a rate (its mid, a side or an end), with no more digits than the rate's range supports. */
export function roundToRange(price: number, rate: RangedRate): number {
  const step = 10 ** -supportedDecimals(rate);
  return significant(Math.round(significant(price / step)) * step);
}

/** A price from `roundToRange`, with the options by which `Intl.NumberFormat` shows exactly those digits. */
export function priceDigits(price: number, rate: RangedRate): [number, Intl.NumberFormatOptions] {
  const rounded = roundToRange(price, rate);
  // A price far below the rate would round to nothing.
  if (rounded === 0) return [price, { maximumSignificantDigits: 2 }];
  const decimals = Math.min(20, Math.max(0, supportedDecimals(rate)));
  return [rounded, { minimumFractionDigits: price < 0.1 ? 0 : decimals, maximumFractionDigits: decimals }];
}
