import type { Batch, Row } from "../../core/archive/stored-tables.js";
import { OFFICIAL_MAX_AGE_DAYS } from "../../core/rates/official.js";
import { addDays, dayOf, formatTime } from "../../core/time.js";
import { asSourceError, type FailureKind, SourceError } from "../sources/failure.js";
import type { Client } from "../sources/http.js";
import { bancaDItaliaRates } from "../sources/official/banca-d-italia.js";
import { frankfurterRates } from "../sources/official/frankfurter.js";
import type { OfficialRate, OnDrop } from "../sources/official/rate.js";
import { type LogEntry, logEntry, observedAt, type PassContext } from "./context.js";
import { daysToAsk, daysWithRates, isWeekday, weekTo } from "./official-days.js";
import { restsUntil } from "./plan.js";

export const OFFICIAL_SOURCES = ["frankfurter", "banca-d-italia"] as const;
type OfficialSource = (typeof OFFICIAL_SOURCES)[number];

/** A pass backfills up to RANGES ranges of RANGE_DAYS days. The fallback needs a request a day, so it gets fewer. */
const RANGES = 4;
const RANGE_DAYS = 31;
const FALLBACK_DAYS = 10;

type ReadRates = (client: Client, onDrop: OnDrop) => Promise<OfficialRate[]>;

/** One pass's requests to the official sources, and their results. A source that fails is not asked again. */
class OfficialPass {
  readonly official = new Map<string, Row<"official">>();
  readonly backfills: Row<"backfills">[] = [];
  private readonly asked = new Map<OfficialSource, { client: Client; dropped: Set<string>; failure?: SourceError }>();

  constructor(
    private readonly context: PassContext,
    private readonly earlier: readonly LogEntry[],
  ) {}

  /** The rates that `read` gets from a source, or null if that source has failed. */
  async ask(source: OfficialSource, read: ReadRates): Promise<OfficialRate[] | null> {
    const { http, replayRate, signal, clock } = this.context;
    const state = this.asked.get(source) ?? { client: http.client({ rate: replayRate, signal }), dropped: new Set() };
    this.asked.set(source, state);
    const until = restsUntil(this.earlier.filter((entry) => entry.source === source));
    if (until > clock()) state.failure ??= new SourceError("rate_limited", `told to wait until ${formatTime(until)}`);
    try {
      return state.failure ? null : await read(state.client, (name) => state.dropped.add(name));
    } catch (error) {
      state.failure = asSourceError(error);
      return null;
    }
  }

  /** Lets a source be asked again, if it failed in one of these ways. */
  forgive(source: OfficialSource, kinds: readonly FailureKind[]): boolean {
    const state = this.asked.get(source)!;
    if (kinds.includes(state.failure!.kind)) state.failure = undefined;
    return !state.failure;
  }

  /** Keeps the rates that could be in force between `from` and `to`. A later one is left for a later pass. */
  keep(source: OfficialSource, rates: readonly OfficialRate[], from: string, to: string = from): void {
    const oldest = addDays(from, -OFFICIAL_MAX_AGE_DAYS);
    for (const rate of rates) {
      const key = [rate.date, rate.currency, source, rate.provider].join();
      if (rate.date < oldest || rate.date > to || this.official.has(key)) continue;
      this.official.set(key, { ...rate, ...this.stamp(source) });
    }
  }

  /** Marks days as backfilled. Only Frankfurter's answer counts, since the fallback lacks the issuing banks' rates. */
  mark(days: readonly string[]): void {
    for (const date of days) this.backfills.push({ date, ...this.stamp("frankfurter") });
  }

  log(): LogEntry[] {
    return [...this.asked].flatMap(([source, { client, dropped, failure }]) => {
      const line = (outcome: LogEntry["outcome"], requests: number, cause?: SourceError): LogEntry =>
        logEntry(this.context, { source, currency: null, outcome, requests }, cause);
      const gaveSome = [...this.official.values()].some((row) => row.source === source);
      const outcome = !failure ? "ok" : gaveSome ? "partial" : client.requests > 0 ? "failed" : "skipped";
      const drops = new SourceError("absurd", `dropped ${[...dropped].join(", ")}`);
      return [line(outcome, client.requests, failure), ...(dropped.size > 0 ? [line("partial", 0, drops)] : [])];
    });
  }

  private stamp(source: OfficialSource): Omit<Row<"backfills">, "date"> {
    return { source, fetched_at: observedAt(this.context), origin: this.context.origin };
  }
}

const onDate =
  (read: typeof bancaDItaliaRates, date: string): ReadRates =>
  (client, onDrop) =>
    read(client, date, onDrop);

const frankfurterOn: typeof bancaDItaliaRates = (client, date, onDrop) => frankfurterRates(client, { date }, onDrop);

/** The newest day's rates from Banca d'Italia, for the currencies that Frankfurter gave none for. */
async function coverFromFallback(pass: OfficialPass, today: string, currencies: readonly string[]): Promise<void> {
  const covered = new Set(["USD", ...[...pass.official.values()].map((rate) => rate.currency)]);
  if (currencies.every((currency) => covered.has(currency))) return;
  for (const day of weekTo(today).reverse()) {
    const rates = await pass.ask("banca-d-italia", onDate(bancaDItaliaRates, day));
    if (rates?.length === 0) continue;
    const lacking = (rates ?? []).filter(({ currency }) => !covered.has(currency));
    return pass.keep("banca-d-italia", lacking, today);
  }
}

/** Asks Frankfurter for days, newest first, and returns those that it failed to answer for. */
async function fillIn(pass: OfficialPass, days: readonly string[]): Promise<readonly string[]> {
  let left = days;
  let rangesWork = true;
  const take = async (part: readonly string[], read: ReadRates): Promise<boolean> => {
    const rates = await pass.ask("frankfurter", read);
    if (!rates) return false;
    pass.keep("frankfurter", rates, part.at(-1)!, part[0]!);
    pass.mark(part);
    left = left.slice(part.length);
    return true;
  };
  for (let range = 0; range < RANGES && left.length > 0; range++) {
    const to = left[0]!;
    const part = left.filter((day) => day > addDays(to, -RANGE_DAYS));
    // Frankfurter computes a range on demand, and may refuse it or time out while single days still work.
    const readRange: ReadRates = (client, onDrop) => frankfurterRates(client, { from: part.at(-1)!, to }, onDrop);
    if (rangesWork && (await take(part, readRange))) continue;
    if (rangesWork && !pass.forgive("frankfurter", ["http", "timeout", "too_large"])) return left;
    rangesWork = false;
    for (const day of part) if (!(await take([day], onDate(frankfurterOn, day)))) return left;
  }
  return [];
}

async function fillInFromFallback(pass: OfficialPass, days: readonly string[]): Promise<void> {
  for (const day of days.filter(isWeekday).slice(0, FALLBACK_DAYS)) {
    const rates = await pass.ask("banca-d-italia", onDate(bancaDItaliaRates, day));
    if (!rates) return;
    const dated = rates.filter(({ date }) => date === day);
    pass.keep("banca-d-italia", dated, day);
  }
}

/**
 * Fetches today's official rates, from Banca d'Italia where Frankfurter has none, and fills in or revises earlier
 * days. `log` is that of yesterday and today.
 */
export async function collectOfficial(
  context: PassContext,
  currencies: readonly string[],
  log: readonly LogEntry[],
): Promise<Batch> {
  const { archive, slot } = context;
  const pass = new OfficialPass(context, log);
  const today = dayOf(slot);
  // Ask by date, because Frankfurter's latest rates may be tomorrow's only.
  const current = await pass.ask("frankfurter", onDate(frankfurterOn, today));
  pass.keep("frankfurter", current ?? [], today);
  await coverFromFallback(pass, today, currencies);
  const rated = daysWithRates(archive);
  const days = daysToAsk(archive, slot, rated);
  const unanswered = current ? await fillIn(pass, days) : days;
  await fillInFromFallback(
    pass,
    unanswered.filter((day) => !rated.has(day)),
  );
  return { official: [...pass.official.values()], backfills: pass.backfills, passes: pass.log() };
}
