import { groupBy } from "../group-by.js";
import type { AnyRow } from "../tables/schema.js";
import { dayOf } from "../time.js";
import type { Archive } from "./archive.js";
import { assertStorable } from "./check-row.js";
import type { MarketRows } from "./stored-tables.js";
import { bookKey, differ, methodsKey, newestVersions } from "./versions.js";

const MARKET_TABLES = ["depth", "methods"] as const;
type MarketTable = (typeof MARKET_TABLES)[number];
type ByBook = Record<MarketTable, Map<string, AnyRow[]>>;

function byBook(rowsOf: (table: MarketTable) => readonly AnyRow[]): ByBook {
  const [depth, methods] = MARKET_TABLES.map((table) => groupBy(newestVersions(table, rowsOf(table)), bookKey));
  return { depth: depth!, methods: methods! };
}

/** One day's imported depth and payment methods. A book's rows are added, replaced or refused with its quotes. */
export class ImportedMarket {
  private readonly given: ByBook;
  private readonly shown: ByBook;

  constructor(archive: Archive, rows: MarketRows) {
    for (const table of MARKET_TABLES) assertStorable(table, rows[table]);
    const first = rows.depth[0];
    const currencies = new Set(rows.depth.map(({ currency }) => currency));
    this.given = byBook((table) => rows[table]);
    this.shown = byBook((table) => (first ? archive.read(table, dayOf(first.time), { currencies }) : []));
  }

  /** Whether the file and the archive differ on a quote's book. Depth that the archive lacks counts if `adding`. */
  differs(quote: AnyRow, adding: boolean): boolean {
    return MARKET_TABLES.some((table) => {
      const [old, given = []] = [this.shown, this.given].map((rows) => rows[table].get(bookKey(quote)));
      if (!old) return adding && table === "depth" && given.length > 0;
      return old.length !== given.length || old.some((row, i) => differ(table, row, given[i]!));
    });
  }

  /**
   * For each table, the rows to add to the days' folders, and the rows for the correction that holds the `superseding`
   * quotes. A book with `refused` quotes gives no rows, since its stored quotes come from another observation.
   */
  split(superseding: readonly AnyRow[], refused: readonly AnyRow[]): [MarketTable, AnyRow[], AnyRow[]][] {
    const [corrected, left] = [new Set(superseding.map(bookKey)), new Set(refused.map(bookKey))];
    const standing = [...this.shown.methods].filter(([book]) => !corrected.has(book));
    const periods = new Set(standing.map(([, [row]]) => methodsKey(row!)));
    return MARKET_TABLES.map((table) => {
      const [added, replacing]: [AnyRow[], AnyRow[]] = [[], []];
      for (const [book, rows] of this.given[table]) {
        if (left.has(book) || (table === "methods" && periods.has(methodsKey(rows[0]!)))) continue;
        if (table === "methods") periods.add(methodsKey(rows[0]!));
        if (corrected.has(book)) replacing.push(...rows);
        else if (!this.shown[table].has(book)) added.push(...rows);
      }
      return [table, added, replacing];
    });
  }
}
