import type { AnyRow } from "../tables/schema.js";
import { type Extent, timeOfRow, venuesOfRow } from "./corrections.js";
import type { CorrectableTable } from "./stored-tables.js";

/** Counts the rows that a correction covers, and collects their span of time, currencies and venues. */
export class RowSummary {
  rows = 0;
  from = Number.POSITIVE_INFINITY;
  to = 0;
  lastFetched = 0;
  readonly currencies = new Set<string>();
  readonly venues = new Set<string>();

  add(row: AnyRow): void {
    this.rows++;
    this.from = Math.min(this.from, timeOfRow(row));
    this.to = Math.max(this.to, timeOfRow(row));
    this.lastFetched = Math.max(this.lastFetched, Number(row.fetched_at ?? 0));
    this.currencies.add(row.currency as string);
    for (const name of venuesOfRow(row)) this.venues.add(name);
  }

  /** The smallest extent that holds the rows. */
  extent(table: CorrectableTable): Extent {
    const words = (names: Set<string>): string => [...names].sort().join(" ");
    return { table, from: this.from, to: this.to, currencies: words(this.currencies), venues: words(this.venues) };
  }
}
