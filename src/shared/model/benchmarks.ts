import type { Row } from "../../../core/archive/stored-tables.js";

export interface Benchmarks {
  /** Every brti and qrtr row of the last 7 days, oldest first. */
  indices: readonly Row<"benchmarks">[];
  /** Every qcrr row of the last 30 days, oldest first. */
  fixings: readonly Row<"benchmarks">[];
  /** The vwap rows of the latest slot that has any. */
  graph: readonly Row<"benchmarks">[];
  /** schema.org Dataset markup; null with no rows. */
  dataset: object | null;
}
