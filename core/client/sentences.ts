import { type PricedAmount, rangeOfTotal, type SidePrice } from "../answers/amount.js";
import type { SureRate } from "../answers/headline.js";
import type { SeriesDay } from "../answers/other-series.js";
import { priceDigits } from "../methods/digits.js";
import type { Flag } from "../methods/flags.js";
import type { RangedRate } from "../methods/grade.js";
import { significant } from "../methods/numbers.js";
import type { Side } from "../methods/quote.js";
import { DAY, HOUR, MINUTE, SECOND } from "../time.js";
import type { RateAnswer } from "./answer.js";

/** A price in English, with no more digits than its rate's range supports. */
function priceWithin(price: number, rate: RangedRate): string {
  const [rounded, options] = priceDigits(price, rate);
  return rounded.toLocaleString("en", options);
}

function ageInWords(age: number): string {
  const [unit, length] = age < 2 * HOUR ? ["minute", MINUTE] : age < 2 * DAY ? ["hour", HOUR] : ["day", DAY];
  return new Intl.NumberFormat("en", { style: "unit", unit, unitDisplay: "long" }).format(Math.floor(age / length));
}

/** A rate's time and board and, for a cross rate, which rate was used for each currency. */
function provenance({ currency, base, date, provisional, age_seconds, detail, at }: RateAnswer): string {
  const when = date
    ? `fixing of ${date}${provisional ? " (provisional)" : ""}`
    : at
      ? `a past rate, of ${detail.time}`
      : `${ageInWords(age_seconds! * SECOND)} old`;
  const sides = [
    [currency, detail.quote_source],
    [base, detail.base_source],
  ].filter(([, source]) => source === "official" || source === "parallel");
  const venue = detail.quote_source === "official" ? null : detail.venue;
  return [when, venue && `on ${venue}`, ...sides.map(([code, source]) => `${code} at its ${source} rate`)]
    .filter(Boolean)
    .join(", ");
}

const SIDES = ["ask", "bid"] as const;

const plain = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 15 });

const KINDS: Record<SeriesDay["kind"], string> = {
  cash: "the price of cash",
  crypto: "the price of a digital dollar",
  securities: "a rate from trades in securities",
  official: "the official rate",
  other: "a rate",
};

const WARNINGS: Partial<Record<Flag, string>> = {
  thin: "a price rests on only one or two ads",
  concentrated: "one advertiser has half of a side's ads",
  outlier: "the price is over 5% from that of the deeper sizes",
  frozen: "the ads have not changed for 24 hours",
  crossed: "the prices are reversed, which is not a sure profit",
};

function missingLines({ currency, base, amount, date, at, other }: RateAnswer): string[] {
  const none = `for ${currency} against ${base}${date ? ` on ${date}` : at ? ` in the 3 hours up to ${at}` : ""}`;
  if (!other) return [`No rate: there is none ${none}.`];
  const dollars = base === "USD" ? amount : 1;
  const figure = `${plain(significant(other.mid * dollars, 7))} ${currency} for ${plain(dollars)} USD on ${other.date}`;
  return [
    `No rate of our own ${none}.`,
    `Not our figure: ${figure}. It is ${KINDS[other.kind]} (${other.series}), as published by ${other.publisher}.`,
  ];
}

function lackLine({ size_usd }: PricedAmount, side: Side, { lack, largest }: SidePrice): string {
  const size = `${plain(size_usd!)} USD`;
  if (lack === "no_size") return `There is no price so far above ${size}, the largest size that we have.`;
  if (lack === "junk") return `The ads for ${size} are too far from each other, or from the rate, to give a price.`;
  const verb = side === "ask" ? "sells" : "buys";
  const most = largest === null ? "" : ` As far as we know, ads go up to ${plain(Math.floor(largest))} USD.`;
  return `${lack === "no_ad" ? `No ad that we saw ${verb} ${size}` : `We know of no ad that ${verb} that much`}.${most}`;
}

/** An amount's caveats, and its comparisons with other boards and the official rate. `money` formats a total. */
function remarks(
  { status, currency, date }: RateAnswer,
  pricing: PricedAmount,
  money: (total: number) => string,
): string[] {
  const { size_usd, at_headline, warnings, official } = pricing;
  const sides = SIDES.map((side) => ({
    verb: side === "ask" ? "pay" : "get",
    ...pricing[side],
  }));
  const warned = warnings.map((flag) => WARNINGS[flag]).join("; ");
  const basis = `Priced from ads for ${plain(size_usd ?? 0)} USD${at_headline ? ", the headline" : ""}`;
  const gaps = sides.flatMap(({ verb, over_official: gap }) =>
    gap ? `you ${verb} about ${money(Math.abs(gap))} ${gap > 0 ? "more" : "less"}` : [],
  );
  return [
    size_usd &&
      sides.some(({ price }) => price) &&
      `${basis}${warned && `, where ${date ? "at times " : ""}${warned}`}.`,
    sides.some(({ over_largest }) => over_largest) && "Ads may not take more than that size.",
    ...sides.map(
      ({ verb, better }) =>
        status !== "stale" && better && `On ${better.venue}, you ${verb} ${money(better.total)} ${currency}.`,
    ),
    gaps.length > 0 &&
      `At the official rate that is ${plain(significant(official!, 6))} ${currency}: ${gaps.join(", and ")}.`,
  ].filter((line) => typeof line === "string");
}

function linesOf(answer: RateAnswer): string[] {
  const { status, currency, base, amount, date, detail, pricing } = answer;
  if (answer.left_out === "slots") return ["No rate: the site no longer has that month's half hours."];
  if (status === "missing") return missingLines(answer);
  // The cross rate uses the official rate, but a poor board cannot confirm that this is the market price.
  if (status === "poor" && detail.reason === "poor" && detail.grade !== "poor") {
    return [`Poor rate: offers lie too far apart to give one for ${currency} against ${base}.`];
  }
  const order = { amount, unit: "usd" } as const;
  const rate = pricing?.precision ?? (detail as SureRate);
  const range = rangeOfTotal(order, rate);
  const money = (total: number): string => priceWithin(total, range);
  const units = `${plain(amount)} ${base}`;
  const about = rate.grade === "firm" ? "" : "about ";
  const [pay, get, lie] = status === "stale" || date || answer.at ? ["paid", "got", "lay"] : ["pay", "get", "lie"];
  const [ask, bid] = SIDES.map((side) => (pricing ? pricing[side].total : detail[side]! * amount));
  let prices = `no price for ${units}`;
  if (rate.grade === "poor") {
    prices = `offers for ${units} ${lie} between ${money(range.range_low)} and ${money(range.range_high)} ${currency}`;
  } else if (detail.quote_source && detail.quote_source !== "parallel" && detail.base_source !== "parallel") {
    // Nobody offers to trade at an official rate, so it has no sides.
    prices = `${money(range.mid)} ${currency} for ${units}, officially`;
  } else if (status === "unfilled" && !pricing) {
    prices += `. The midpoint was ${about}${priceWithin(rate.mid, rate)} ${currency} for 1 ${base}`;
  } else if (ask) {
    prices = `you ${pay} ${about}${money(ask)} ${currency} for ${units}`;
    if (bid) prices += `, and ${get} ${about}${money(bid)} for selling`;
  } else if (bid) prices = `you ${get} ${about}${money(bid)} ${currency} for selling ${units}`;
  const warning = { ok: "", unfilled: "Unfilled: ", stale: "Stale rate: ", poor: "Poor rate: " }[status];
  const first = `${warning}${prices}.`;
  const graded = status === "poor" ? "Too uncertain to price with" : `Grade ${rate.grade}`;
  return [
    first[0]!.toUpperCase() + first.slice(1),
    `${graded}; ${provenance(answer)}.`,
    ...new Set(SIDES.flatMap((side) => (pricing?.[side].lack ? lackLine(pricing, side, pricing[side]) : []))),
    ...(pricing && rate.grade !== "poor" ? remarks(answer, pricing, money) : []),
  ];
}

/** Where to look for what an answer about a past time lacks. */
function pointers({ nearest, left_out, release }: RateAnswer): string[] {
  return [
    left_out === "amounts" &&
      "The site no longer has that month's prices by amount, only the medians over all amounts.",
    release && `They are in the release at ${release}`,
    nearest && `The nearest rate is that of ${nearest}.`,
  ].filter((line) => typeof line === "string");
}

/** An answer as the command prints it. */
export function answerInWords(answer: RateAnswer): string {
  const { amount, amount_otherwise: other, date, date_asked = date } = answer;
  const moved = date === date_asked ? [] : [`There is no fixing on ${date_asked}. The last earlier one is of ${date}.`];
  const reading = other === null ? [] : [`The amount was read as ${amount}. If you meant ${other}, write that.`];
  // Some of the text comes from a site, so control characters are removed before it reaches a terminal.
  const lines = [...moved, ...linesOf(answer), ...pointers(answer), ...reading].map((line) =>
    line.replace(/\p{C}/gu, ""),
  );
  return `${answer.simulated ? "[Simulated, not a real rate] " : ""}${lines.join("\n")}`;
}
