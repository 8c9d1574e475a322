import { type FitnessInput, whyUnfit } from "../../../core/answers/fitness.js";
import type { SureRate } from "../../../core/answers/headline.js";
import { baseValue, fitnessOf, LISTED_BASES, type ListedRates } from "../../../core/answers/rate-list.js";
import type { Snapshot } from "../../../core/answers/snapshot.js";
import { crossOf, dollarValue, type ValueSource } from "../../../core/methods/cross.js";
import { roundToRange } from "../../../core/methods/digits.js";
import { factorApart } from "../../../core/methods/numbers.js";
import type { Side } from "../../../core/methods/quote.js";
import { convert } from "../../shared/chart-data/convert.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import type { Locale } from "../../shared/text/locale.js";
import { publishedText } from "../../shared/text/summary.js";
import { priceText } from "../../shared/text/wording.js";
import { datum } from "../common/parts/figures.js";

/** An amount, in the page's own currency or in the other one, which is the dollar unless the reader chose. */
export interface Order {
  amount: number;
  unit: "usd" | "local";
}

/** What a page converts until the reader types. */
export const FIRST_ORDER: Order = { amount: 100, unit: "usd" };

interface Pair {
  local: string;
  other: string;
}

/** `[code, name]` of what `own` converts to: the dollar and the usual bases first, and then `others` by name. */
export function menuOf({ format }: Locale, own: string, others: readonly string[]): [string, string][] {
  const byName = new Intl.Collator(format.locale).compare;
  const named = (code: string): [string, string] => [code, `${format.currency(code)} (${code})`];
  const first = ["USD", ...LISTED_BASES];
  const rest = others.filter((code) => !first.includes(code)).map(named);
  return [...first.map(named), ...rest.sort((a, b) => byName(a[1], b[1]))].filter(([code]) => code !== own);
}

function money({ format }: Locale, value: number, code: string): string {
  return code === "USD" ? format.dollars(value) : format.isolate(`${format.money(value)}\u00a0${code}`);
}

/** What an order comes to at a price, in the currency that it is not in. */
function proceeds({ amount, unit }: Order, price: number): number {
  return unit === "usd" ? amount * price : amount / price;
}

/** The rate as a range of what the order comes to, whose width decides the digits of the result. */
function scaled(order: Order, rate: SureRate): SureRate {
  const ends = [rate.range_low, rate.range_high].map((end) => proceeds(order, end));
  return {
    grade: rate.grade,
    mid: proceeds(order, rate.mid),
    range_low: Math.min(...ends),
    range_high: Math.max(...ends),
  };
}

/** The amount as it was read, and the currency of the result. */
function terms(locale: Locale, { amount, unit }: Order, { local, other }: Pair): { amount: string; code: string } {
  return { amount: money(locale, amount, unit === "usd" ? other : local), code: unit === "usd" ? local : other };
}

function sideLine(
  locale: Locale,
  order: Order,
  pair: Pair,
  side: Side,
  price: number | null,
  rate: SureRate | null,
  note: Content,
): Html {
  const { message } = locale;
  const { amount, code } = terms(locale, order, pair);
  const label = message(`converter.${order.unit}.${side}`, { amount });
  if (price === null) return html`<p>${label} <b>–</b> <small>${message("rate.noQuote")}</small></p>`;
  const result = proceeds(order, price);
  const rounded = (rate && roundToRange(result, scaled(order, rate))) || Number(result.toPrecision(3));
  const value = money(locale, rounded, code);
  const shown = rate?.grade === "firm" ? value : message("rate.about", { value });
  return html`<p>${label} <b>${datum(side, result, shown)}</b> ${note && html`<small>${note}</small>`}</p>`;
}

function rangeLine(locale: Locale, order: Order, pair: Pair, rate: SureRate): Html {
  const { message } = locale;
  const { amount, code } = terms(locale, order, pair);
  const range = scaled(order, rate);
  const [low, high] = [range.range_low, range.range_high].map((end) => money(locale, roundToRange(end, range), code));
  return html`<p>${message("converter.worth", { amount })} <b>${datum("range", range.mid, message("rate.range", { low, high }))}</b>
    <small>${message("converter.poor")}</small></p>`;
}

/** What the amount costs and what it fetches, against the dollar. Each line repeats it, to show how it was read. */
export function conversions(locale: Locale, snapshot: Snapshot, order: Order): Html {
  const { message, format } = locale;
  const { graded } = snapshot;
  const pair = { local: snapshot.rows[0]!.currency, other: "USD" };
  if (graded?.grade === "poor") return rangeLine(locale, order, pair, graded);
  const line = (side: Side): Html => {
    const found = convert(snapshot, side, order.amount, order.unit);
    const note = found && [
      message("converter.at", { rate: priceText(locale, found.rate, graded), size: format.dollars(found.size) }),
      factorApart(found.dollars, found.size) > 4 && ` ${message("converter.far")}`,
    ];
    return sideLine(locale, order, pair, side, found?.rate ?? null, graded, note);
  };
  return html`${line("ask")}${line("bid")}`;
}

/** The same at another publisher's latest figure, which has no range and is of a whole day. */
export function publishedConversions(locale: Locale, local: string, { latest }: OtherSeries, order: Order): Html {
  const { message } = locale;
  const pair = { local, other: "USD" };
  const note = (price: number): string => message("converter.per", { rate: publishedText(locale, price), ...pair });
  const { bid, ask, mid } = latest;
  if (bid !== null && ask !== null) {
    const line = (side: Side, price: number): Html => sideLine(locale, order, pair, side, price, null, note(price));
    return html`${line("ask", ask)}${line("bid", bid)}`;
  }
  const { amount, code } = terms(locale, order, pair);
  const result = proceeds(order, mid);
  const shown = message("rate.about", { value: money(locale, Number(result.toPrecision(3)), code) });
  return html`<p>${message("converter.worth", { amount })} <b>${datum("mid", result, shown)}</b> <small>${note(mid)}</small></p>`;
}

/** Which value stood for one currency of a cross, and what speaks against it. */
function sideNote(
  { message, format }: Locale,
  code: string,
  source: ValueSource,
  board: FitnessInput | null,
  newest?: number,
): Html {
  const unfit = board && whyUnfit(board, newest);
  const doubt =
    unfit === "stale"
      ? message("converter.stale", { code, time: format.instant(board!.time!) })
      : unfit && source === "official" && message("converter.unsure", { code });
  return html`<li data-source="${source}">${message(source === "official" ? "converter.official" : "converter.parallel", { code })}
    ${doubt && html`<strong>${doubt}</strong>`}</li>`;
}

/** The same against another currency, through the dollar. `dollars` is the site's rates.json. */
export function crossConversions(
  locale: Locale,
  { rows, graded }: Snapshot,
  order: Order,
  other: string,
  dollars: ListedRates,
): Html {
  const pair = { local: rows[0]!.currency, other };
  const value = baseValue(dollars, other);
  if (!graded || !value)
    return html`<p class="warning">${locale.message("converter.none", { code: graded ? other : pair.local })}</p>`;
  const cross = crossOf(dollarValue(graded), value);
  const newest = dollars.time === null ? undefined : Date.parse(dollars.time);
  // A value with no time is an official rate that stands in for a board.
  const board = value.time === undefined ? null : fitnessOf(dollars.details[other]!);
  const line = (side: Side): Html => {
    const note = locale.message("converter.per", { rate: priceText(locale, cross[side], cross), ...pair });
    return sideLine(locale, order, pair, side, cross[side], cross, note);
  };
  return html`${cross.grade === "poor" ? rangeLine(locale, order, pair, cross) : [line("ask"), line("bid")]}
    <ul class="note">${sideNote(locale, pair.local, cross.quote_source, graded, newest)}
    ${sideNote(locale, pair.other, cross.base_source, board, newest)}</ul>`;
}
