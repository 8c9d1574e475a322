import type { Grade, RangedRate } from "../methods/grade.js";
import { isDeep, isSound, type Rate } from "../methods/rate.js";

const HEADLINE_SIZE = 500;

/** One size of a board, in a slot or as a day's fixing. */
export type SizeQuote = Rate & { size_usd: number; flags: string | null };

export type SureRate = RangedRate & { grade: Grade };

/** The item whose size is nearest to $500; the smaller size on a tie. */
export function nearestToHeadline<Item extends { size_usd: number }>(sizes: readonly Item[]): Item | undefined {
  const distance = (item: Item): number => Math.abs(item.size_usd - HEADLINE_SIZE);
  return sizes.toSorted((a, b) => distance(a) - distance(b) || a.size_usd - b.size_usd)[0];
}

/** The size that represents a board's slot or day: the deep size nearest to $500, or else the nearest usable one. */
export function headline<Row extends SizeQuote>(sizes: readonly Row[]): Row | undefined {
  const usable = sizes.filter(isSound);
  return nearestToHeadline(usable.filter(isDeep)) ?? nearestToHeadline(usable);
}

/** The size that a page describes: the headline or, where no size is usable, the nearest that has the most prices. */
export function shownSize<Row extends SizeQuote>(sizes: readonly Row[]): Row {
  return (
    headline(sizes) ??
    nearestToHeadline(sizes.filter((row) => row.mid !== null)) ??
    nearestToHeadline(sizes.filter((row) => row.bid !== null || row.ask !== null)) ??
    nearestToHeadline(sizes)!
  );
}

/** The ask and bid that a page shows. Both are null if the size has two sides but is unusable, such as `wide`. */
export function headlineSides(sizes: readonly SizeQuote[]): Pick<Rate, "ask" | "bid"> {
  const row = shownSize(sizes);
  return row.mid === null || isSound(row) ? row : { ask: null, bid: null };
}

/** A board's rate with its range widened to hold the headline's prices, for wherever the two are shown together. */
export function rangeBeside<Graded extends SureRate>(sizes: readonly SizeQuote[], rate: Graded): Graded {
  // A poor rate is shown as a range with no headline prices, so its range stays as it is.
  const size = rate.grade === "poor" ? undefined : headline(sizes);
  const ends = [rate.range_low, rate.range_high, ...(size ? [size.bid!, size.ask!] : [])];
  return { ...rate, range_low: Math.min(...ends), range_high: Math.max(...ends) };
}
