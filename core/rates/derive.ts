import type { Archive } from "../archive/archive.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import { JUMP_MAX_AGE } from "../methods/flags.js";
import { addDays, DAY } from "../time.js";
import { BoardTracker, type DayContext } from "./board-tracker.js";
import { bookFlags } from "./depth-rows.js";
import type { RateRow } from "./derived-tables.js";
import { type LegLookup, PAR, p2pLegs, spotLegs } from "./legs.js";
import { boardKey, slotsOf } from "./slots.js";
import { type CheckedOfficial, CheckedOfficials } from "./suspect-officials.js";
import { UnitSteps } from "./unit-steps.js";

export { OFFICIAL_LOOKAHEAD_DAYS, OFFICIAL_LOOKBACK_DAYS } from "./suspect-officials.js";

/**
 * A day's rates follow from its own files, those of this many days before it, and `CheckedOfficials.on(day)`.
 * That in turn reads the official rates from OFFICIAL_LOOKBACK_DAYS before the day to OFFICIAL_LOOKAHEAD_DAYS after it
 * and, only where one of them leaps or lies far from a board, quotes from as far back up to the day itself.
 */
export const LOOKBACK_DAYS = JUMP_MAX_AGE / DAY;

export interface Selection {
  currencies?: readonly string[];
  venues?: readonly string[];
  /** The first and the last UTC day, both included. */
  from?: string;
  to?: string;
  /** Derive as if the archive ended with this day, as a release must. `to` alone still looks at later official rates. */
  through?: string;
  /** Lets a day come in several parts, each of whole slots. That is faster for a caller that keeps no rows. */
  inParts?: boolean;
}

export interface DerivedDay<Leg extends DollarLeg> {
  day: string;
  /** The observations behind the rates, in key order, without USD. `quotes[i]` is behind `rates[leg][i]`. */
  quotes: Row<"quotes">[];
  /** The official rate in force, by currency. */
  official: Map<string, CheckedOfficial>;
  /** The whole day's rows of `depth`, of every venue. */
  depth: Row<"depth">[];
  rates: Record<Leg, RateRow[]>;
}

interface DayInput {
  quotes: Row<"quotes">[];
  legOf: Record<DollarLeg, LegLookup>;
}

function* levelsBefore(archive: Archive, day: string): Generator<Row<"levels">[]> {
  for (let back = 1; back <= LOOKBACK_DAYS; back++) yield archive.read("levels", addDays(day, -back));
}

/** Reads a day's input: in one part, or with `inParts` perhaps in several. */
function* readParts(
  archive: Archive,
  day: string,
  selection: Selection,
  legs: readonly DollarLeg[],
): Generator<DayInput> {
  const { currencies, venues, inParts } = selection;
  const filter = { currencies: currencies && new Set(legs.includes("p2p") ? [...currencies, "USD"] : currencies) };
  const spot = spotLegs(legs.includes("spot") ? archive.read("levels", day) : [], levelsBefore(archive, day));
  for (const rows of inParts ? archive.quoteParts(day, filter) : [archive.read("quotes", day, filter)]) {
    yield {
      quotes: rows.filter((row) => row.currency !== "USD" && (!venues || venues.includes(row.venue))),
      legOf: { spot, p2p: p2pLegs(legs.includes("p2p") ? rows : []), par: () => PAR },
    };
  }
}

function readDay(archive: Archive, day: string, selection: Selection, legs: readonly DollarLeg[]): DayInput {
  return readParts(archive, day, { ...selection, inParts: false }, legs).next().value!;
}

/** The trackers of each board, one for each dollar leg. */
class Deriver<Leg extends DollarLeg> {
  readonly boards = new Map<string, BoardTracker[]>();

  constructor(readonly legs: readonly Leg[]) {}

  next({ quotes, legOf }: DayInput, day?: DayContext): Record<Leg, RateRow[]> {
    const rates = this.legs.map((): RateRow[] => []);
    for (const slot of slotsOf(quotes)) {
      const trackers = cached(this.boards, boardKey(slot[0]!), () => this.legs.map(() => new BoardTracker()));
      for (const [i, leg] of this.legs.entries()) rates[i]!.push(...trackers[i]!.next(slot, legOf[leg], day));
    }
    return Object.fromEntries(this.legs.map((leg, i) => [leg, rates[i]])) as Record<Leg, RateRow[]>;
  }
}

/**
 * Feeds a deriver the quotes before `first`, so that a range of days has the flags that a whole export would give it.
 * The day before is enough for a board that had enough mids in it. The other boards start again from a week back: all
 * of them, or those among the `wanted` quotes.
 */
function warmUp<Leg extends DollarLeg>(
  deriver: Deriver<Leg>,
  archive: Archive,
  first: string,
  selection: Selection,
  wanted?: readonly Row<"quotes">[],
): void {
  const { boards, legs } = deriver;
  const eve = readDay(archive, addDays(first, -1), selection, legs);
  deriver.next(eve);
  for (const [board, trackers] of boards) if (!trackers.every(({ hasHistory }) => hasHistory)) boards.delete(board);
  const settled = new Set(boards.keys());
  const isUnsettled = (row: Row<"quotes">): boolean => !settled.has(boardKey(row));
  const waiting = wanted?.filter(isUnsettled).map((row) => row.currency);
  const currencies = waiting ? [...new Set(waiting)] : selection.currencies;
  for (let back = waiting?.length === 0 ? 0 : LOOKBACK_DAYS; back > 0; back--) {
    const input = back > 1 ? readDay(archive, addDays(first, -back), { ...selection, currencies }, legs) : eve;
    deriver.next({ ...input, quotes: input.quotes.filter(isUnsettled) });
  }
}

/** Derives the rates on one or more dollar legs, a day at a time. Every published rate comes from here. */
export function* deriveDays<Leg extends DollarLeg>(
  archive: Archive,
  selection: Selection,
  legs: readonly Leg[],
): Generator<DerivedDay<Leg>> {
  const { from = "0000", through = "9999", to = through } = selection;
  const currencies = selection.currencies && new Set(selection.currencies);
  const days = archive.days("quotes").filter((day) => from <= day && day <= to && day <= through);
  if (days.length === 0) return;
  archive.prefetch(archive.days().filter((day) => addDays(days[0]!, -LOOKBACK_DAYS) <= day && day <= to));
  const deriver = new Deriver(legs);
  // Reading a week back costs more than deriving one day, so a single day is read first, to tell which boards need it.
  const single = days.length === 1 ? readDay(archive, days[0]!, selection, legs) : null;
  warmUp(deriver, archive, days[0]!, selection, single?.quotes);
  const officialRates = new CheckedOfficials(archive, currencies, through);
  for (const day of days) {
    const official = officialRates.on(day);
    const depth = archive.read("depth", day, { currencies });
    const context = {
      official,
      unitSteps: new UnitSteps(archive, officialRates.rates, day),
      bookFlags: bookFlags(depth),
    };
    for (const input of single ? [single] : readParts(archive, day, selection, legs)) {
      yield { day, quotes: input.quotes, official, depth, rates: deriver.next(input, context) };
    }
  }
}
