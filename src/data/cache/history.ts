import type { ExchangeDay } from "../../../core/accuracy/exchanges.js";
import type { BoardDay } from "../../../core/answers/board-days.js";
import type { Archive } from "../../../core/archive/archive.js";
import { touches } from "../../../core/archive/corrections.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { cached } from "../../../core/cached.js";
import { groupBy } from "../../../core/group-by.js";
import type { DepthDay } from "../../../core/rates/daily-depth.js";
import { DAILY, type DailyRow } from "../../../core/rates/derived-tables.js";
import { lastDayOf } from "../../../core/rates/monthly.js";
import { boardKey } from "../../../core/rates/slots.js";
import { fromColumns } from "../../../core/tables/columns.js";
import { addDays, dayOf, daysBetween } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { Period } from "../../shared/model/country.js";
import { boardDayMaker } from "./board-days.js";
import type { Cache } from "./cache.js";
import { type Detail, detailReader, detailsOf, type SpotDay, writeDetails, writeDigest } from "./day.js";
import { readDays } from "./days.js";
import type { Entry } from "./entry.js";
import { DayKeys, type DaySpan } from "./keys.js";
import { type DailyColumns, slotFiles, writeDailyMonth } from "./month.js";
import { type Standing, standingOf, WEEK } from "./standing.js";
import { type BoardSpan, mergeSummaries, type PeriodSummary, shownSlot } from "./summary.js";

/** The site has half-hourly rows for this many calendar months, the newest slot's among them. */
const SLOT_MONTHS = 12;
/**
 * The cache keeps every row of this many days before the newest. That covers the last week of a board that was last
 * seen yesterday.
 */
const DETAIL_DAYS = 8;

export interface Month extends Period {
  summary: PeriodSummary;
  daily: Entry;
  /** The month's half-hourly files. Null once the month is older than `SLOT_MONTHS`. */
  slots: Entry | null;
}

interface DayPlan {
  day: string;
  /** Null where the day's month is already in the cache, and so needs no digest. */
  digest: Entry | null;
  detail: Entry | null;
}

interface MonthPlan extends Omit<Month, "summary"> {
  days: DayPlan[];
  settled: boolean;
  isNewest: boolean;
}

const monthOf = (day: string): string => day.slice(0, 7);
const monthNumber = (month: string): number => Number(month.slice(0, 4)) * 12 + Number(month.slice(5));

/** The last day with a quote that is not withdrawn. */
function lastQuotedDay(archive: Archive, days: readonly string[]): string | undefined {
  const corrections = archive.standing("quotes");
  return days.findLast(
    (day) =>
      !corrections.some((correction) => touches(correction, day)) ||
      archive.read("quotes", day).some((row) => row.currency !== "USD"),
  );
}

/** The archive's rates, read from the cache. The constructor derives the days that the cache lacks, and no others. */
export class CachedHistory {
  readonly months: Month[] = [];
  /** The spans by which results are cached: a whole month once it is unlikely to change, and single days after that. */
  readonly periods: Period[] = [];
  /** From the first day with rows to the last. */
  readonly span: DaySpan | null;
  readonly summary: PeriodSummary;
  private readonly details: ReturnType<typeof detailReader>[];
  private readonly fixingRows = new Map<string, DailyRow[]>();
  private readonly depthRows = new Map<string, DepthDay[]>();
  private readonly rowReaders = new Map<string, (currency: string) => DailyColumns | undefined>();
  private readonly boards = new Map<string, BoardDay[]>();
  private readonly days: ReadonlySet<string>;
  private readonly keys: DayKeys;
  private readonly newestDay: string;
  private readonly firstDetail: string;

  constructor(
    private readonly archive: Archive,
    private readonly cache: Cache,
    now: number,
    onMonth?: (month: string) => void,
  ) {
    // The keys are computed before any row is read, so rows that arrive during a build change the next build's keys.
    this.keys = new DayKeys(archive, now);
    const quoted = archive.days("quotes");
    const days = [...new Set([...quoted, ...archive.days("benchmarks")])].sort();
    this.days = new Set(days);
    this.span = days.length > 0 ? { from: days[0]!, to: days.at(-1)! } : null;
    this.newestDay = lastQuotedDay(archive, quoted) ?? days.at(-1) ?? dayOf(now);
    this.firstDetail = addDays(this.newestDay, -DETAIL_DAYS);
    const plans = [...groupBy(days, monthOf)].map(([name, days]) => this.plan(name, days));
    const isMissing = ({ digest, detail }: DayPlan): boolean => digest?.exists === false || detail?.exists === false;
    const missing = new Set(plans.flatMap((plan) => plan.days.filter(isMissing).map(({ day }) => day)));
    const derived = readDays(archive, [...missing]);
    const eve = addDays(this.newestDay, -1);
    const readings = this.entry(`readings-${eve}`, { from: eve, to: eve });
    const boardDaysOf = boardDayMaker(archive, (day, make) =>
      day === eve ? cache.fill(readings, (draft) => draft.save("all", make())).load("all") : make(),
    );
    for (const { days, settled, isNewest, ...month } of plans) {
      const { name, from, to, daily, slots } = month;
      if (days.some(({ day }) => missing.has(day))) onMonth?.(name);
      for (const { day, digest, detail } of days) {
        if (!missing.has(day)) continue;
        const rates = derived.next().value;
        if (digest) {
          cache.fill(digest, (draft) => {
            writeDigest(draft, rates, now);
            draft.save("boards", boardDaysOf(rates));
          });
        }
        if (detail) cache.fill(detail, (draft) => writeDetails(draft, rates));
      }
      const digests = days.flatMap(({ digest }) => digest ?? []);
      cache.fill(daily, (draft) => {
        writeDailyMonth(draft, name, digests);
        for (const { day, digest } of days) draft.copy(`boards/${day}`, digest!, "boards");
      });
      if (slots) cache.fill(slots, (draft) => draft.publish(slotFiles(name, digests, isNewest)));
      if (settled) for (const digest of digests) cache.drop(digest);
      this.months.push({ ...month, summary: daily.load<PeriodSummary>("summary") });
      this.periods.push(
        ...(settled ? [{ name, from, to }] : days.map(({ day }) => ({ name: day, from: day, to: day }))),
      );
    }
    this.details = plans.flatMap(({ days }) => days.flatMap(({ detail }) => (detail ? detailReader(detail) : [])));
    this.summary = mergeSummaries(this.months.map((month) => month.summary));
  }

  /** A cache key that changes whenever anything derived for these days may have changed. */
  keyOf(span: DaySpan): string {
    return this.keys.of(span);
  }

  /**
   * All of one currency's rows of the recent days, oldest first. They cover at least the week up to the newest slot.
   */
  recent(currency: string): Detail[] {
    return this.details.flatMap((read) => read(currency));
  }

  /** A board's latest rates and its week. A board that stopped quoting before the recent days gets a cache entry of its own. */
  standing(span: BoardSpan, recent: readonly Detail[]): Standing {
    const { currency, venue } = span;
    const time = shownSlot(span);
    const week = { from: dayOf(time - WEEK), to: dayOf(time) };
    if (week.from >= this.firstDetail) return standingOf(recent, venue, time);
    const entry = this.cache.fill(this.entry(`silent-${boardKey(span)}`, week), (draft) => {
      const days = readDays(this.archive, daysBetween(week.from, week.to), { currencies: [currency] });
      const details = [...days].flatMap((day) => detailsOf(day).get(currency) ?? []);
      draft.save("standing", standingOf(details, venue, time));
    });
    return entry.load<Standing>("standing");
  }

  /** Every board's daily rows of the reference mid, in key order. */
  fixings(leg: ShownLeg, span: DaySpan): DailyRow[] {
    return this.within(span, ({ name, daily }) =>
      cached(this.fixingRows, name + leg, () => fromColumns(DAILY, daily.load<DailyColumns>("fixings")[leg])),
    );
  }

  /** One currency's daily rows, of every board and size, in key order. */
  dailyRows(currency: string, leg: ShownLeg, span: DaySpan): DailyRow[] {
    return this.within(span, ({ name, daily }) => {
      const columns = cached(this.rowReaders, name, () => daily.loadEach<DailyColumns>("rows"))(currency);
      return columns ? fromColumns(DAILY, columns[leg]) : [];
    });
  }

  /** Each day's qcrr rows and, for every other method and market, its row nearest to the daily fixing. In key order. */
  benchmarkDays(span: DaySpan): Row<"benchmarks">[] {
    const dated = this.within(span, ({ daily }) => daily.load<SpotDay[]>("spot"));
    return dated.flatMap((day) => day.benchmarks);
  }

  /** Each board's days as the signal rules need them, oldest first. */
  boardDays({ from, to }: DaySpan): BoardDay[] {
    return daysBetween(from, to).flatMap((day) => {
      const month = this.days.has(day) ? this.months.find(({ name }) => name === monthOf(day)) : undefined;
      return cached(this.boards, day, () => month?.daily.load(`boards/${day}`) ?? []);
    });
  }

  /** Each board's daily counts of ads and stock, by date, currency and venue. */
  depthDays(span: DaySpan): DepthDay[] {
    return this.within(span, ({ name, daily }) => cached(this.depthRows, name, () => daily.load("depth")));
  }

  /** The dollar rates that local crypto exchanges implied on each day. */
  exchanges(span: DaySpan): ExchangeDay[] {
    return this.within(span, ({ daily }) => daily.load<SpotDay[]>("spot")).flatMap((day) => day.exchanges);
  }

  private within<Item extends { date: string }>({ from, to }: DaySpan, read: (month: Month) => Item[]): Item[] {
    return this.months
      .filter((month) => month.from <= to && from <= month.to)
      .flatMap((month) => read(month).filter(({ date }) => from <= date && date <= to));
  }

  private plan(name: string, days: string[]): MonthPlan {
    const age = monthNumber(monthOf(this.newestDay)) - monthNumber(name);
    const isNewest = age === 0;
    const stored = { from: days[0]!, to: days.at(-1)! };
    const daily = this.entry(`daily-${name}`, stored);
    const slots = age < SLOT_MONTHS ? this.entry(`slots-${name}${isNewest ? "-newest" : ""}`, stored) : null;
    const whole = daily.exists && (slots?.exists ?? true);
    // Sealing and late official rates can still change a month that has just closed, so its days' digests stay in the
    // cache until the month is older than the recent days.
    const settled = name < monthOf(this.firstDetail);
    const plans = days.map((day) => {
      const span = { from: day, to: day };
      const digest = whole && settled ? null : this.entry(`digest-${day}`, span);
      const detail = day >= this.firstDetail && day <= this.newestDay ? this.entry(`detail-${day}`, span) : null;
      return { day, digest: whole ? null : digest, detail };
    });
    return { name, from: `${name}-01`, to: lastDayOf(name), daily, slots, days: plans, settled, isNewest };
  }

  private entry(name: string, span: DaySpan): Entry {
    return this.cache.entry(name, this.keys.of(span));
  }
}
