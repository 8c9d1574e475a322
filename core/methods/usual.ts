import { median } from "./numbers.js";
import type { Sides } from "./quote.js";
import { SIGNAL_RULES } from "./signal-rules.js";

const HOUR = 60 * 60 * 1000;
const DAY = 24 * HOUR;
const { days: USUAL_DAYS, least: LEAST_VALUES, hours: BLOCK_HOURS } = SIGNAL_RULES.usual;

/** A board's spread, and each side's count of ads. Null where unknown. */
export type Conditions = Record<"spread" | "bid" | "ask", number | null>;

/** One UTC day of a board, as an input to what is usual for it. */
export interface DayHabits {
  /** The day's first instant. */
  start: number;
  /** Null where the day has no fixing, or a poor one. */
  fixing: number | null;
  /** The median conditions in each block of hours. */
  blocks: Conditions[];
}

export interface Usual extends Conditions {
  /** The median absolute change from one day's fixing to the next. */
  day: number | null;
}

const blockOf = (time: number): number => Math.floor((time % DAY) / (BLOCK_HOURS * HOUR));

function medianOfKnown(values: readonly (number | null)[], least: number): number | null {
  const known = values.filter((value) => value !== null);
  return known.length < least ? null : median(known);
}

/** The median of each column. A column with fewer than `least` known values is null. */
export function medianConditions(all: readonly Conditions[], least: number = 1): Conditions {
  const of = (name: keyof Conditions): number | null =>
    medianOfKnown(
      all.map((conditions) => conditions[name]),
      least,
    );
  return { spread: of("spread"), bid: of("bid"), ask: of("ask") };
}

/** The median conditions in each block of hours, from one day's slots. */
export function blocksOf(slots: readonly (Conditions & { time: number })[]): Conditions[] {
  return Array.from({ length: 24 / BLOCK_HOURS }, (_, block) =>
    medianConditions(slots.filter(({ time }) => blockOf(time) === block)),
  );
}

/** What is usual for a board at that hour, from the whole days before `time`. `days` come oldest first. */
export function usualAt(days: readonly DayHabits[], time: number): Usual {
  const today = time - (time % DAY);
  const first = today - USUAL_DAYS * DAY;
  const changes = days.map(({ start, fixing }, i) => {
    const eve = days[i - 1];
    const counts = first <= start && start < today && eve?.start === start - DAY;
    return counts && fixing && eve.fixing ? Math.abs(fixing / eve.fixing - 1) : null;
  });
  const blocks = days.flatMap(({ start, blocks }) => (first <= start && start < today ? blocks[blockOf(time)]! : []));
  return { day: medianOfKnown(changes, LEAST_VALUES), ...medianConditions(blocks, LEAST_VALUES) };
}

/** The share of a board's ads that offer to buy USDT. */
export function buyersShare({ bid, ask }: Sides<number | null>): number | null {
  return bid === null || ask === null || bid + ask === 0 ? null : bid / (bid + ask);
}
