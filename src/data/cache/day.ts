import type { ExchangeDay } from "../../../core/accuracy/exchanges.js";
import { boardPoints, packLasting } from "../../../core/answers/lasting.js";
import { lastObserved } from "../../../core/answers/moves.js";
import { type DayExtremes, dayExtremes } from "../../../core/answers/records.js";
import { type MarketRows, type Row, TABLES } from "../../../core/archive/stored-tables.js";
import { groupBy } from "../../../core/group-by.js";
import { hasFlag } from "../../../core/methods/flags.js";
import { dailyRows, FIXING_HOUR } from "../../../core/rates/daily.js";
import { type DepthDay, depthDays } from "../../../core/rates/daily-depth.js";
import type { DerivedDay } from "../../../core/rates/derive.js";
import { DAILY, RATES, type RateRow, REFERENCE } from "../../../core/rates/derived-tables.js";
import { hasAds } from "../../../core/rates/quoting.js";
import { referenceRows } from "../../../core/rates/reference-rows.js";
import { boardKey, slotsOf } from "../../../core/rates/slots.js";
import type { CheckedOfficial } from "../../../core/rates/suspect-officials.js";
import { type Columns, fromColumns, toColumns } from "../../../core/tables/columns.js";
import { dayStart, HOUR } from "../../../core/time.js";
import type { DollarsFile } from "../../shared/chart-data/files.js";
import { LEGS, type ShownLeg } from "../../shared/chart-data/legs.js";
import type { Entry } from "./entry.js";
import { MONTH_RATES } from "./month-table.js";
import { type BoardSpan, impliedRates, mergeSpans, type PeriodSummary, shownSlot } from "./summary.js";

export interface Day extends DerivedDay<ShownLeg> {
  methods: Row<"methods">[];
  benchmarks: Row<"benchmarks">[];
  exchanges: ExchangeDay[];
}

/** One day's spot benchmarks, and the rates that local exchanges implied. */
export interface SpotDay {
  date: string;
  /** The QCRR fixings and, for every other method and market, the row nearest to the daily fixing's hour. */
  benchmarks: Row<"benchmarks">[];
  exchanges: ExchangeDay[];
}

/** One currency's day on the spot leg, for the month's Arrow files. */
export interface SlotColumns {
  rates: Columns;
  references: Columns;
}

/** The name of the file in a day's digest entry that holds each currency's `SlotColumns`. */
export const SLOT_COLUMNS = "slots";

/** One board's day in the compact reference format, which the site keeps for all time. */
export interface LastingBoard {
  currency: string;
  venue: string;
  /** A `LastingDay`, already serialised, so that a month's file is made by joining strings. */
  json: string;
  extremes: DayExtremes[];
}

/**
 * The summaries of a day, from which its month's cache entries are made. The same entry stores the day's rows apart.
 */
export interface Digest {
  summary: PeriodSummary;
  /** The slots flagged `jump`, by `boardKey`. */
  jumps: Record<ShownLeg, Map<string, number[]>>;
  spot: SpotDay;
  depth: DepthDay[];
  /** Each venue's prices on its USD board. */
  dollars: Map<string, DollarsFile>;
}

/** All of one currency's rows of a day. The cache keeps these for recent days only. */
export interface Detail {
  rates: Record<ShownLeg, RateRow[]>;
  /** The quotes of each board's `shownSlot` in this day. */
  quotes: Row<"quotes">[];
  official: CheckedOfficial | null;
  implied: Row<"benchmarks">[];
  depth: Row<"depth">[];
  methods: Row<"methods">[];
}

export function byLeg<Value>(make: (leg: ShownLeg) => Value): Record<ShownLeg, Value> {
  return Object.fromEntries(LEGS.map((leg) => [leg, make(leg)])) as Record<ShownLeg, Value>;
}

function spansOf(quotes: readonly Row<"quotes">[]): BoardSpan[] {
  return mergeSpans(
    Array.from(slotsOf(quotes), (slot) => {
      const { currency, venue, time } = slot[0]!;
      const quoted = slot.some(hasAds);
      return { currency, venue, first: time, last: time, lastQuoted: quoted ? time : null };
    }),
  );
}

function summaryOf({ day, quotes, rates, official, benchmarks }: Day): PeriodSummary {
  const graph = benchmarks.filter((row) => row.method === "vwap");
  return {
    spans: spansOf(quotes),
    lastAd: lastObserved(rates.spot),
    officials: [...official.values()],
    simulated: [rates.spot, rates.p2p, benchmarks].some((rows) => rows.some((row) => row.origin === "replay")),
    benchmarked: benchmarks.length > 0 ? { from: day, to: day } : null,
    fixings: benchmarks.filter((row) => row.method === "qcrr"),
    graph: graph.filter((row) => row.time === graph.at(-1)!.time),
  };
}

function jumpsOf(rates: readonly RateRow[]): Map<string, number[]> {
  const flagged = rates.filter((row) => hasFlag(row.flags, "jump"));
  return new Map([...groupBy(flagged, boardKey)].map(([key, rows]) => [key, [...new Set(rows.map((r) => r.time))]]));
}

/** Each venue's p2p dollar leg. All currencies share it in a slot and size, so it is taken from the first row. */
function dollarsOf(p2p: readonly RateRow[]): Map<string, DollarsFile> {
  const dollars = new Map<string, DollarsFile>();
  for (const [venue, rows] of groupBy(p2p, (row) => row.venue)) {
    const file: DollarsFile = [];
    for (const [time, slot] of groupBy(rows, (row) => row.time)) {
      for (const [size, [row]] of groupBy(slot, (row) => row.size_usd)) {
        const { dollar_bid: bid, dollar_ask: ask } = row!;
        if (bid !== null || ask !== null) file.push([time, size, bid, ask]);
      }
    }
    dollars.set(venue, file);
  }
  return dollars;
}

function spotDayOf({ day, benchmarks, exchanges }: Day): SpotDay {
  const distance = (row: Row<"benchmarks">): number => Math.abs(row.time - dayStart(day) - FIXING_HOUR * HOUR);
  const markets = groupBy(benchmarks, ({ method, base, quote }) => `${method} ${base} ${quote}`);
  const nearest = new Set(Array.from(markets.values(), (rows) => rows.sort((a, b) => distance(a) - distance(b))[0]));
  return { date: day, benchmarks: benchmarks.filter((row) => row.method === "qcrr" || nearest.has(row)), exchanges };
}

function lastingOf(rates: readonly RateRow[]): LastingBoard[] {
  return [...groupBy(rates, boardKey).values()].flatMap((rows) => {
    const [{ currency, venue }, points] = [rows[0]!, boardPoints(rows)];
    if (points.length === 0) return [];
    return { currency, venue, json: JSON.stringify(packLasting(points)), extremes: dayExtremes(points) };
  });
}

export function writeDigest(entry: Entry, day: Day, now: number): void {
  entry.save("digest", {
    summary: summaryOf(day),
    jumps: byLeg((leg) => jumpsOf(day.rates[leg])),
    spot: spotDayOf(day),
    depth: depthDays(
      day.day,
      day.depth.filter((row) => row.currency !== "USD"),
    ),
    dollars: dollarsOf(day.rates.p2p),
  } satisfies Digest);
  entry.save(
    "daily",
    byLeg((leg) => toColumns(DAILY, dailyRows(day.rates[leg], now))),
  );
  entry.save("lasting", lastingOf(day.rates.spot));
  const slots = Array.from(
    groupBy(day.rates.spot, (row) => row.currency),
    ([currency, rows]): [string, SlotColumns] => [
      currency,
      { rates: toColumns(MONTH_RATES, rows), references: toColumns(REFERENCE, referenceRows(rows)) },
    ],
  );
  entry.saveEach(SLOT_COLUMNS, slots);
}

/** Splits a day by currency. */
export function detailsOf(day: Day): Map<string, Detail> {
  const rates = byLeg((leg) => groupBy(day.rates[leg], (row) => row.currency));
  const implied = impliedRates(day.benchmarks);
  const depth = groupBy(day.depth, (row) => row.currency);
  const methods = groupBy(day.methods, (row) => row.currency);
  return new Map(
    [...groupBy(day.quotes, (row) => row.currency)].map(([currency, quotes]) => {
      const shown = new Map(spansOf(quotes).map((span) => [span.venue, shownSlot(span)]));
      const detail = {
        rates: byLeg((leg) => rates[leg].get(currency)!),
        quotes: quotes.filter((row) => row.time === shown.get(row.venue)),
        official: day.official.get(currency) ?? null,
        implied: implied.get(currency) ?? [],
        depth: depth.get(currency) ?? [],
        methods: methods.get(currency) ?? [],
      };
      return [currency, detail];
    }),
  );
}

type StoredDetail = Omit<Detail, "rates" | keyof MarketRows> & { rates: Record<ShownLeg, Columns> } & Record<
    keyof MarketRows,
    Columns
  >;

export function writeDetails(entry: Entry, day: Day): void {
  const stored = Array.from(detailsOf(day), ([currency, detail]): [string, StoredDetail] => [
    currency,
    {
      ...detail,
      rates: byLeg((leg) => toColumns(RATES, detail.rates[leg])),
      depth: toColumns(TABLES.depth, detail.depth),
      methods: toColumns(TABLES.methods, detail.methods),
    },
  ]);
  entry.saveEach("details", stored);
}

/** Returns a function that reads a currency's `Detail` from an entry, as a list of one or none. */
export function detailReader(entry: Entry): (currency: string) => Detail[] {
  const load = entry.loadEach<StoredDetail>("details");
  return (currency) => {
    const stored = load(currency);
    if (!stored) return [];
    const [depth, methods] = [fromColumns(TABLES.depth, stored.depth), fromColumns(TABLES.methods, stored.methods)];
    return [{ ...stored, rates: byLeg((leg) => fromColumns(RATES, stored.rates[leg])), depth, methods }];
  };
}
