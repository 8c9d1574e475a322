import type { Row } from "../archive/stored-tables.js";
import { crossOf, type DollarValue, dollarValue, ONE_DOLLAR, officialValue, type Valued } from "../methods/cross.js";
import { type Flag, hasFlag } from "../methods/flags.js";
import { gradeOf, type RangedRate } from "../methods/grade.js";
import { factorApart, significant } from "../methods/numbers.js";
import { isWide, type Side, type Sides } from "../methods/quote.js";
import { isDeep, isSound } from "../methods/rate.js";
import { isFresh } from "./fitness.js";
import { rangeBeside, type SizeQuote, type SureRate, shownSize } from "./headline.js";

/** An amount gets no price if it is more than this many times the largest size. */
const FURTHEST = 2;
/** Another board is suggested if its price is better by at least this fraction. */
const BETTER_BY = 0.005;
/** A price with a warning counts as uncertain by at least this fraction each way, which rounds it to three digits. */
const WARNED_MARGIN = 0.01;

/** The flags that make one size's prices less certain. `crossed` is decided separately, from the final prices. */
const SIZE_WARNINGS: readonly Flag[] = ["thin", "concentrated", "outlier", "frozen"];

/** A board's sizes in one slot or, with no `time`, on one day. */
export interface BoardSizes {
  venue: string;
  time?: number;
  /** Smallest first. */
  rows: readonly SizeQuote[];
  /** Each side's largest order, if the slot recorded it. */
  depth?: readonly Pick<Row<"depth">, "side" | "largest_order">[];
}

export interface Order {
  amount: number;
  /** The currency of `amount`. `usd` means the base currency, even when that is not the dollar. */
  unit: "usd" | "local";
}

export interface AmountQuestion extends Order {
  /** The board to price on. `reference` is that board's reference rate. */
  board: BoardSizes;
  reference: Valued | null;
  /** All the currency's boards, to look for a better price. Those that are stale at `present` are ignored. */
  boards?: readonly BoardSizes[];
  present?: number;
  /** The base currency's value in dollars, and the official rate against it. Default: the dollar, and `reference`'s. */
  base?: DollarValue;
  official?: number | null;
  /** Use the headline size's prices, whatever the amount. */
  atHeadline?: boolean;
}

/**
 * Why a side has no price. `no_ad`: no ad accepted the size. `too_large`: the amount is over the largest order on
 * offer. `no_size`: the amount is over twice the largest size. `junk`: the ads for the size are not serious offers.
 */
export type Lack = "no_ad" | "too_large" | "no_size" | "junk";

export interface SidePrice {
  /** `price` is for one unit of the base, and `total` is the whole order in the other currency. Null with a `lack`. */
  price: number | null;
  total: number | null;
  lack: Lack | null;
  /** The largest amount that was seen on offer, in dollars. */
  largest: number | null;
  /** The amount is over `largest` but still has a price, because the board's largest order was not recorded. */
  over_largest: boolean;
  better: { venue: string; total: number } | null;
  /** `total` minus the order's total at the official rate. */
  over_official: number | null;
}

export interface PricedAmount extends Sides<SidePrice> {
  /** The order's value in dollars, which decides the size. */
  dollars: number;
  /** The size that gave these prices. Null if the official rate stands in for the board in a cross rate. */
  size_usd: number | null;
  /** The headline size was used, because the caller asked for it or the amount is below the smallest size. */
  at_headline: boolean;
  warnings: Flag[];
  /** The rate for one unit of the base. Its range sets the digits to show, and its grade whether to say "about". */
  precision: SureRate | null;
  /** The order's total at the official rate. Null unless the premium is clear. */
  official: number | null;
}

/** An order's total at a price, in the other currency. */
export function totalOf({ amount, unit }: Order, price: number): number {
  return significant(unit === "usd" ? amount * price : amount / price);
}

/** Converts a rate's range into the range of an order's total. */
export function rangeOfTotal(order: Order, { mid, range_low, range_high }: RangedRate): RangedRate {
  const ends = [range_low, range_high].map((end) => totalOf(order, end));
  return { mid: totalOf(order, mid), range_low: Math.min(...ends), range_high: Math.max(...ends) };
}

/** A size's price on one side, unless the size is wide or the price is over a factor of 2 from the board's mid. */
export function seriousPrice(size: SizeQuote, side: Side, mid: number | undefined): number | null {
  const price = size[side];
  if (price === null || (size.spread !== null && isWide(size.spread))) return null;
  return mid !== undefined && factorApart(price, mid) > 2 ? null : price;
}

const sureOf = ({ mid, range_low, range_high, grade }: SureRate): SureRate => ({ mid, range_low, range_high, grade });

function sizeFor({ rows }: BoardSizes, dollars: number): SizeQuote {
  if (dollars < rows[0]!.size_usd) return shownSize(rows);
  return rows.toSorted((a, b) => factorApart(a.size_usd, dollars) - factorApart(b.size_usd, dollars))[0]!;
}

/** One side's price in dollars at the size for an amount, or why there is none. */
function quoteFor(
  board: BoardSizes,
  dollars: number,
  side: Side,
  mid?: number,
): Pick<SidePrice, "price" | "lack" | "largest"> {
  const size = sizeFor(board, dollars);
  const depth = board.depth?.find((row) => row.side === side);
  const filled = board.rows.findLast((row) => row[side] !== null)?.size_usd;
  const largest = Math.max(filled ?? 0, depth?.largest_order ?? 0) || null;
  // Only a recorded largest order is a hard limit: an ad that accepts a size may also accept more.
  const isLimit = typeof depth?.largest_order === "number";
  const price = seriousPrice(size, side, mid);
  const lacking = (lack: Lack) => ({ price: null, lack, largest });
  if (isLimit && largest !== null && dollars > largest) return lacking("too_large");
  if (dollars > FURTHEST * board.rows.at(-1)!.size_usd) return lacking("no_size");
  if (price === null) return lacking(size[side] === null ? "no_ad" : "junk");
  return { price, lack: null, largest };
}

/** The best price among the other boards that are fresh and deep at this size, if it beats `own` or `own` is null. */
function betterQuote(
  { board, boards = [], present }: AmountQuestion,
  dollars: number,
  side: Side,
  own: number | null,
): { venue: string; price: number } | undefined {
  const sign = side === "ask" ? 1 : -1;
  return boards
    .filter(({ venue, time }) => venue !== board.venue && (time === undefined || isFresh(time, present ?? time)))
    .filter((other) => other.rows.length > 0 && isSound(sizeFor(other, dollars)) && isDeep(sizeFor(other, dollars)))
    .flatMap((other) => {
      const { price } = quoteFor(other, dollars, side);
      const beats = price !== null && (own === null || significant(sign * (1 - price / own), 8) >= BETTER_BY);
      return beats ? [{ venue: other.venue, price }] : [];
    })
    .sort((a, b) => sign * (a.price - b.price))[0];
}

/** How certain a size's prices are: never more than the board's rate, nor than their own spread and warnings allow. */
function precisionOf(prices: readonly number[], board: SureRate | null, warnings: readonly Flag[]): SureRate | null {
  if (prices.length === 0) return board;
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const mid = (low + high) / 2;
  const margin = Math.max(
    (high - low) / 2 / mid,
    board ? (board.range_high - board.range_low) / 2 / board.mid : 0,
    // `crossed` adds no margin, since the spread above already measures how uncertain crossed prices are.
    warnings.some((flag) => flag !== "crossed") ? WARNED_MARGIN : 0,
  );
  const range = { mid, range_low: mid * (1 - margin), range_high: mid * (1 + margin) };
  const isFirm = board?.grade === "firm" && gradeOf({ ...range, deep: warnings.length === 0 }) === "firm";
  return { ...range, grade: isFirm ? "firm" : "loose" };
}

/**
 * Prices an order on one board, at the size nearest to it in ratio, and never at another size's price or another
 * board's. The boards may be those of any slot or day.
 */
export function priceAmount(question: AmountQuestion): PricedAmount {
  const { board, reference, amount, unit, base = ONE_DOLLAR, official = reference?.official } = question;
  const shown = shownSize(board.rows);
  const dollars = significant(amount / (unit === "usd" ? base.mid : (reference?.mid ?? shown.ask ?? shown.bid ?? 1)));
  const at_headline = question.atHeadline === true || dollars < board.rows[0]!.size_usd;
  const sought = at_headline ? 0 : dollars;
  const size = sizeFor(board, sought);
  // In a cross rate, a board with no clear premium would only add noise, so the official rate is used instead.
  const own = reference && base.source !== "dollar" ? dollarValue(reference) : null;
  const pegged = own?.source === "official" ? own : null;
  const inBase = (price: number, side: Side): number => crossOf(officialValue(price), base)[side];
  const atOfficial = reference?.premium_clear && official ? totalOf(question, official) : null;

  function sideOf(side: Side): SidePrice {
    const quote = pegged
      ? { price: pegged.mid, lack: null, largest: null }
      : quoteFor(board, sought, side, at_headline ? undefined : reference?.mid);
    const price = quote.price && inBase(quote.price, side);
    const total = price && totalOf(question, price);
    const better = pegged ? undefined : betterQuote(question, sought, side, quote.price);
    return {
      ...quote,
      price,
      total,
      over_largest: price !== null && quote.largest !== null && sought > quote.largest,
      better: better ? { venue: better.venue, total: totalOf(question, inBase(better.price, side)) } : null,
      over_official: total && atOfficial && significant(total - atOfficial),
    };
  }

  const [ask, bid] = [sideOf("ask"), sideOf("bid")];
  const prices = [ask.price, bid.price].filter((price) => price !== null);
  const warnings = pegged || prices.length === 0 ? [] : SIZE_WARNINGS.filter((flag) => hasFlag(size.flags, flag));
  if (prices.length === 2 && ask.price! < bid.price!) warnings.push("crossed");
  const whole =
    reference && (pegged ?? { ...reference, ...rangeBeside(board.rows, reference), source: "parallel" as const });
  const rate = whole && sureOf(crossOf(whole, base));
  return {
    dollars,
    size_usd: pegged ? null : size.size_usd,
    at_headline,
    ask,
    bid,
    warnings,
    precision: rate && (pegged || at_headline || rate.grade === "poor") ? rate : precisionOf(prices, rate, warnings),
    official: atOfficial,
  };
}
