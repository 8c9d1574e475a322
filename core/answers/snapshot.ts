import { hasFlag } from "../methods/flags.js";
import { gradeOf } from "../methods/grade.js";
import type { Move } from "../methods/move.js";
import type { RateRow } from "../rates/derived-tables.js";
import { type BoardReference, referenceOf } from "../rates/reference-rows.js";
import { rangeBeside, shownSize } from "./headline.js";
import { moveOnDay } from "./moves.js";

/** One slot of one board, on one dollar leg. */
export interface Snapshot {
  /** One for each size, smallest first. */
  rows: readonly RateRow[];
  /** The reference mid with its sides, range, grade and premium. Null where no size is usable. */
  graded: BoardReference | null;
  /** The move over the previous 24 hours. Null for a stale rate, and across a change of unit. */
  move: Move | null;
}

/** A board's slot at `time`, as it stood when it was the newest. `rates` are that board's, in key order. */
export function snapshotOf(rates: readonly RateRow[], time: number): Snapshot {
  const rows = rates.filter((row) => row.time === time);
  return { rows, graded: referenceOf(rows), move: moveOnDay(rates, time, time) };
}

/** The size that a board's chart first shows. Null means the reference, which is shown unless no size is usable. */
export function openingSize({ rows, graded }: Snapshot): number | null {
  return graded ? null : shownSize(rows).size_usd;
}

/** The rate to show beside the headline's prices. */
export function shownRate({ rows, graded }: Snapshot): BoardReference | null {
  return graded && rangeBeside(rows, graded);
}

/** Why a loose rate is not firm. */
export function whyLoose(rate: BoardReference): "apart" | "frozen" | "few" {
  if (gradeOf({ ...rate, deep: true }) !== "firm") return "apart";
  return hasFlag(rate.flags, "frozen") ? "frozen" : "few";
}
