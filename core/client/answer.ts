import { type PricedAmount, priceAmount, type SidePrice } from "../answers/amount.js";
import { type UnfitReason, whyUnfit } from "../answers/fitness.js";
import { otherFigure } from "../answers/other-series.js";
import { baseValue, fitnessOf, NO_DETAIL, onBase } from "../answers/rate-list.js";
import type { RateDetail } from "../answers/schemas.js";
import { readAmount, type TypedAmount } from "../answers/typed-amount.js";
import { SUCCESSORS } from "../currencies/everyday-names.js";
import { matchNames } from "../currencies/search.js";
import { UsageError } from "../errors.js";
import type { Valued } from "../methods/cross.js";
import { significant } from "../methods/numbers.js";
import type { Side } from "../methods/quote.js";
import { dayOf, formatTime, isDay, parseTime, SECOND } from "../time.js";
import { nearestDay } from "./nearest.js";
import type { RateOrigin } from "./origin.js";
import { pastList } from "./past-list.js";

export interface RateQuestion {
  /** A UTC day such as `2025-12-15`, for its fixing. Default: the latest rate. */
  date?: string;
  /** Where `date` has no fixing, take the last earlier day that has one. */
  nearest?: boolean;
  /** A time such as `2025-12-18T12:00-04:00`, or epoch milliseconds, for the last slot in the 3 hours up to it. */
  at?: string | number | Date;
  /** A code or a country's name. Default: USD. */
  base?: string;
  /** Units of the base, as a number or as people type it: `$250`, `13.000,00`. Default: 1, at the headline. */
  amount?: number | string;
}

export interface RateAnswer {
  /**
   * `stale`: the latest rate is over 3 hours old, even if that is because the whole site has stopped. `unfilled`: a
   * side has no price for the amount.
   */
  status: "ok" | "unfilled" | UnfitReason;
  currency: string;
  base: string;
  amount: number;
  /** The mid for one unit of the base, and what `amount` of it costs and yields. Null unless `ok` or `unfilled`. */
  rate: number | null;
  pay: number | null;
  get: number | null;
  /** The grade of `pay` and `get`, which may be worse than that of the rate in `detail`. */
  grade: RateDetail["grade"];
  time: string | null;
  /** Null for a day's fixing. */
  age_seconds: number | null;
  date: string | null;
  provisional: boolean;
  simulated: boolean;
  /** The currency's entry in the rate list, for one unit of the base, whatever the status. */
  detail: RateDetail;
  /** The order size behind `pay` and `get`. */
  size_usd: number | null;
  /** A board that is at least 0.5% better on a side, or can fill an unfilled one. */
  better: Record<"pay" | "get", SidePrice["better"]>;
  /** How the amount was priced, whatever the status. Null with no rate. */
  pricing: PricedAmount | null;
  /** The other reading of an ambiguous amount, such as `150.000`. */
  amount_otherwise: number | null;
  /** Where we have no rate for the currency, another publisher's figure for one dollar. */
  other: ReturnType<typeof otherFigure>;
  /** The time in the question. `time` is then the slot that answers it, and `age_seconds` runs up to `at`. */
  at: string | null;
  /** Where `at` has no rate, the nearest slot that has one, earlier or later. */
  nearest: string | null;
  /** What the site has dropped of that month to save space: its prices by amount, or all its half-hourly rates. */
  left_out: "amounts" | "slots" | null;
  /** The URL of a data release that has what was left out. */
  release: string | null;
  /** With `nearest`, the day in the question. `date` may then be an earlier one. */
  date_asked?: string;
}

const MOST_NAMED = 6;

export function checkDate(date: string | undefined): void {
  if (date !== undefined && !isDay(date)) throw new UsageError(`Expected a day such as 2026-01-20, not "${date}".`);
}

/** The one currency that a code or a name means. A name that fits several is refused. */
export async function currencyMeant(typed: string, origin: Pick<RateOrigin, "names">): Promise<string> {
  const code = typed.trim().toUpperCase();
  if (code in SUCCESSORS || Intl.supportedValuesOf("currency").includes(code)) return code;
  const matches = matchNames(await origin.names(), typed);
  const best = matches.filter(({ rank }) => rank === matches[0]!.rank).map(({ currency }) => currency);
  if (best.length === 1) return best[0]!;
  if (best.length === 0) throw new UsageError(`No currency or country is called "${typed}".`);
  const more = best.length > MOST_NAMED ? ` and ${best.length - MOST_NAMED} more` : "";
  throw new UsageError(`"${typed}" fits ${best.slice(0, MOST_NAMED).join(", ")}${more}. Give the code.`);
}

function amountMeant(typed: number | string, base: string): TypedAmount {
  const read = typeof typed === "string" ? readAmount(typed, "en", base) : null;
  // A program may write 1e3.
  const { amount, otherwise } = read ?? { amount: Number(typed), otherwise: null };
  if (amount > 0 && Number.isFinite(amount)) return { amount, otherwise };
  throw new UsageError(`Expected an amount of ${base} above 0, such as 250 or 13,000.50, not "${typed}".`);
}

function timeMeant(at: NonNullable<RateQuestion["at"]>): number {
  const time = parseTime(typeof at === "string" ? at : (new Date(at).toJSON() ?? ""));
  if (time !== null) return time;
  throw new UsageError(`Expected a time such as 2026-01-20T16:00:00Z, not "${at}".`);
}

function statusOf({ ask, bid }: PricedAmount): RateAnswer["status"] {
  if (ask.lack === "junk" && bid.lack === "junk") return "poor";
  return ask.lack || bid.lack ? "unfilled" : "ok";
}

export async function answerRate(
  origin: RateOrigin,
  what: string,
  { date: date_asked, nearest, ...question }: RateQuestion,
  now: number,
): Promise<RateAnswer> {
  if (nearest && !date_asked) throw new UsageError("The nearest day needs a day to start from. Give a date.");
  checkDate(date_asked);
  const at = question.at === undefined ? null : timeMeant(question.at);
  if (at !== null && date_asked) throw new UsageError("Ask for a day's fixing or for a time, not both.");
  const asked = await currencyMeant(what, origin);
  const base = await currencyMeant(question.base ?? "USD", origin);
  if (asked === base) throw new UsageError(`${base} is the base. Choose another currency, or another base.`);
  const { amount, otherwise } = amountMeant(question.amount ?? 1, base);
  const date = nearest ? await nearestDay(origin, date_asked!, asked, base) : date_asked;
  // A former code such as VEF means its successor, unless the question is about the past or the code has its own rate.
  const successor = (!date && at === null && SUCCESSORS[asked]) || asked;
  const past = at === null ? null : await pastList(origin, [asked, base], at, now);
  const list = past ? past.list : await origin.list(date, [...new Set([asked, successor, base])]);
  const present = at ?? now;
  const currency = list?.details[asked] ? asked : successor;
  const detail = (list && onBase(list, base).details[currency]) ?? NO_DETAIL;
  const fitness = fitnessOf(detail);
  const own = list?.details[currency];
  const boards = detail.grade && own ? (past?.boards ?? (await origin.boards(date, currency))) : [];
  const board = boards.find(({ venue }) => venue === own!.venue) ?? boards[0];
  const pricing = board
    ? priceAmount({
        amount,
        unit: "usd",
        atHeadline: question.amount === undefined,
        board,
        boards,
        present,
        reference: { ...own, time: undefined } as Valued,
        base: baseValue(list!, base)!,
        official: detail.official,
      })
    : null;
  // The list measures staleness from its own newest slot, so a site that has stopped needs a check against the clock.
  const unfit = whyUnfit(fitness, date ? undefined : present) ?? detail.reason;
  const lacksAmounts = past !== null && detail.grade !== null && !past.byAmount;
  const isUnpriced = lacksAmounts && question.amount !== undefined;
  const status = unfit ?? (pricing ? statusOf(pricing) : isUnpriced ? "unfilled" : "ok");
  const priced = status === "ok" || status === "unfilled";
  // The dollar itself has no board.
  const total = (side: Side): number | null => (pricing ? pricing[side].total : significant(detail[side]! * amount));
  const hasNone = currency !== "USD" && !own?.grade;
  const other = hasNone ? otherFigure(await origin.series(currency), date ?? dayOf(present), date !== undefined) : null;
  return {
    status,
    currency,
    base,
    amount,
    rate: priced ? detail.mid : null,
    pay: priced && !isUnpriced ? total("ask") : null,
    get: priced && !isUnpriced ? total("bid") : null,
    grade: pricing?.precision?.grade ?? detail.grade,
    time: detail.time,
    age_seconds: date || fitness.time === undefined ? null : Math.max(0, Math.round((present - fitness.time) / SECOND)),
    date: date ?? null,
    provisional: list?.provisional ?? false,
    simulated: list?.simulated === true || other?.origin === "replay",
    detail,
    size_usd: pricing?.size_usd ?? null,
    better: { pay: (priced && pricing?.ask.better) || null, get: (priced && pricing?.bid.better) || null },
    pricing,
    amount_otherwise: otherwise,
    other,
    at: at === null ? null : formatTime(at),
    nearest: past?.nearest ? formatTime(past.nearest) : null,
    left_out: past?.leftOut ? "slots" : lacksAmounts ? "amounts" : null,
    release: past?.release ?? null,
    ...(nearest && { date_asked }),
  };
}
