import { type UnfitReason, whyUnfit } from "../answers/fitness.js";
import { headline, type SizeQuote } from "../answers/headline.js";
import { fitnessOf, type ListedRates, NO_DETAIL, onBase } from "../answers/rate-list.js";
import type { NameIndex, RateDetail } from "../answers/schemas.js";
import { matchNames } from "../currencies/search.js";
import { UsageError } from "../errors.js";
import { significant } from "../methods/numbers.js";
import { isDay, SECOND } from "../time.js";
import type { BoardSizes } from "./day-sizes.js";

export interface RateQuestion {
  /** A UTC day such as `2025-12-15`, for its fixing. Default: the latest rate. */
  date?: string;
  /** A code or a country's name. Default: USD. */
  base?: string;
  /** Units of the base. Default: 1. */
  amount?: number;
}

export interface RateAnswer {
  /** The latest rate is stale when it is over 3 hours old, also where the whole site is. */
  status: "ok" | UnfitReason;
  currency: string;
  base: string;
  amount: number;
  /** The mid for one unit of the base, and what `amount` of it costs and yields. Null unless `status` is `ok`. */
  rate: number | null;
  pay: number | null;
  get: number | null;
  grade: RateDetail["grade"];
  time: string | null;
  /** Null for a day's fixing. */
  age_seconds: number | null;
  date: string | null;
  provisional: boolean;
  simulated: boolean;
  /** For one unit of the base, whatever the status. */
  detail: RateDetail;
  /** The order size behind `pay` and `get`. */
  size: Omit<SizeQuote, "mid" | "spread"> | null;
}

/** A published site, or an archive. */
export interface RateOrigin {
  /** The dollar's list, with at least these currencies where there are such. Null for a day that has none. */
  list(
    date: string | undefined,
    currencies: readonly string[],
  ): Promise<(ListedRates & { simulated: boolean; provisional?: boolean }) | null>;
  /** The boards of a currency that is in that list. */
  boards(date: string | undefined, currency: string): Promise<readonly BoardSizes[]>;
  names(): Promise<NameIndex["names"]>;
}

const MOST_NAMED = 6;

export function checkDate(date: string | undefined): void {
  if (date !== undefined && !isDay(date)) throw new UsageError(`Expected a day such as 2026-01-20, not "${date}".`);
}

/** The one currency that a code or a name means. A name that fits several is refused. */
export async function currencyMeant(typed: string, origin: Pick<RateOrigin, "names">): Promise<string> {
  const code = typed.trim().toUpperCase();
  if (Intl.supportedValuesOf("currency").includes(code)) return code;
  const matches = matchNames(await origin.names(), typed);
  const best = matches.filter(({ rank }) => rank === matches[0]!.rank).map(({ currency }) => currency);
  if (best.length === 1) return best[0]!;
  if (best.length === 0) throw new UsageError(`No currency or country is called "${typed}".`);
  const more = best.length > MOST_NAMED ? ` and ${best.length - MOST_NAMED} more` : "";
  throw new UsageError(`"${typed}" fits ${best.slice(0, MOST_NAMED).join(", ")}${more}. Give the code.`);
}

export async function answerRate(
  origin: RateOrigin,
  what: string,
  { date, amount = 1, ...question }: RateQuestion,
  now: number,
): Promise<RateAnswer> {
  checkDate(date);
  if (!(amount > 0 && Number.isFinite(amount))) throw new UsageError(`Expected an amount above 0, not ${amount}.`);
  const currency = await currencyMeant(what, origin);
  const base = await currencyMeant(question.base ?? "USD", origin);
  if (currency === base) throw new UsageError(`${base} is the base. Choose another currency, or another base.`);
  const list = await origin.list(date, [currency, base]);
  const detail = (list && onBase(list, base).details[currency]) ?? NO_DETAIL;
  const fitness = fitnessOf(detail);
  // The list judges a rate against its own newest slot, which is old too where a site has stopped.
  const status = whyUnfit(fitness, date ? undefined : now) ?? detail.reason ?? "ok";
  const boards = base === "USD" && detail.grade ? await origin.boards(date, currency) : [];
  const size = headline(boards.find(({ venue }) => venue === detail.venue)?.rows ?? []) ?? null;
  const priced = (price: number | null): number | null => (status === "ok" ? significant(price! * amount) : null);
  return {
    status,
    currency,
    base,
    amount,
    rate: status === "ok" ? detail.mid : null,
    pay: priced((size ?? detail).ask),
    get: priced((size ?? detail).bid),
    grade: detail.grade,
    time: detail.time,
    age_seconds: date || fitness.time === undefined ? null : Math.max(0, Math.round((now - fitness.time) / SECOND)),
    date: date ?? null,
    provisional: list?.provisional ?? false,
    simulated: list?.simulated ?? false,
    detail,
    size: size && { size_usd: size.size_usd, bid: size.bid, ask: size.ask, flags: size.flags },
  };
}
