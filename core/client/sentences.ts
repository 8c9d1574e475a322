import type { RateDetail } from "../answers/schemas.js";
import { priceDigits } from "../methods/digits.js";
import type { RangedRate } from "../methods/grade.js";
import { DAY, HOUR, MINUTE, SECOND } from "../time.js";
import type { RateAnswer } from "./answer.js";

/** A price in English, with no more digits than its rate's range supports. */
export function priceWithin(price: number, rate: RangedRate): string {
  const [rounded, options] = priceDigits(price, rate);
  return rounded.toLocaleString("en", options);
}

function ageInWords(age: number): string {
  const [unit, length] = age < 2 * HOUR ? ["minute", MINUTE] : age < 2 * DAY ? ["hour", HOUR] : ["day", DAY];
  return new Intl.NumberFormat("en", { style: "unit", unit, unitDisplay: "long" }).format(Math.floor(age / length));
}

/** Where a rate is from. */
function provenance({ currency, base, date, provisional, age_seconds, detail }: RateAnswer): string {
  const when = date
    ? `fixing of ${date}${provisional ? " (provisional)" : ""}`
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

function linesOf(answer: RateAnswer): string[] {
  const { status, currency, base, amount, date, grade } = answer;
  if (status === "missing") {
    return [`No rate: there is none for ${currency} against ${base}${date ? ` on ${date}` : ""}.`];
  }
  // A poor board leaves it open whether the official rate, which stands for it in a cross, is the price.
  if (status === "poor" && grade !== "poor") {
    return [`Poor rate: offers lie too far apart to give one for ${currency} against ${base}.`];
  }
  const total = (name: keyof RateDetail): number => (({ ...answer.detail, ...answer.size })[name] as number) * amount;
  const rate = { mid: total("mid"), range_low: total("range_low"), range_high: total("range_high") };
  const price = (name: keyof RateDetail): string => priceWithin(total(name), rate);
  const units = `${amount.toLocaleString("en", { maximumSignificantDigits: 15 })} ${base}`;
  const about = grade === "firm" ? "" : "about ";
  const [pay, get, lie] = status === "stale" || date ? ["paid", "got", "lay"] : ["pay", "get", "lie"];
  const { quote_source, base_source } = answer.detail;
  let prices = `you ${pay} ${about}${price("ask")} ${currency} for ${units}, and ${get} ${about}${price("bid")} for selling`;
  if (grade === "poor") {
    prices = `offers for ${units} ${lie} between ${price("range_low")} and ${price("range_high")} ${currency}`;
  } else if (quote_source && quote_source !== "parallel" && base_source !== "parallel") {
    // Nobody offers to trade at an official rate, so it has no sides.
    prices = `${price("mid")} ${currency} for ${units}, officially`;
  }
  const warning = { ok: "", stale: "Stale rate: ", poor: "Poor rate: " }[status];
  const first = `${warning}${prices}.`;
  const graded = status === "poor" ? "Too uncertain to price with" : `Grade ${grade}`;
  return [first[0]!.toUpperCase() + first.slice(1), `${graded}; ${provenance(answer)}.`];
}

/** An answer as the command prints it, in one or two lines. */
export function answerInWords(answer: RateAnswer): string {
  // Part of the text is a site's, and must not steer a terminal.
  const lines = linesOf(answer).map((line) => line.replace(/\p{C}/gu, ""));
  return `${answer.simulated ? "[Simulated, not a real rate] " : ""}${lines.join("\n")}`;
}
