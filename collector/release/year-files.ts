import { join } from "node:path";
import { cached } from "../../core/cached.js";
import { groupBy } from "../../core/group-by.js";
import type { AnyRow } from "../../core/tables/schema.js";
import { RELEASE_TABLES, type ReleaseTable, WHOLE_CSV } from "./release-tables.js";
import { TableFile } from "./table-file.js";
import type { ReleaseYear } from "./years.js";

/** Where a year's segment of a CSV file waits for those of the other years. */
export const segmentPath = (folder: string, name: string, year: string): string => join(folder, `${name}.${year}`);

/** Sends each table's rows of one year, which must come in order, to the files that hold them. */
export class YearFiles {
  private readonly open = new Map<string, TableFile>();

  constructor(
    private readonly folder: string,
    private readonly year: string,
  ) {}

  async add(table: ReleaseTable, rows: readonly AnyRow[]): Promise<void> {
    if (rows.length === 0) return;
    if (table === "rates") {
      for (const [currency, own] of groupBy(rows, (row) => row.currency)) {
        await this.file(table, `rates-${currency}.csv.gz`).write(own);
      }
    }
    if (WHOLE_CSV.includes(table)) await this.file(table, `${table}.csv.gz`).write(rows);
    await this.file(table, `${table}-${this.year}.parquet`).write(rows);
  }

  async finish(): Promise<Pick<ReleaseYear, "parquet" | "csv">> {
    const files: Pick<ReleaseYear, "parquet" | "csv"> = { parquet: {}, csv: {} };
    for (const name of [...this.open.keys()].sort()) {
      const file = this.open.get(name)!;
      const { rows, bytes, sha256, size, crc } = await file.close();
      const table = file.schema.name;
      if (name.endsWith(".parquet")) files.parquet[name] = { table, rows, bytes, sha256 };
      else files.csv[name] = { table, rows, bytes, size, crc };
    }
    return files;
  }

  async abort(): Promise<void> {
    await Promise.all([...this.open.values()].map((file) => file.abort()));
  }

  private file(table: ReleaseTable, name: string): TableFile {
    const path = name.endsWith(".parquet") ? join(this.folder, name) : segmentPath(this.folder, name, this.year);
    return cached(this.open, name, () => new TableFile(path, RELEASE_TABLES[table]));
  }
}
