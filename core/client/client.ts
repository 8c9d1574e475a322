import type { BoardSizes } from "../answers/amount.js";
import { daySizes } from "../answers/day-sizes.js";
import type { SizeQuote } from "../answers/headline.js";
import { type MomentIndex, momentIndexPath, type PastRates } from "../answers/moment.js";
import type { SeriesDay } from "../answers/other-series.js";
import { onBase } from "../answers/rate-list.js";
import type { CurrencyHistory, DayIndex, DayList, NameIndex, RateList } from "../answers/schemas.js";
import type { SignalList } from "../answers/signal-list.js";
import { messageOf, UsageError, UserError } from "../errors.js";
import type { DailyRow } from "../rates/derived-tables.js";
import { type Clock, SECOND } from "../time.js";
import { answerRate, checkDate, currencyMeant, type RateAnswer, type RateQuestion } from "./answer.js";
import { csvRows } from "./api-csv.js";
import { publishedPast } from "./site-past.js";

const TIMEOUT = 30 * SECOND;
/** The site's root, relative to the API's folder. */
const SITE = "../../";

/** What the client reads of a currency's `latest.json`. */
interface LatestFile {
  venues: { venue: string; time: string; spot: { rates: SizeQuote[] }; depth?: BoardSizes["depth"] }[];
}

export interface ClientOptions {
  /** Replaces the global `fetch`, for a proxy, a cache or a timeout other than 30 seconds. */
  fetch?: (url: URL, init: RequestInit) => Promise<Response>;
  now?: Clock;
}

export interface RateClient {
  /** One currency, by its code or its country's name. A missing, stale or poor rate is a `status`, not an error. */
  rate(what: string, question?: RateQuestion): Promise<RateAnswer>;
  /** Every currency on any base. The list is as old as the site, so check its `time`. Null for a day with no data. */
  rates(question?: { base?: string }): Promise<RateList>;
  rates(question: { base?: string; date: string }): Promise<DayList | null>;
  /** One currency's daily fixings for a dollar, with both ends included. Null where no board was asked for it. */
  history(what: string, range?: { from?: string; to?: string }): Promise<CurrencyHistory | null>;
  /** The days that have rates, oldest first. */
  days(): Promise<string[]>;
  /** The signals of the last 30 days. */
  signals(): Promise<SignalList>;
}

function apiRoot(site: string | URL): URL {
  if (!/^https?:\/\//i.test(String(site)) || !URL.canParse(site)) {
    throw new UsageError(`Expected a site's address, such as https://OWNER.github.io/REPOSITORY/, not "${site}".`);
  }
  const { origin, pathname } = new URL(site);
  return new URL(`${origin}${pathname.replace(/(\/api\/v1)?\/*$/, "")}/api/v1/`);
}

/** Reads a published site, given by the address of its front page. Each call fetches anew. */
export function createClient(site: string | URL, options: ClientOptions = {}): RateClient {
  const { fetch: send = fetch, now = Date.now } = options;
  const root = apiRoot(site);

  /** Null where there is no such file. */
  async function findBytes(path: string): Promise<Uint8Array | null> {
    const url = new URL(path, root);
    const fail = (error: Error): never => {
      throw new UserError(`Cannot read ${url}: ${messageOf(error.cause ?? error)}`, { cause: error });
    };
    const response = await send(url, { signal: AbortSignal.timeout(TIMEOUT) }).catch(fail);
    const bytes = await response.arrayBuffer().catch(fail);
    if (response.status === 404) return null;
    if (!response.ok) throw new UserError(`Cannot read ${url}: HTTP ${response.status}.`);
    return new Uint8Array(bytes);
  }

  async function findText(path: string): Promise<string | null> {
    const bytes = await findBytes(path);
    return bytes && new TextDecoder().decode(bytes);
  }

  function refuse(path: string): never {
    throw new UserError(`${new URL(path, root)} is not a file of the parallel-fx API.`);
  }

  /** Fetches a JSON file, or null for a 404. A file that lacks `member` is refused as not being ours. */
  async function find<File>(path: string, member: keyof File): Promise<File | null> {
    const text = await findText(path);
    if (text === null) return null;
    try {
      const file = JSON.parse(text);
      if (file[member] && typeof file[member] === "object") return file;
    } catch {}
    return refuse(path);
  }

  async function read<File>(path: string, member: keyof File): Promise<File> {
    const file = await find<File>(path, member);
    if (file) return file;
    throw new UserError(`${new URL(path, root)} is not found. Is that a parallel-fx site, and an up-to-date one?`);
  }

  async function table<Item>(path: string): Promise<Item[] | null> {
    const csv = await findText(path);
    return csv === null ? null : csv.startsWith("date,") ? csvRows<Item>(csv) : refuse(path);
  }

  const days = async (): Promise<string[]> => (await read<DayIndex>("days/index.json", "days")).days;
  const names = async (): Promise<NameIndex["names"]> => (await read<NameIndex>("names.json", "names")).names;

  async function list(date: string | undefined): Promise<RateList | null> {
    if (date === undefined) return read<RateList>("rates.json", "details");
    const day = await find<DayList>(`days/${date}.json`, "details");
    // This throws for a wrong site URL, which must not be mistaken for a day with no data.
    if (!day) await days();
    return day;
  }

  async function boards(date: string | undefined, currency: string): Promise<BoardSizes[]> {
    if (date === undefined) {
      const { venues } = await read<LatestFile>(`${currency}/latest.json`, "venues");
      return venues.map(({ venue, time, spot, depth }) => ({ venue, time: Date.parse(time), rows: spot.rates, depth }));
    }
    const daily = (await table<DailyRow>(`${currency}/daily.csv`)) ?? refuse(`${currency}/daily.csv`);
    return daySizes(daily.filter((row) => row.date === date));
  }

  const series = async (currency: string): Promise<SeriesDay[]> =>
    (await table<SeriesDay>(`${currency}/series.csv`)) ?? [];

  async function rates({ base = "USD", date }: RateQuestion = {}): Promise<RateList | null> {
    checkDate(date);
    const code = await currencyMeant(base, { names });
    const dollars = await list(date);
    return dollars && onBase(dollars, code);
  }

  async function history(
    what: string,
    { from, to }: { from?: string; to?: string } = {},
  ): Promise<CurrencyHistory | null> {
    for (const day of [from, to]) checkDate(day);
    if (from && to && from > to) throw new UsageError(`The range starts on ${from}, after its end on ${to}.`);
    const currency = await currencyMeant(what, { names });
    // A wrong site URL, or a site too old to have these files, must throw and not look like a currency with no board.
    const path = `${currency}/history.json`;
    const file = await find<CurrencyHistory>(path, "details");
    if (!file) return (await list(undefined))!.details[currency] ? read<CurrencyHistory>(path, "details") : null;
    const isInside = (day: string): boolean => day >= (from ?? day) && day <= (to ?? day);
    const cut = <Value>(byDay: Record<string, Value>): Record<string, Value> =>
      Object.fromEntries(Object.entries(byDay).filter(([day]) => isInside(day)));
    return {
      ...file,
      unit_breaks: file.unit_breaks.filter(isInside),
      rates: cut(file.rates),
      details: cut(file.details),
    };
  }

  async function lastDay(before: string, currency?: string): Promise<string | null> {
    const fixed = currency ? Object.keys((await history(currency))?.details ?? {}) : await days();
    return fixed.findLast((day) => day < before) ?? null;
  }

  async function past(currency: string): Promise<PastRates> {
    const path = SITE + momentIndexPath(currency);
    let index = await find<MomentIndex>(path, "months");
    if (!index && (await list(undefined))!.details[currency]) index = await read<MomentIndex>(path, "months");
    return publishedPast(currency, index, async (file, decode) => {
      const bytes = await findBytes(SITE + file);
      try {
        return decode(bytes!);
      } catch {
        return refuse(SITE + file);
      }
    });
  }

  return {
    rate: (what, question = {}) => answerRate({ list, lastDay, boards, past, series, names }, what, question, now()),
    rates: rates as RateClient["rates"],
    history,
    days,
    signals: () => read<SignalList>("signals.json", "signals"),
  };
}
