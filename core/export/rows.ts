import type { Archive } from "../archive/archive.js";
import type { AnyRow } from "../tables/schema.js";
import { type ExportTable, REGISTRY } from "./export-tables.js";
import { type RowFilter, Tally } from "./query.js";

export { Tally } from "./query.js";

export interface Query extends RowFilter {
  table: ExportTable;
}

/**
 * A table's rows in key order, in non-empty batches of a day or a month. A row may have more fields than the table has
 * columns. A daily or monthly table includes the whole of every day or month that the range touches.
 */
export function* queryDays(archive: Archive, query: Query, tally: Tally = new Tally()): Generator<AnyRow[]> {
  for (const rows of REGISTRY[query.table].read(archive, query, tally)) {
    tally.rows += rows.length;
    if (rows.length > 0) yield rows;
  }
}
