import {
  type BoardSizes,
  type Order,
  type PricedAmount,
  priceAmount,
  rangeOfTotal,
  totalOf,
} from "../../../core/answers/amount.js";
import { type FitnessInput, whyUnfit } from "../../../core/answers/fitness.js";
import type { SureRate } from "../../../core/answers/headline.js";
import { baseValue, fitnessOf, LISTED_BASES, type ListedRates, onBase } from "../../../core/answers/rate-list.js";
import { type DollarValue, dollarValue, ONE_DOLLAR, type ValueSource } from "../../../core/methods/cross.js";
import { roundToRange } from "../../../core/methods/digits.js";
import type { RangedRate } from "../../../core/methods/grade.js";
import { significant } from "../../../core/methods/numbers.js";
import type { Side } from "../../../core/methods/quote.js";
import type { BoardReference } from "../../../core/rates/reference-rows.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { BoardRates } from "../../shared/model/country.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { publishedText } from "../../shared/text/summary.js";
import { priceText } from "../../shared/text/wording.js";
import { datum, flagSentences } from "../common/parts/figures.js";

/** A total at another publisher's rate has as many significant digits as that rate, so that its sides differ. */
const PUBLISHED_DIGITS = 6;
const NAMED_METHODS = 3;
const SIDES = ["ask", "bid"] as const;

/** What a page converts until the reader types. */
export const FIRST_ORDER: Order = { amount: 100, unit: "usd" };

/** The selected board and dollar leg, and all the boards of that currency. */
export interface Market {
  board: BoardRates;
  boards: readonly BoardRates[];
  leg: ShownLeg;
}

/** A currency to convert with in place of the dollar. `dollars` is the site's rates.json. */
export interface OtherCurrency {
  code: string;
  dollars: ListedRates;
}

interface Pair {
  local: string;
  other: string;
}

/** The converter's menu as `[code, name]`, without `own`: the dollar, the usual bases, then `others` by name. */
export function menuOf({ format }: Locale, own: string, others: readonly string[]): [string, string][] {
  const named = (code: string): [string, string] => [code, `${format.currency(code)} (${code})`];
  const first = ["USD", ...LISTED_BASES];
  const rest = others.filter((code) => !first.includes(code)).map(named);
  return [...first.map(named), ...rest.sort((a, b) => format.compare(a[1], b[1]))].filter(([code]) => code !== own);
}

function money({ format }: Locale, value: number, code: string): string {
  return code === "USD" ? format.dollars(value) : format.isolate(`${format.money(value)}\u00a0${code}`);
}

/** The amount as it was read, and the currency of the result. */
function terms(locale: Locale, { amount, unit }: Order, { local, other }: Pair): { amount: string; code: string } {
  return { amount: money(locale, amount, unit === "usd" ? other : local), code: unit === "usd" ? local : other };
}

/** A total, with no more digits than a rate supports. */
function totalText(locale: Locale, order: Order, pair: Pair, total: number, rate: RangedRate): string {
  const rounded = roundToRange(total, rangeOfTotal(order, rate)) || significant(total, 2);
  return money(locale, rounded, terms(locale, order, pair).code);
}

function resultLine(label: string, result: Content, notes: Content): Html {
  return html`<p>${label} <b>${result}</b> <small>${notes}</small></p>`;
}

function lackText(locale: Locale, { board, leg }: Market, priced: PricedAmount, side: Side): string {
  const {
    size_usd,
    [side]: { lack, largest },
  } = priced;
  const { message, format } = locale;
  const size = format.dollars(size_usd!);
  const row = board.latest[leg].rows.find((each) => each.size_usd === size_usd)!;
  // On the p2p leg, it may be the dollar's board that has no ad.
  if (lack === "no_ad" && row[`usdt_${side}`] !== null) return message("converter.lack.no_leg", { size });
  const why = message(`converter.lack.${lack!}`, { size, side });
  if (largest === null || lack === "junk" || lack === "no_size") return why;
  return `${why} ${message("converter.largest", { largest: format.dollars(Math.floor(largest)) })}`;
}

function sideLine(locale: Locale, market: Market, order: Order, pair: Pair, priced: PricedAmount, side: Side): Html {
  const { message, format } = locale;
  const { amount, code } = terms(locale, order, pair);
  const { price, total, better, over_largest, over_official: gap } = priced[side];
  const { size_usd, precision } = priced;
  const label = message(`converter.${order.unit}.${side}`, { amount });
  const text = (value: number): string =>
    precision ? totalText(locale, order, pair, value, precision) : money(locale, significant(value, 3), code);
  const rival =
    better &&
    html` <strong>${datum(`better-${side}`, better.total, message("converter.better", { venue: sourceName(better.venue), total: text(better.total) }))}</strong>`;
  if (total === null) {
    return resultLine(label, message("converter.noPrice"), [lackText(locale, market, priced, side), rival]);
  }
  const shown = precision!.grade === "firm" ? text(total) : message("rate.about", { value: text(total) });
  const key = size_usd === null ? "converter.per" : pair.other === "USD" ? "converter.at" : "converter.crossAt";
  const basis = message(key, {
    ...pair,
    rate: priceText(locale, price, precision),
    size: format.dollars(size_usd ?? 0),
  });
  const official = gap && {
    gap: text(Math.abs(gap)),
    way: gap > 0 ? "more" : "less",
    total: money(locale, significant(priced.official!, 5), code),
  };
  return resultLine(label, datum(side, total, shown), [
    basis,
    over_largest && ` ${message("converter.overLargest")}`,
    official ? ` ${message("converter.overOfficial", official)}` : "",
    rival,
  ]);
}

/** A single result line, for a poor rate (which has only a range) or two official rates (which have no sides). */
function worthLine(locale: Locale, order: Order, pair: Pair, rate: SureRate): Html {
  const { message } = locale;
  const range = rangeOfTotal(order, rate);
  const [low, mid, high] = [range.range_low, range.mid, range.range_high].map((end) =>
    totalText(locale, order, pair, end, rate),
  );
  const label = message("converter.worth", terms(locale, order, pair));
  return rate.grade === "poor"
    ? resultLine(label, datum("range", range.mid, message("rate.range", { low, high })), message("converter.poor"))
    : resultLine(
        label,
        datum("mid", range.mid, mid),
        message("converter.per", { ...pair, rate: priceText(locale, rate.mid, rate) }),
      );
}

/** Converts at another publisher's latest rate, which is a daily value with no range. */
export function publishedConversions(locale: Locale, local: string, { latest }: OtherSeries, order: Order): Html {
  const { message } = locale;
  const pair = { local, other: "USD" };
  const { amount, code } = terms(locale, order, pair);
  const line = (name: Side | "mid"): Html => {
    const total = totalOf(order, latest[name]!);
    const shown = message("rate.about", { value: money(locale, significant(total, PUBLISHED_DIGITS), code) });
    const label = message(name === "mid" ? "converter.worth" : `converter.${order.unit}.${name}`, { amount });
    return resultLine(
      label,
      datum(name, total, shown),
      message("converter.per", { rate: publishedText(locale, latest[name]), ...pair }),
    );
  };
  return latest.bid === null || latest.ask === null ? line("mid") : html`${line("ask")}${line("bid")}`;
}

/** Says whether a cross rate used one currency's official or parallel rate, and warns where that is stale or unsure. */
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

function crossNotes(locale: Locale, graded: BoardReference, base: DollarValue, { code, dollars }: OtherCurrency): Html {
  const newest = dollars.time === null ? undefined : Date.parse(dollars.time);
  // A value with no time is an official rate that stands in for a board.
  const board = base.time === undefined ? null : fitnessOf(dollars.details[code]!);
  return html`${sideNote(locale, graded.currency, dollarValue(graded).source, graded, newest)}
    ${sideNote(locale, code, base.source, board, newest)}`;
}

/** The commonest ways to pay on each side of a board. */
function methodNotes({ message, format }: Locale, { methods }: BoardRates): (string | false)[] {
  return SIDES.map((side) => {
    const own = methods.filter((row) => row.side === side).sort((a, b) => b.ads - a.ads);
    const names = format.list(own.slice(0, NAMED_METHODS).map(({ method }) => method));
    return own.length > 0 && message("converter.methods", { side, methods: names });
  });
}

/** What an amount costs to buy and fetches when sold. Each line repeats the amount, to show how it was read. */
export function conversions(locale: Locale, market: Market, order: Order, other?: OtherCurrency): Html {
  const { message } = locale;
  const { board, boards, leg } = market;
  const { rows, graded } = board.latest[leg];
  const pair = { local: rows[0]!.currency, other: other?.code ?? "USD" };
  const base = other ? baseValue(other.dollars, other.code) : ONE_DOLLAR;
  if (!base || (other && !graded)) {
    return html`<p class="warning">${message("converter.none", { code: graded ? pair.other : pair.local })}</p>`;
  }
  const sizesOf = ({ venue, latest, depth }: BoardRates): BoardSizes => ({ venue, rows: latest[leg].rows, depth });
  const priced = priceAmount({
    ...order,
    board: sizesOf(board),
    boards: boards.filter(({ fresh }) => fresh).map(sizesOf),
    reference: graded,
    base,
    official: other && (onBase(other.dollars, other.code).details[pair.local]?.official ?? null),
  });
  const notes = other && crossNotes(locale, graded!, base, other);
  const { size_usd, precision } = priced;
  const isRange = precision?.grade === "poor" || (size_usd === null && base.source === "official");
  const lines = isRange
    ? worthLine(locale, order, pair, precision!)
    : [
        SIDES.map((side) => sideLine(locale, market, order, pair, priced, side)),
        flagSentences(locale, priced.warnings),
      ];
  const remarks = [
    ...new Set(SIDES.map((side) => isRange && priced[side].lack && lackText(locale, market, priced, side))),
    priced.at_headline && !isRange && message("converter.small"),
    leg === "p2p" && message("rate.legNotes.p2p"),
    ...methodNotes(locale, board),
  ].filter((remark) => remark && size_usd !== null);
  return html`${lines}${(notes || remarks.length > 0) && html`<ul class="note">${notes}${remarks.map((remark) => html`<li>${remark}</li>`)}</ul>`}`;
}
