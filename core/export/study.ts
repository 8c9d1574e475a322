import {
  type BoardChange,
  currencyChange,
  describeWindow,
  type EventWindows,
  pathOf,
  placeboEvents,
  placeboTest,
  requiredChange,
  type Study,
  spanOf,
} from "../answers/study.js";
import type { Archive } from "../archive/archive.js";
import { UsageError } from "../errors.js";
import { groupBy } from "../group-by.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import { median } from "../methods/numbers.js";
import { relativeGap } from "../methods/rate.js";
import type { RateRow, ReferenceRow } from "../rates/derived-tables.js";
import { referenceRows } from "../rates/reference-rows.js";
import { DAY, dayOf, dayStart, daysBetween, formatTime, HOUR, SLOT, slotOf } from "../time.js";
import { readRates } from "./derived-readers.js";
import { isWanted, type RowFilter, Tally } from "./query.js";
import { type Bound, rangeOf } from "./range.js";
import { openArchive } from "./read.js";
import { signalledCurrencies } from "./read-signals.js";

const LONGEST_WINDOW = 30 * DAY;

export interface StudyOptions {
  /** The event. The slot that holds it is the first of the window after. */
  at: Bound;
  /** The length of each window: a multiple of half an hour, up to 30 days. Default: 24. */
  windowHours?: number;
  /** Default: the firm currencies with no signal in either window. */
  controls?: readonly string[];
  /** The board of the studied currency. Default: the leading one over the windows. */
  venue?: string;
  dollarLeg?: DollarLeg;
}

function eventOf({ at, windowHours = 24 }: StudyOptions): EventWindows {
  const window = Math.round(windowHours * HOUR);
  if (!(window > 0 && window <= LONGEST_WINDOW && window % SLOT === 0)) {
    throw new UsageError(`A window must be a multiple of half an hour, up to 30 days, not ${windowHours} hours.`);
  }
  return { at: slotOf(rangeOf(at).from), window };
}

/** The firm currencies with no signal in either window, and at least half as many slots as the studied one. */
function defaultControls(archive: Archive, filter: RowFilter, changes: BoardChange[], own: BoardChange): BoardChange[] {
  const firm = changes.filter(({ firm, slots }) => firm && slots * 2 >= own.slots);
  const signalled = signalledCurrencies(archive, { ...filter, currencies: firm.map(({ currency }) => currency) });
  return firm.filter(({ currency }) => !signalled.has(currency));
}

/** An event study of one currency: its board before and after a moment, beside other currencies and earlier days. */
export function study(folder: string, code: string, options: StudyOptions): Study {
  const { dollarLeg = "spot" } = options;
  const [currency, event, archive] = [code.toUpperCase(), eventOf(options), openArchive(folder, dollarLeg)];
  const named = options.controls && [...new Set(options.controls.map((control) => control.toUpperCase()))];
  if (named?.includes(currency)) throw new UsageError(`${currency} cannot be its own control.`);
  const [span, tally] = [spanOf(event), new Tally()];
  const filter: RowFilter = { ...span, dollarLeg, now: Date.now() };
  const referencesIn = (wanted: Partial<RowFilter>, see?: (rates: RateRow[]) => void): ReferenceRow[] =>
    Array.from(readRates(archive, { ...filter, ...wanted }, tally), (rates) => {
      see?.(rates);
      return referenceRows(rates);
    }).flat();

  // Rates are derived in whole days. The windows' days are derived once, for the currency and its controls together.
  const firstDay = dayStart(dayOf(span.from));
  const venues = options.venue ? [options.venue.toLowerCase()] : undefined;
  const isStudied = (row: RateRow | ReferenceRow): boolean =>
    row.currency === currency && isWanted([row.venue], venues);
  const rates: RateRow[] = [];
  const recent = referencesIn({ from: firstDay, currencies: named && [currency, ...named] }, (day) => {
    rates.push(...day.filter(isStudied));
  });
  const from = spanOf(placeboEvents(event).at(-1)!).from;
  const earlier = referencesIn({ from, to: firstDay - 1, currencies: [currency], venues });
  const history = [...earlier, ...recent.filter(isStudied)];
  const own = requiredChange(venues ? `${currency} on ${venues}` : currency, history, event);
  const onBoard = ({ venue }: { venue: string }): boolean => venue === own.venue;
  const depth = daysBetween(dayOf(span.from), dayOf(span.to))
    .flatMap((day) => archive.read("depth", day, { currencies: new Set([currency]) }))
    .filter(onBoard);
  const board = { references: history.filter(onBoard), rates: rates.filter(onBoard), depth };

  const others = recent.filter((row) => row.currency !== currency);
  const byCurrency = groupBy(others, (row) => row.currency);
  const changes = (): BoardChange[] =>
    Array.from(byCurrency.values(), (rows) => currencyChange(rows, event)).filter((found) => typeof found !== "string");
  const controls =
    named?.map((control) => requiredChange(`The control ${control}`, byCurrency.get(control) ?? [], event)) ??
    defaultControls(archive, filter, changes(), own);
  const control_change = median(controls.map(({ change }) => change));

  return {
    currency,
    venue: own.venue,
    at: formatTime(event.at),
    window_hours: event.window / HOUR,
    simulated: tally.simulated > 0,
    before: describeWindow(board, span.from, event.at - SLOT),
    after: describeWindow(board, event.at, span.to),
    change: own.change,
    controls,
    control_change,
    abnormal_change: control_change === null ? null : relativeGap(1 + own.change, 1 + control_change),
    placebo: placeboTest(board.references, event, own),
    path: pathOf([...board.references, ...others], event, own, controls),
  };
}
