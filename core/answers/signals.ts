import { groupBy } from "../group-by.js";
import { officialAt, premiumAt } from "../methods/daily-signals.js";
import { episodesOf } from "../methods/episodes.js";
import { GRADES } from "../methods/grade.js";
import { type Finding, SIGNAL_DETAILS, SIGNAL_KINDS, SIGNAL_RULES } from "../methods/signal-rules.js";
import { isUnusual } from "../methods/slot-signals.js";
import { usualAt } from "../methods/usual.js";
import { RATES } from "../rates/derived-tables.js";
import type { KnownOfficial } from "../rates/first-officials.js";
import { boardKey } from "../rates/slots.js";
import { compareBy, type RowOf, type TableSchema } from "../tables/schema.js";
import { DAY, formatTime, slotOf } from "../time.js";
import type { BoardDay, Sighting } from "./board-days.js";
import { compareVenues } from "./leading.js";

const { currency, origin } = RATES.columns;
const change = { type: "number", unit: "fraction" } as const;

export const SIGNALS = {
  name: "signals",
  description: "Each episode in which a currency's market did something unusual.",
  columns: {
    time: { type: "time", description: "The first slot that showed it, in UTC" },
    currency,
    venue: { type: "text", nullable: true, description: "The P2P board of that slot. Missing for official" },
    kind: { type: "text", values: SIGNAL_KINDS, description: "move, spread, depth, premium or official" },
    change: { ...change, description: "to / from - 1 or, for spread and premium, to - from" },
    from: { type: "number", description: "The rate, spread, count of ads or premium before" },
    to: { type: "number", description: "The same in the first slot" },
    peak_time: { type: "time", description: "The slot of the episode's largest change, in UTC" },
    peak_change: { ...change, description: "That change" },
    ended: {
      type: "time",
      nullable: true,
      description: "24 hours after its last slot, in UTC. Missing while it is open",
    },
    detail: { type: "text", values: SIGNAL_DETAILS, description: `What happened: ${SIGNAL_DETAILS.join(", ")}` },
    grade: { type: "text", values: GRADES, nullable: true, description: "The grade of the first slot's reference" },
    origin,
    id: { type: "text", description: "A name that never changes" },
  },
  key: ["time", "currency", "kind", "detail"],
} as const satisfies TableSchema;

export type Signal = RowOf<typeof SIGNALS>;

/** A slot in which a signal rule fired. Hits of one kind under 24 hours apart are merged into one signal. */
export type Hit = Finding & Sighting & { currency: string; venue: string | null };

/** How many earlier days `hitsOn` needs, to know what is usual for a board. */
export const HABIT_DAYS = SIGNAL_RULES.usual.days + 1;

function premiumHit(days: readonly BoardDay[], { start, opening }: BoardDay): (Finding & Sighting)[] {
  const premiums: BoardDay["premium"][] = Array(HABIT_DAYS).fill(null);
  for (const day of days) if (day.start < start) premiums[HABIT_DAYS - (start - day.start) / DAY] = day.premium;
  const found = opening && premiumAt(premiums, opening.time);
  const simulated = premiums.some((day) => day?.simulated);
  return found ? [{ ...found, ...opening, origin: simulated ? "replay" : opening.origin }] : [];
}

/** The recent days of each board that was read on the day at `start`, ending with that day. */
function boardsOn(all: readonly BoardDay[], start: number): BoardDay[][] {
  const known = all.filter((day) => start - HABIT_DAYS * DAY <= day.start && day.start <= start);
  return [...groupBy(known, boardKey).values()].filter((days) => days.at(-1)!.start === start);
}

/**
 * The hits of the day at `start`, oldest first. `all` holds the boards' days for that day and the HABIT_DAYS before it,
 * oldest first. `steps` pairs each central bank rate that became known that day with the rate before it: [from, to].
 */
export function hitsOn(
  start: number,
  all: readonly BoardDay[],
  steps: readonly [KnownOfficial, KnownOfficial][],
): Hit[] {
  const hits = boardsOn(all, start).flatMap((days): Hit[] => {
    const day = days.at(-1)!;
    const unusual = day.candidates.filter((found) => isUnusual(found, usualAt(days, found.time)));
    return [...unusual, ...premiumHit(days, day)].map((found) => ({
      ...found,
      currency: day.currency,
      venue: day.venue,
    }));
  });
  for (const [from, to] of steps) {
    const found = officialAt(from.rate, to.rate, slotOf(to.known));
    const origin = from.origin === "replay" ? from.origin : to.origin;
    if (found) hits.push({ ...found, currency: to.currency, venue: null, grade: null, origin });
  }
  return hits.sort((a, b) => a.time - b.time || compareVenues(a.venue ?? "", b.venue ?? ""));
}

/** How many days before a day `stirringOn` needs. */
export const STIRRING_DAYS = SIGNAL_RULES.premium.held + 1;

/** A cheap filter: the currencies that could have a hit on the day at `start`, whatever is usual for their boards. */
export function stirringOn(start: number, all: readonly BoardDay[]): string[] {
  return boardsOn(all, start).flatMap((days) => {
    const [eve, earlier] = [1, STIRRING_DAYS].map(
      (back) => days.find((day) => day.start === start - back * DAY)?.premium,
    );
    return days.at(-1)!.candidates.length > 0 || (eve && earlier && eve.clear !== earlier.clear)
      ? days[0]!.currency
      : [];
  });
}

/** Merges hits into signals, in key order. `newest` is the archive's newest slot. */
export function signalsOf(hits: readonly Hit[], newest: number): Signal[] {
  const named = episodesOf(hits, newest).map((episode) => {
    const { time, currency, kind, detail, origin } = episode;
    const id = `${origin === "replay" ? "simulated-" : ""}${formatTime(time).replace(/[-:]/g, "")}-${currency}-${kind}-${detail}`;
    return { ...episode, id };
  });
  return named.sort(compareBy(SIGNALS.key));
}
