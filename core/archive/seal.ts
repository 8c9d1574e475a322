import { readFileSync, rmSync } from "node:fs";
import { groupBy, withoutRepeats } from "../group-by.js";
import { toCsv } from "../tables/csv.js";
import { type AnyRow, compareBy } from "../tables/schema.js";
import { dayOf } from "../time.js";
import type { Archive } from "./archive.js";
import { dayPath, formatManifest, MANIFEST, sealedFileName, sha256 } from "./layout.js";
import { decodeLedger, encodeLedger, LEDGER_TABLES, type LedgerFile } from "./ledger.js";
import { withLock } from "./lock.js";
import { removeWithReceipt } from "./receipts.js";
import { decodeSealed, encodeSealed } from "./sealed-file.js";
import { Staging } from "./staging.js";
import { SCHEMAS, TABLE_NAMES, TABLES, type TableName } from "./stored-tables.js";
import { type Writer, write } from "./writer.js";

export interface SealedDay {
  day: string;
  rows: number;
  bytes: number;
}

/** Whether a day has slot files, or the remains of a seal that was cut short. Decided from file names alone. */
export function needsSealing(archive: Archive, day: string): boolean {
  const files = archive.files(day);
  const tables = new Set(files.map((file) => file.table));
  return files.some((file) => file.slot) || tables.size < files.length || !archive.names(day).includes(MANIFEST);
}

function assertSameRows(table: TableName, rows: AnyRow[], path: string): void {
  const back = decodeSealed(table, readFileSync(path)).sort(compareBy(TABLES[table].key));
  if (toCsv(TABLES[table], back) !== toCsv(TABLES[table], rows)) {
    throw new Error(`The sealed ${table} did not read back as written. The slot files are kept.`);
  }
}

/** Seals one day. Old files are deleted after the new ones and the manifest are in place, so a crash loses no row. */
function sealDay(archive: Archive, day: string, scratch: string): SealedDay {
  const staging = new Staging(scratch);
  const before = archive.files(day);
  const listed = archive.manifest(day);
  const hashes = new Map<string, string>();
  const sealed = { day, rows: 0, bytes: 0 };
  for (const table of TABLE_NAMES) {
    const rows = archive.stored(table, day);
    if (rows.length === 0) continue;
    const [first, ...others] = before.filter((file) => file.table === table);
    const unchanged = others.length === 0 && listed.has(first!.name);
    const bytes = unchanged ? archive.bytes(day, first!.name) : encodeSealed(table, rows);
    const name = sealedFileName(table, bytes);
    if (!unchanged) assertSameRows(table, rows, staging.add(dayPath(archive.root, day, name), bytes));
    hashes.set(name, sha256(bytes));
    sealed.rows += rows.length;
    sealed.bytes += bytes.length;
  }
  staging.add(dayPath(archive.root, day, MANIFEST), formatManifest(hashes));
  staging.commit();
  for (const { name } of before) if (!hashes.has(name)) rmSync(dayPath(archive.root, day, name));
  return sealed;
}

/** The files of fetched series, grouped by month, for each ended month that still has more than one. */
function unmergedSeries(archive: Archive, now: number): LedgerFile[][] {
  const closed = archive.ledgers
    .files("series")
    .filter(({ cause, written }) => cause === "fetch" && written.slice(0, 7) < dayOf(now).slice(0, 7));
  return [...groupBy(closed, ({ folder }) => folder).values()].filter((files) => files.length > 1);
}

/** Merges a month's fetches of series into one file, since series are read whole. Every version of a row is kept. */
function mergeSeries(archive: Archive, writer: Writer, files: readonly LedgerFile[]): void {
  const compare = compareBy([...SCHEMAS.series.key, "fetched_at"]);
  const rows = withoutRepeats(archive.ledgers.read(files).sort(compare), compare);
  const merged = encodeLedger("series", rows, files.at(-1)!);
  const back = decodeLedger(merged.file, readFileSync(writer.addFile(merged)));
  if (toCsv(SCHEMAS.series, back) !== toCsv(SCHEMAS.series, rows)) {
    throw new Error("The merged series did not read back as written. The month's files are kept.");
  }
  writer.commit();
  for (const file of files) if (file.name !== merged.file.name) removeWithReceipt(archive.disk, file);
}

/**
 * Turns each UTC day that has ended into one Arrow file for each table, merging any rows that came late, and each
 * ended month's series into one file. Gives a receipt to each file of a ledger that lacks one.
 */
export async function seal(archive: Archive, now: number): Promise<SealedDay[]> {
  const sealed: SealedDay[] = [];
  for (const day of archive.at(() => now).days()) {
    if (day >= dayOf(now) || !needsSealing(archive, day)) continue;
    await withLock(archive.root, (scratch) => {
      if (needsSealing(archive, day)) sealed.push(sealDay(archive, day, scratch));
    });
  }
  const withoutReceipt = (): LedgerFile[] =>
    LEDGER_TABLES.flatMap((table) => archive.ledgers.files(table).filter((file) => file.lacksReceipt));
  if (withoutReceipt().length > 0 || unmergedSeries(archive, now).length > 0) {
    await write(archive, (writer) => {
      for (const file of withoutReceipt()) writer.addReceipt(file);
      for (const files of unmergedSeries(archive, now)) mergeSeries(archive, writer, files);
    });
  }
  return sealed;
}
