import type { Archive } from "../../../core/archive/archive.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { addDays } from "../../../core/time.js";
import { WEEK } from "../cache/standing.js";

/** A table's rows of the 7 days up to its newest, oldest first. */
export function lastWeek<Name extends "passes" | "benchmarks">(archive: Archive, table: Name): Row<Name>[] {
  const all = archive.days(table);
  const days = all.filter((day) => day >= addDays(all.at(-1)!, -7));
  archive.prefetch(days);
  const rows = days.flatMap((day) => archive.read(table, day));
  const timeOf = (row: Row<Name>): number => (row as { time: number }).time;
  return rows.filter((row) => timeOf(row) > timeOf(rows.at(-1)!) - WEEK);
}
