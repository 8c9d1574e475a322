import { LISTED_BASES, onBase } from "../answers/rate-list.js";
import { UsageError } from "../errors.js";
import { answerRate, checkDate, currencyMeant, type RateAnswer, type RateOrigin, type RateQuestion } from "./answer.js";

export interface NearestQuestion extends RateQuestion {
  /** Where `date` has no fixing, take the last earlier day that has one. */
  nearest?: boolean;
}

export interface NearestAnswer extends RateAnswer {
  /** With `nearest`, the day in the question. `date` may then be an earlier one. */
  date_asked?: string;
}

export interface SearchableOrigin extends RateOrigin {
  /** The last day before another that may have a fixing of a currency or, with none given, of any. */
  lastDay(before: string, currency?: string): Promise<string | null>;
}

/** Each day tried costs a site two requests or more. A run of days with no ad is passed in one try. */
const MOST_DAYS_TRIED = 30;

/** The last day up to `date` with a fixing of a currency on a base, be it poor. With none, `date` itself. */
async function nearestDay(origin: SearchableOrigin, date: string, currency: string, base: string): Promise<string> {
  // The dollar needs no board, and a listed base may do without one.
  const boarded = [currency, base].filter((code) => code !== "USD" && (code !== base || !LISTED_BASES.includes(code)));
  let day: string | null = date;
  for (let tries = 0; day !== null && tries < MOST_DAYS_TRIED; tries++) {
    const list = await origin.list(day, [currency, base]);
    if (list && onBase(list, base).details[currency]?.grade) return day;
    const lacking = boarded.find((code) => !list?.details[code]?.grade);
    day = await origin.lastDay(day, lacking);
  }
  return date;
}

/** As `answerRate`, for a question that may ask for the nearest day. */
export async function answerNearest(
  origin: SearchableOrigin,
  what: string,
  { nearest, ...question }: NearestQuestion,
  now: number,
): Promise<NearestAnswer> {
  if (!nearest) return answerRate(origin, what, question, now);
  const { date: date_asked, base = "USD" } = question;
  if (!date_asked) throw new UsageError("The nearest day needs a day to start from. Give a date.");
  checkDate(date_asked);
  const date = await nearestDay(
    origin,
    date_asked,
    await currencyMeant(what, origin),
    await currencyMeant(base, origin),
  );
  return { ...(await answerRate(origin, what, { ...question, date }, now)), date_asked };
}
