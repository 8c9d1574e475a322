import type { Archive } from "../archive/archive.js";
import type { DollarLeg } from "../methods/dollar-leg.js";
import type { AnyRow } from "../tables/schema.js";
import type { Range } from "./range.js";

/** Which rows of a table are wanted. */
export interface RowFilter extends Range {
  currencies?: readonly string[];
  venues?: readonly string[];
  dollarLeg: DollarLeg;
  /** The current time. It decides only which rows are provisional, and which dates of a series are in the future. */
  now: number;
  /** A day of half-hourly rows may come in several batches, which is faster. */
  inParts?: boolean;
}

/** Counts an export's rows, for its notes. In a table that summarises rates, all but `rows` count those rates. */
export class Tally {
  rows = 0;
  inputs = 0;
  atPar = 0;
  simulated = 0;

  note(rows: readonly AnyRow[]): void {
    this.inputs += rows.length;
    for (const row of rows) {
      if (row.dollar_leg === "par") this.atPar++;
      if (row.origin === "replay") this.simulated++;
    }
  }
}

/** Gives a table's rows in key order, in batches that are small enough to hold. */
export type TableReader = (archive: Archive, filter: RowFilter, tally: Tally) => Iterable<AnyRow[]>;

/** The rows, in order of time, that lie in a range. Rows with no time all do. */
export function rowsInRange<Item extends AnyRow>(rows: Item[], { from, to }: Range): Item[] {
  const inside = (row: Item | undefined): boolean => {
    const time = row?.time as number | undefined;
    return time === undefined || (from <= time && time <= to);
  };
  return inside(rows[0]) && inside(rows.at(-1)) ? rows : rows.filter(inside);
}

/** Whether any of a row's names is wanted. With no list, every name is. */
export function isWanted(names: readonly string[], wanted: readonly string[] | undefined): boolean {
  return wanted?.some((name) => names.includes(name)) ?? true;
}
