import type { Archive } from "../../core/archive/archive.js";
import type { Row } from "../../core/archive/stored-tables.js";
import { BOARD_NAMES } from "../../core/currencies/venues.js";
import { groupBy } from "../../core/group-by.js";
import { hasAds } from "../../core/rates/quoting.js";
import type { Settings } from "../../core/settings.js";
import { DAY, dayOf, daysBetween, formatTime, HOUR, SLOT, slotOf } from "../../core/time.js";
import { weekTo } from "../collect/official-days.js";
import { isDone } from "../collect/plan.js";
import { slump } from "./slump.js";
import { starvedCurrencies, UNTRIED_HOURS, unaskedCurrencies } from "./untried.js";

export interface Share {
  collected: number;
  expected: number;
}

/** The last 24 hours of collection. */
export interface Health {
  /** The newest observation of any ad. */
  newest: string | null;
  ageHours: number | null;
  slots: Share;
  /** Of the pairs of a currency and a slot that were requested, those that some board answered. */
  currencies: Share;
  boards: Record<string, Share>;
  /** Slots with a spot dollar leg. */
  spot: Share;
  /** The date of the newest official rate in force. */
  official: string | null;
  failures: { source: string; kind: string; count: number; example: string }[];
  /** By board: the currencies that passes keep skipping. */
  starved: Record<string, string[]>;
  /** Listed currencies that the passes leave out. `--currencies` may have told them to. */
  unasked: string[];
  /** The health thresholds that are breached, in plain words. */
  problems: string[];
}

/** A source's failure becomes a problem once it has lasted this many passes. Until then it may be temporary. */
const LASTING = 4;

export function percent({ collected, expected }: Share): string {
  return expected === 0 ? "none due" : `${Math.round((100 * collected) / expected)}%`;
}

function newestAd(archive: Archive, days: readonly string[]): number | null {
  for (const day of days.slice(-7).reverse()) {
    const newest = archive
      .read("quotes", day)
      .reduce((max, row) => (hasAds(row) ? Math.max(max, row.observed_at) : max), 0);
    if (newest > 0) return newest;
  }
  return null;
}

/** The last day of the week with an official rate. It reads newest first, so a sparse checkout fetches few days. */
function newestOfficial(archive: Archive, today: string): string | null {
  return weekTo(today).findLast((day) => archive.read("official", day).length > 0) ?? null;
}

/** The share of currencies collected, each counted once a slot. An attempt that the deadline cut off is not counted. */
function shareOf(entries: readonly Row<"passes">[]): Share {
  const asked = entries.filter((entry) => entry.outcome !== "unlisted" && !entry.cause?.startsWith("deadline"));
  const attempts = [...groupBy(asked, (entry) => `${entry.time} ${entry.currency}`).values()];
  return { collected: attempts.filter((tries) => tries.some(isDone)).length, expected: attempts.length };
}

function failuresOf(log: readonly Row<"passes">[]): Health["failures"] {
  const kindOf = (entry: Row<"passes">): string => entry.cause?.split(":")[0] ?? entry.outcome;
  const failed = log.filter((entry) => !isDone(entry));
  return [...groupBy(failed, (entry) => `${entry.source} ${kindOf(entry)}`).values()]
    .map((entries) => {
      const last = entries.at(-1)!;
      return { source: last.source, kind: kindOf(last), count: entries.length, example: last.cause ?? "" };
    })
    .sort((a, b) => b.count - a.count);
}

function problemsOf(
  health: Omit<Health, "problems">,
  log: readonly Row<"passes">[],
  limits: Settings["health"],
): string[] {
  const below = (share: Share, least: number): boolean => share.collected < least * share.expected;
  const floor = (least: number): string => `the least allowed is ${Math.round(100 * least)}%`;
  const passes = (entries: readonly Row<"passes">[]): number => new Set(entries.map((entry) => entry.time)).size;
  const problems: string[] = [];
  if (health.ageHours === null) problems.push("No ad has been collected.");
  else if (health.ageHours > limits.maxAgeHours) {
    problems.push(`The newest ad is ${health.ageHours} hours old; the most allowed is ${limits.maxAgeHours}.`);
  }
  if (limits.minSlotShare !== undefined && below(health.slots, limits.minSlotShare)) {
    problems.push(`${percent(health.slots)} of slots were collected; ${floor(limits.minSlotShare)}.`);
  }
  if (below(health.currencies, limits.minCurrencyShare)) {
    problems.push(`${percent(health.currencies)} of currencies were collected; ${floor(limits.minCurrencyShare)}.`);
  }
  for (const [board, share] of Object.entries(health.boards)) {
    const entries = log.filter((entry) => entry.source === board && entry.currency !== null);
    const sinceAds = entries.slice(entries.findLastIndex((entry) => entry.outcome === "ok") + 1);
    if (passes(sinceAds) > LASTING) problems.push(`${board} has given no ad in its last passes.`);
    else if (passes(entries) >= LASTING && below(share, limits.minCurrencyShare)) {
      problems.push(`${board} gave ${percent(share)} of its currencies; ${floor(limits.minCurrencyShare)}.`);
    }
  }
  for (const [board, currencies] of Object.entries(health.starved)) {
    problems.push(`${board} has not been asked for ${currencies.join(", ")} in ${UNTRIED_HOURS} hours.`);
  }
  if (passes(log) >= LASTING && health.official === null) problems.push("No official rate is less than a week old.");
  if (passes(log) >= LASTING && health.spot.collected === 0) problems.push("No slot has a spot dollar leg.");
  return problems;
}

/** Judges the 24 hours up to `now`. The running slot counts only once it has quotes. */
export function assessHealth(
  archive: Archive,
  now: number,
  limits: Settings["health"],
  listed: readonly string[] = [],
): Health {
  const start = slotOf(now) - DAY + SLOT;
  const inWindow = ({ time }: { time: number }): boolean => time >= start && time <= now;
  const recent = <Name extends "quotes" | "passes" | "levels">(table: Name): Row<Name>[] =>
    daysBetween(dayOf(start), dayOf(now))
      .flatMap((day) => archive.read(table, day))
      .filter((row) => inWindow(row as { time: number }));
  const quoteDays = archive.days("quotes").filter((day) => day <= dayOf(now));
  const slots = new Set(recent("quotes").map((row) => row.time));
  // A new archive is not blamed for the slots before its first.
  const first = (quoteDays[0] ?? "9") < dayOf(start) ? start : Math.min(...slots, slotOf(now));
  const due = (slotOf(now) - first) / SLOT + (slots.has(slotOf(now)) ? 1 : 0);
  const log = recent("passes");
  const onBoards = log.filter((entry) => entry.currency !== null && BOARD_NAMES.some((name) => name === entry.source));
  const newest = newestAd(archive, quoteDays);
  const health = {
    newest: newest === null ? null : formatTime(newest),
    ageHours: newest === null ? null : Math.max(0, Math.round((10 * (now - newest)) / HOUR) / 10),
    slots: { collected: slots.size, expected: due },
    currencies: shareOf(onBoards),
    boards: Object.fromEntries(
      [...groupBy(onBoards, (entry) => entry.source)].map(([name, rows]) => [name, shareOf(rows)]),
    ),
    spot: { collected: new Set(recent("levels").map((row) => row.time)).size, expected: slots.size },
    official: newestOfficial(archive, dayOf(now)),
    failures: failuresOf(log),
    starved: starvedCurrencies(onBoards, now),
    unasked: unaskedCurrencies(onBoards, now, listed),
  };
  const worse = limits.minSlotShare === undefined ? slump(archive, start, slots.size) : [];
  return { ...health, problems: [...problemsOf(health, log, limits), ...worse] };
}
