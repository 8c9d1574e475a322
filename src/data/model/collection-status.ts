import type { Archive } from "../../../core/archive/archive.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { PUBLISHERS } from "../../../core/currencies/publishers.js";
import { groupBy } from "../../../core/group-by.js";
import { dayOf, SLOT, slotOf } from "../../../core/time.js";
import { type Outcome, type PublisherStatus, type Status, WEEK_SLOTS } from "../../shared/model/status.js";
import type { OtherSeriesFiles } from "./other-series.js";

/** The status page lists at most this many failures. One failure can name many currencies. */
const FAILURES_SHOWN = 20;

const isSettled = ({ outcome }: Row<"passes">): boolean => ["ok", "empty", "unlisted"].includes(outcome);

/**
 * Counts a slot's currencies by outcome. Where the slot was run again, the run that succeeded counts, or else the last.
 */
function countOutcomes(passes: readonly Row<"passes">[]): Partial<Record<Outcome, number>> {
  const counts: Partial<Record<Outcome, number>> = {};
  for (const runs of groupBy(passes, (pass) => pass.currency).values()) {
    const { outcome } = runs.findLast(isSettled) ?? runs.findLast((run) => run.outcome !== "skipped") ?? runs[0]!;
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}

/** How each source fared in the week up to `now`. `passes` are the last week of the archive's log, oldest first. */
export function passesOf(
  archive: Archive,
  passes: readonly Row<"passes">[],
  now: number,
): Pick<Status, "from" | "sources" | "failed" | "failures"> {
  // The current slot may still be being collected, so it counts only once it has a pass.
  const last = Math.max(slotOf(now) - SLOT, slotOf(passes.at(-1)?.time ?? 0));
  // The week is shortened only if the whole log begins within it. An outage at the week's start must show as a gap.
  const begins = passes.length > 0 && archive.days("passes")[0] === dayOf(passes[0]!.time);
  const from = Math.max(last - (WEEK_SLOTS - 1) * SLOT, begins ? slotOf(passes[0]!.time) : 0);
  const length = (last - from) / SLOT + 1;
  const sources = [...groupBy(passes, (pass) => pass.source)].map(([source, rows]) => {
    const bySlot = groupBy(rows, (row) => (slotOf(row.time) - from) / SLOT);
    return { source, slots: Array.from({ length }, (_, i) => (bySlot.has(i) ? countOutcomes(bySlot.get(i)!) : null)) };
  });
  const failed = passes.filter(({ outcome }) => outcome === "failed" || outcome === "partial");
  const newest = failed.toSorted((a, b) => b.observed_at - a.observed_at);
  const alike = groupBy(newest, ({ time, source, cause }) => `${time} ${source} ${cause}`);
  return {
    from,
    sources: sources.sort((a, b) => (a.source < b.source ? -1 : 1)),
    failed: { passes: failed.length, slots: new Set(failed.map(({ time }) => slotOf(time))).size },
    failures: [...alike.values()].slice(0, FAILURES_SHOWN),
  };
}

export function correctionsOf(archive: Archive): Status["corrections"] {
  const all = archive.corrections();
  const undone = new Set(all.map(({ undoes }) => undoes));
  return all.map((correction) => ({ ...correction, undone: undone.has(correction.id) })).reverse();
}

/** The publishers that have rows in the archive, or were asked in these passes. */
export function publishersOf(others: OtherSeriesFiles, passes: readonly Row<"passes">[]): PublisherStatus[] {
  return Object.entries(PUBLISHERS).flatMap(([key, { name, url, currency }]) => {
    const own = others.of(currency)?.series.filter(({ publisher }) => publisher === name) ?? [];
    const lastDate =
      own
        .map(({ latest }) => latest.date)
        .sort()
        .at(-1) ?? null;
    const lastAsked = passes.findLast(({ source, outcome }) => source === key && outcome !== "skipped") ?? null;
    return lastDate || lastAsked ? { key, name, url, currency, lastDate, lastAsked } : [];
  });
}
