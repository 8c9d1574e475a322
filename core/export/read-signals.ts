import { type BoardDay, type BoardReading, boardDays, readingsOf } from "../answers/board-days.js";
import { HABIT_DAYS, type Hit, hitsOn, type Signal, STIRRING_DAYS, signalsOf, stirringOn } from "../answers/signals.js";
import type { Archive } from "../archive/archive.js";
import type { Row } from "../archive/stored-tables.js";
import { SIGNAL_RULES } from "../methods/signal-rules.js";
import { deriveDays, OFFICIAL_LOOKAHEAD_DAYS } from "../rates/derive.js";
import type { RateRow } from "../rates/derived-tables.js";
import { FirstOfficials } from "../rates/first-officials.js";
import { addDays, DAY, dayOf, dayStart, daysBetween } from "../time.js";
import { isWanted, type RowFilter, type Tally } from "./query.js";
import { daysOf } from "./range.js";

/** A signal's row depends on the rates of this many days before its time, and of this many after. */
export const SIGNAL_LOOKBACK_DAYS = HABIT_DAYS + 1;
export const SIGNAL_LOOKAHEAD_DAYS = SIGNAL_RULES.longestDays;

/**
 * In a range of up to this many days most currencies have no signal, and `skipQuiet` more than halves the wait: 5.6 s
 * against 14.3 s for one day of 112 simulated currencies.
 */
const SHORT_RANGE_DAYS = 8;

export interface SignalFilter extends RowFilter {
  /** Read as if the archive ended with this day, as a release must. */
  through?: string;
}

/** The newest slot in which a book was read. */
export function newestSlot(archive: Archive, through: string = "9999"): number | undefined {
  for (const day of archive.days("quotes").reverse()) {
    const last = day <= through && archive.read("quotes", day).findLast(({ currency }) => currency !== "USD");
    if (last) return last.time;
  }
}

const earliest = (...days: string[]): string => days.sort()[0]!;
const latest = (...days: string[]): string => days.sort().at(-1)!;

/** Goes through the days around a range, oldest first, and gives the signals that began in it. */
export class SignalScan {
  /**
   * The range's days, cut to those on which the archive can have a signal. An official rate can arrive after its date.
   */
  readonly span: { from: string; to: string };
  private readonly end: string;
  private readonly officials: FirstOfficials;
  private boards: BoardDay[] = [];
  /** The slots that signal, from the day before the range on. */
  readonly hits: Hit[] = [];
  private before: BoardReading[] = [];
  private next: string;
  private currencies: readonly string[] | undefined;

  constructor(
    private readonly archive: Archive,
    private readonly filter: SignalFilter,
    private readonly tally?: Tally,
  ) {
    const { currencies, through = "9999" } = filter;
    const [stored, range] = [archive.days(), daysOf(filter)];
    this.end = earliest(addDays(stored.at(-1) ?? "1970-01-01", OFFICIAL_LOOKAHEAD_DAYS), through);
    this.span = { from: latest(range.from, stored[0] ?? range.from), to: earliest(range.to, this.end) };
    this.next = addDays(this.span.from, -SIGNAL_LOOKBACK_DAYS);
    this.currencies = currencies;
    this.officials = new FirstOfficials(archive, currencies && new Set(currencies));
  }

  /** Accepts a day's rates from a caller that has already derived them. */
  take(day: string, rates: readonly RateRow[], depth: readonly Row<"depth">[]): void {
    this.readThrough(addDays(day, -1));
    this.add(day, rates, depth);
  }

  /** Drops the currencies whose last few days rule out a signal, to avoid reading their four weeks of history. */
  skipQuiet(): void {
    const trial = new SignalScan(this.archive, this.filter);
    trial.next = addDays(this.span.from, -STIRRING_DAYS);
    const stirring = new Set<string>();
    trial.readThrough(this.span.to, (day) => {
      if (day >= this.span.from) for (const currency of stirringOn(dayStart(day), trial.boards)) stirring.add(currency);
      return false;
    });
    this.currencies = [...stirring];
  }

  /** Reads the rest of the range, then further until its episodes have ended. Returns the signals. */
  finish(): Signal[] {
    const { from, to, venues, through, now } = this.filter;
    const begun = (newest: number): Signal[] =>
      signalsOf(this.hits, newest).filter(({ time }) => from <= time && time <= to);
    this.readThrough(
      earliest(addDays(this.span.to, SIGNAL_LOOKAHEAD_DAYS), this.end),
      (day) => day >= this.span.to && begun(dayStart(day) + DAY).every(({ ended }) => ended !== null),
    );
    if (this.hits.length === 0) return [];
    // For a release's closed year every episode has ended, and the result must not depend on the archive's later slots.
    const outlived = through !== undefined && through >= addDays(dayOf(to), SIGNAL_LOOKAHEAD_DAYS);
    return begun((outlived ? now : newestSlot(this.archive, through)) ?? now).filter(({ venue }) =>
      isWanted(venue ? [venue] : [], venues),
    );
  }

  /** Every board is read, whichever are wanted, since only the leading one signals. */
  private readThrough(last: string, isEnough?: (day: string) => boolean): void {
    const { archive, currencies, next } = this;
    if (next > last) return;
    const { dollarLeg, through } = this.filter;
    const quoted = new Set(currencies?.length === 0 ? [] : archive.days("quotes"));
    const derived = deriveDays(archive, { currencies, from: next, to: last, through }, [dollarLeg]);
    for (const day of daysBetween(next, last)) {
      const own = quoted.has(day) ? derived.next().value : null;
      this.add(day, own?.rates[dollarLeg] ?? [], own?.depth ?? []);
      if (isEnough?.(day)) return;
    }
  }

  private add(day: string, rates: readonly RateRow[], depth: readonly Row<"depth">[]): void {
    const readings = readingsOf(rates, depth);
    const start = dayStart(day);
    this.boards = this.boards
      .filter((board) => board.start >= start - HABIT_DAYS * DAY)
      .concat(boardDays(readings, this.before, (currency) => this.officials.atClose(currency, start)));
    // The day before the range shows whether the range's first hits continue an earlier episode.
    if (day >= addDays(this.span.from, -1)) this.hits.push(...hitsOn(start, this.boards, this.officials.steps(start)));
    if (this.span.from <= day && day <= this.span.to) this.tally?.note(rates);
    this.before = readings;
    this.next = addDays(day, 1);
  }
}

/** The signals that began in a range, in key order. */
export function readSignals(archive: Archive, filter: SignalFilter, tally?: Tally): Signal[] {
  const scan = new SignalScan(archive, filter, tally);
  const { from, to } = scan.span;
  if (from > to) return [];
  if (to < addDays(from, SHORT_RANGE_DAYS)) scan.skipQuiet();
  return scan.finish();
}

/** The currencies with a slot that signals in a range, whenever its episode began. */
export function signalledCurrencies(archive: Archive, filter: SignalFilter): Set<string> {
  const scan = new SignalScan(archive, { ...filter, through: daysOf(filter).to });
  scan.skipQuiet();
  scan.finish();
  return new Set(scan.hits.flatMap(({ time, currency }) => (filter.from <= time && time <= filter.to ? currency : [])));
}
