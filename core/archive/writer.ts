import { join } from "node:path";
import { groupBy, withoutRepeats } from "../group-by.js";
import { toCsv } from "../tables/csv.js";
import { type AnyRow, compareBy, keyOf } from "../tables/schema.js";
import { dayOf } from "../time.js";
import type { Archive } from "./archive.js";
import { assertStorable } from "./check-row.js";
import { assertApplicable, type Correction } from "./corrections.js";
import { checkFormat, FORMAT_FILE, fileSchema, formatFileText, formatFor } from "./format.js";
import { dayPath, slotFileName, slotOfRow } from "./layout.js";
import { encodeLedger, type LedgerFile, Ledgers, spanOf } from "./ledger.js";
import { withLock } from "./lock.js";
import { receiptOf } from "./receipts.js";
import { Staging } from "./staging.js";
import {
  type BookTable,
  type CorrectableTable,
  isBookTable,
  SCHEMAS,
  TABLES,
  type TableName,
} from "./stored-tables.js";
import { methodsKey } from "./versions.js";

/** The length of the date prefix that splits ledger files: books by day, official rates by year, series never. */
const filedBy = (table: string): number =>
  (isBookTable(table) ? "YYYY-MM-DD" : table === "official" ? "YYYY" : "").length;

/**
 * The key by which a day's folder refuses duplicates. All of a slot's levels share one key, so that two snapshots of
 * the order book never mix. So do a board's payment methods in each period.
 */
function identity(table: TableName, row: AnyRow): string {
  if (table === "methods") return methodsKey(row);
  return table === "levels" ? String(row.time) : keyOf(TABLES[table], row);
}

/** Stages new files. `commit` moves them into the archive in the order in which they were added. */
export class Writer {
  private readonly staging: Staging;
  /** The oldest format that can hold what is staged. */
  private format = 0;

  constructor(
    private readonly archive: Archive,
    private readonly scratch: string,
  ) {
    this.staging = new Staging(scratch);
  }

  /** Stages the rows whose keys the days' folders lack, as slot files, and returns them. */
  addToDays(table: TableName, rows: readonly AnyRow[]): AnyRow[] {
    const compare = compareBy(TABLES[table].key);
    const bySlot = groupBy(rows, (row) => slotOfRow(table, row));
    return [...groupBy(bySlot, ([slot]) => dayOf(slot))].flatMap(([day, slots]) => {
      const oneSlot = (table === "quotes" || table === "depth") && slots.length === 1 ? slots[0]![0] : undefined;
      this.archive.prefetch([day]);
      const stored = new Set(this.archive.stored(table, day, { slot: oneSlot }).map((row) => identity(table, row)));
      return slots
        .sort(([a], [b]) => a - b)
        .flatMap(([slot, given]) => {
          const sorted = given.filter((row) => stored.size === 0 || !stored.has(identity(table, row))).sort(compare);
          const fresh = withoutRepeats(sorted, compare);
          if (fresh.length === 0) return [];
          if (table === "methods") for (const row of fresh) stored.add(identity(table, row));
          this.needFormat(formatFor(table, fresh));
          const text = toCsv(fileSchema(table, fresh), fresh);
          this.staging.add(dayPath(this.archive.root, day, slotFileName(table, slot, text)), text);
          return fresh;
        });
    });
  }

  addToLedger(table: CorrectableTable | BookTable, rows: readonly AnyRow[], written: string, cause: string): void {
    if (rows.length > 0) this.needFormat(formatFor(table, rows));
    const sorted = rows.toSorted(compareBy(SCHEMAS[table].key));
    for (const part of groupBy(sorted, (row) => spanOf(row)[0].slice(0, filedBy(table))).values()) {
      this.addFile(encodeLedger(table, part, { written, cause }));
    }
  }

  /** Stages a correction. Call it after staging the correction's rows, which readers ignore until it is in place. */
  record(correction: Correction): Correction {
    assertApplicable(correction, this.archive.corrections());
    assertStorable("corrections", [{ ...correction, reason: `'${correction.reason}` }]);
    this.addFile(
      encodeLedger("corrections", [correction], { written: dayOf(correction.recorded_at), cause: correction.id }),
    );
    return correction;
  }

  /** Returns the path of the staged copy. */
  addFile({ file, bytes }: { file: LedgerFile; bytes: Uint8Array }): string {
    this.archive.disk.fetch([file.folder]);
    this.needFormat(formatFor(file.table, []));
    const path = this.staging.add(join(this.archive.root, file.folder, file.name), bytes);
    this.addReceipt(file);
    return path;
  }

  addReceipt(file: LedgerFile): void {
    const { folder, name } = receiptOf(file);
    this.archive.disk.fetch([folder]);
    this.staging.add(join(this.archive.root, folder, name), "");
  }

  /** Makes `commit` raise the archive's format version to at least this one. */
  needFormat(format: number): void {
    this.format = Math.max(this.format, format);
  }

  /** The format version is raised first, so that older code never opens an archive that it would misread. */
  commit(): void {
    if (checkFormat(this.archive.root) < this.format) {
      const first = new Staging(this.scratch);
      first.add(join(this.archive.root, FORMAT_FILE), formatFileText(this.format));
      first.commit();
    }
    this.staging.commit();
    Ledgers.changed();
  }
}

/** Runs `work` as the archive's only writer. What it staged is committed if it returns, and dropped if it throws. */
export function write<Result>(archive: Archive, work: (writer: Writer, scratch: string) => Result): Promise<Result> {
  return withLock(archive.root, (scratch) => {
    Ledgers.changed();
    checkFormat(archive.root);
    const writer = new Writer(archive, scratch);
    const result = work(writer, scratch);
    writer.commit();
    return result;
  });
}
