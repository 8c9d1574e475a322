import { PUBLISHERS, type PublisherKey, type SeriesKind } from "../../../core/currencies/publishers.js";
import { groupBy } from "../../../core/group-by.js";
import { factorApart, median } from "../../../core/methods/numbers.js";
import { daysApart, type SeriesValue, standstills } from "../../../core/methods/other-series.js";
import { SourceError } from "../failure.js";
import type { Client } from "../http.js";
import type { SeriesDay, SeriesReader } from "./reader.js";
import { SERIES_READERS } from "./readers.js";

/** A jump by this factor is a change of unit: half of 10, and over twice the largest overnight devaluation. */
const UNIT_FACTOR = 5;
/** A publisher, or one of its series, is stale after this many days without a value. */
const PUBLISHER_SILENCE = 7;
const SERIES_SILENCE = 14;

export interface CheckedSeries {
  /** The days that can be trusted, oldest first within each series. */
  days: (SeriesDay & { kind: SeriesKind })[];
  /** The worst thing wrong with the reply. */
  failure?: SourceError;
}

const levelOf = ({ bid, ask, mid }: SeriesValue): number => mid ?? ask ?? bid!;
const inOtherUnit = (ratio: number): boolean => factorApart(ratio, 1) >= UNIT_FACTOR;

/** Refuses a history that was rescaled as a whole. */
function checkScale(days: readonly SeriesDay[], { first }: SeriesReader, stored: readonly SeriesDay[]): void {
  const held = new Map(stored.map((day) => [day.date + day.series, levelOf(day)]));
  for (const [series, own] of groupBy(days, (day) => day.series)) {
    const ratios = own.flatMap((day) => {
      const known = held.get(day.date + series) ?? (day.date === first.date ? first.rate : undefined);
      return known === undefined ? [] : levelOf(day) / known;
    });
    // A reply that shares no day with the archive must at least continue it.
    const last = stored.findLast((day) => day.series === series);
    const ratio = median(ratios) ?? (last ? levelOf(own[0]!) / levelOf(last) : 1);
    if (inOtherUnit(ratio)) {
      throw new SourceError("absurd", `${series} is ${Number(ratio.toPrecision(2))} times what it was: another unit?`);
    }
  }
}

/** Drops a series' days from a jump that looks like a change of unit, until the series jumps back. */
function inFirstUnit<Day extends SeriesDay>(days: readonly Day[]): Day[] {
  let scale = 1;
  return days.filter((day, i) => {
    const step = levelOf(day) / levelOf(days[i - 1] ?? day);
    if (inOtherUnit(step)) scale *= step;
    if (!inOtherUnit(scale)) scale = 1;
    return scale === 1;
  });
}

/** What is wrong with a series today, if anything. Earlier faults were reported when they occurred. */
function presentFault(
  series: string,
  kind: SeriesKind,
  { sent, kept }: Record<"sent" | "kept", readonly SeriesDay[]>,
  today: string,
): SourceError | undefined {
  const last = kept.findLast(({ date }) => date <= today);
  if (!last) return new SourceError("stale", `no day of ${series}`);
  if (sent.at(-1) !== kept.at(-1)) {
    const [from, to] = [kept.at(-1)!, sent.at(-1)!].map(levelOf);
    return new SourceError("absurd", `${series} leapt from ${from} to ${to} after ${kept.at(-1)!.date}: another unit?`);
  }
  if (daysApart(last.date, today) > SERIES_SILENCE) return new SourceError("stale", `${series} ends on ${last.date}`);
  const still = standstills(kept.filter(({ date }) => date <= today)).at(-1);
  if (kind === "official" || still?.at(-1) !== last) return undefined;
  return new SourceError("stale", `${series} has not changed since ${still[0]!.date}`);
}

/** Asks a publisher for its history, and checks it against itself and against the days `stored` from it before. */
export async function readPublisher(
  client: Client,
  key: PublisherKey,
  today: string,
  stored: () => readonly SeriesDay[] = () => [],
): Promise<CheckedSeries> {
  const kinds = new Map<string, SeriesKind>(Object.entries(PUBLISHERS[key].series));
  const priced = (await SERIES_READERS[key].read(client)).filter((day) => kinds.has(day.series) && levelOf(day));
  if (priced.length === 0) throw new SourceError("shape", "no day of any series");
  const unique = [...new Map(priced.map((day) => [day.date + day.series, day])).values()];
  unique.sort((a, b) => Number(a.date > b.date) - Number(a.date < b.date));

  const series = [...kinds].map(([name, kind]) => {
    const sent = unique.filter((day) => day.series === name);
    const kept = inFirstUnit(sent);
    return { days: kept.map((day) => ({ ...day, kind })), fault: presentFault(name, kind, { sent, kept }, today) };
  });
  const days = series.flatMap((one) => one.days);
  checkScale(days, SERIES_READERS[key], stored());

  const faults = series.flatMap(({ fault }) => fault ?? []);
  const newest = unique.findLast(({ date }) => date <= today)?.date;
  if (newest && daysApart(newest, today) > PUBLISHER_SILENCE) {
    faults.unshift(new SourceError("stale", `nothing since ${newest}`));
  }
  return { days, failure: faults.find(({ kind }) => kind === "absurd") ?? faults[0] };
}
