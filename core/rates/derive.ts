import type { Archive } from "../archive/archive.js";
import type { Row } from "../archive/stored-tables.js";
import { cached } from "../cached.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import { JUMP_HISTORY, JUMP_MAX_AGE } from "../methods/flags.js";
import { referenceMid } from "../methods/rate.js";
import { addDays, DAY } from "../time.js";
import { BoardTracker, type DayContext } from "./board-tracker.js";
import { bookFlags } from "./depth-rows.js";
import type { RateRow } from "./derived-tables.js";
import { type LegLookup, PAR, p2pLegs, spotLegs } from "./legs.js";
import { slotsOf } from "./slots.js";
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
  /** A day may come as several parts of whole slots. That is faster, for a reader that keeps no rows. */
  inParts?: boolean;
}

export interface DerivedDay<Leg extends DollarLeg> {
  day: string;
  /** The observations behind the rates, in key order, without USD. `quotes[i]` is behind `rates[leg][i]`. */
  quotes: Row<"quotes">[];
  /** The official rate in force, by currency. */
  official: Map<string, CheckedOfficial>;
  rates: Record<Leg, RateRow[]>;
}

interface DayInput {
  quotes: Row<"quotes">[];
  legOf: Record<DollarLeg, LegLookup>;
}

function* levelsBefore(archive: Archive, day: string): Generator<Row<"levels">[]> {
  for (let back = 1; back <= LOOKBACK_DAYS; back++) yield archive.read("levels", addDays(day, -back));
}

/** A day's input: whole, or with `inParts` perhaps in several. */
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

/** Every series of one dollar leg. */
class Deriver {
  private readonly series = new Map<string, BoardTracker>();

  constructor(readonly leg: DollarLeg) {}

  next({ quotes, legOf }: DayInput, day?: DayContext): RateRow[] {
    const rates: RateRow[] = [];
    for (const slot of slotsOf(quotes)) {
      const tracker = cached(this.series, slot[0]!.currency + slot[0]!.venue, () => new BoardTracker());
      rates.push(...tracker.next(slot, legOf[this.leg], day));
    }
    return rates;
  }
}

/**
 * The earlier quotes that decide the flags of some days, oldest first, so that a range has the flags of a whole export.
 * The day before settles every series that had enough mids in it; only the others are read further back.
 */
function* history(
  archive: Archive,
  days: readonly string[],
  selection: Selection,
  legs: readonly DollarLeg[],
): Generator<DayInput> {
  const first = days[0]!;
  const eve = readDay(archive, addDays(first, -1), selection, legs);
  const mids = new Map<string, number>();
  for (const leg of legs) {
    for (const slot of slotsOf(new Deriver(leg).next(eve))) {
      const key = leg + slot[0]!.currency + slot[0]!.venue;
      if (referenceMid(slot) !== null) mids.set(key, (mids.get(key) ?? 0) + 1);
    }
  }
  const unsettled = ({ currency, venue }: Row<"quotes">): boolean =>
    legs.some((leg) => (mids.get(leg + currency + venue) ?? 0) < JUMP_HISTORY);
  // Reading back costs more than deriving one day does, so a lone day first says which currencies need it.
  const waiting = days.length === 1 ? readDay(archive, first, selection, []).quotes.filter(unsettled) : null;
  const currencies = waiting ? [...new Set(waiting.map((row) => row.currency))] : selection.currencies;
  for (let back = waiting?.length === 0 ? 0 : LOOKBACK_DAYS; back > 1; back--) {
    const input = readDay(archive, addDays(first, -back), { ...selection, currencies }, legs);
    yield { ...input, quotes: input.quotes.filter(unsettled) };
  }
  yield eve;
}

/** Derives the rates on one or more dollar legs, a day at a time. Every published rate comes from here. */
export function* deriveDays<Leg extends DollarLeg>(
  archive: Archive,
  selection: Selection,
  legs: readonly Leg[],
): Generator<DerivedDay<Leg>> {
  const { from = "0000", through = "9999", to = through, currencies } = selection;
  const days = archive.days("quotes").filter((day) => from <= day && day <= to && day <= through);
  if (days.length === 0) return;
  archive.prefetch(archive.days().filter((day) => addDays(days[0]!, -LOOKBACK_DAYS) <= day && day <= to));
  const derivers = legs.map((leg) => new Deriver(leg));
  for (const input of history(archive, days, selection, legs)) for (const deriver of derivers) deriver.next(input);
  const officialRates = new CheckedOfficials(archive, currencies && new Set(currencies), through);
  for (const day of days) {
    const official = officialRates.on(day);
    const depth = archive.read("depth", day, { currencies: currencies && new Set(currencies) });
    const context = { official, unitSteps: new UnitSteps(archive, day), bookFlags: bookFlags(depth) };
    for (const input of readParts(archive, day, selection, legs)) {
      const rates = Object.fromEntries(derivers.map((deriver) => [deriver.leg, deriver.next(input, context)]));
      yield { day, quotes: input.quotes, official, rates: rates as Record<Leg, RateRow[]> };
    }
  }
}
