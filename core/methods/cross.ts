import { type Grade, type RangedRate, worseGrade } from "./grade.js";
import { significant } from "./numbers.js";
import { RATE_DIGITS } from "./rate.js";

/** Which value stood for a currency. `dollar` is USD itself. */
export const VALUE_SOURCES = ["parallel", "official", "dollar"] as const;
export type ValueSource = (typeof VALUE_SOURCES)[number];

interface Priced extends RangedRate {
  bid: number;
  ask: number;
  grade: Grade;
}

/** The value that a cross rate uses for a currency, in its own units per dollar. */
export interface DollarValue extends Priced {
  source: ValueSource;
  /** The slot behind it, where there is one. */
  time?: number;
}

/** A currency's reference in a slot, or its fixing as `mid`. */
export interface Valued extends Priced {
  official: number | null;
  premium_clear: boolean | null;
  time?: number;
}

/** Units of the quote currency for one of the base. */
export interface Cross extends Priced {
  quote_source: ValueSource;
  base_source: ValueSource;
}

function exactly(value: number, source: ValueSource): DollarValue {
  return { mid: value, bid: value, ask: value, range_low: value, range_high: value, grade: "firm", source };
}

export const ONE_DOLLAR: DollarValue = exactly(1, "dollar");

/**
 * The value of a base that no board lists, such as the euro in most archives. The caller must not pass a suspect rate.
 */
export function officialValue(official: number): DollarValue {
  return exactly(official, "official");
}

/** The official rate where the premium is known and not clear, so that a thin board adds no noise. Otherwise the mid. */
export function dollarValue(rate: Valued): DollarValue {
  const { mid, bid, ask, range_low, range_high, grade, official, time } = rate;
  if (rate.premium_clear === false && official !== null) return { ...officialValue(official), time };
  return { mid, bid, ask, range_low, range_high, grade, source: "parallel", time };
}

/**
 * A cross rate through the dollar. It takes the less favourable side of each currency, and the worse of the two grades.
 */
export function crossOf(quote: DollarValue, base: DollarValue): Cross {
  const ratio = (a: number, b: number): number => (b === 1 ? a : significant(a / b, RATE_DIGITS));
  return {
    mid: ratio(quote.mid, base.mid),
    bid: ratio(quote.bid, base.ask),
    ask: ratio(quote.ask, base.bid),
    range_low: ratio(quote.range_low, base.range_high),
    range_high: ratio(quote.range_high, base.range_low),
    grade: worseGrade(quote.grade, base.grade),
    quote_source: quote.source,
    base_source: base.source,
  };
}
