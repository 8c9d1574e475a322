import type { Archive } from "../../../core/archive/archive.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { PUBLISHERS } from "../../../core/currencies/publishers.js";
import { groupBy } from "../../../core/group-by.js";
import { SLOT, slotOf } from "../../../core/time.js";
import type { Outcome, PublisherStatus, Status } from "../../shared/model/status.js";
import type { OtherSeriesFiles } from "./other-series.js";

const FAILURES_SHOWN = 20;

const isSettled = ({ outcome }: Row<"passes">): boolean => ["ok", "empty", "unlisted"].includes(outcome);

/** A slot may be run again to fill its gaps. What counts is the run that succeeded, or else the last. */
function countOutcomes(passes: readonly Row<"passes">[]): Partial<Record<Outcome, number>> {
  const counts: Partial<Record<Outcome, number>> = {};
  for (const runs of groupBy(passes, (pass) => pass.currency).values()) {
    const { outcome } = runs.findLast(isSettled) ?? runs.findLast((run) => run.outcome !== "skipped") ?? runs[0]!;
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  return counts;
}

/** How each source fared in these passes, which come oldest first. */
export function passesOf(
  passes: readonly Row<"passes">[],
  latest: number | null,
): Pick<Status, "from" | "sources" | "failures"> {
  if (passes.length === 0) return { from: latest ?? 0, sources: [], failures: [] };
  const from = slotOf(passes[0]!.time);
  const length = (slotOf(passes.at(-1)!.time) - from) / SLOT + 1;
  const sources = [...groupBy(passes, (pass) => pass.source)].map(([source, rows]) => {
    const bySlot = groupBy(rows, (row) => (slotOf(row.time) - from) / SLOT);
    return { source, slots: Array.from({ length }, (_, i) => (bySlot.has(i) ? countOutcomes(bySlot.get(i)!) : null)) };
  });
  const failures = passes
    .filter(({ outcome }) => outcome === "failed" || outcome === "partial")
    .sort((a, b) => b.observed_at - a.observed_at)
    .slice(0, FAILURES_SHOWN);
  return { from, sources: sources.sort((a, b) => (a.source < b.source ? -1 : 1)), failures };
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
