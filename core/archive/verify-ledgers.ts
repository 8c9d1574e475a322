import { messageOf } from "../errors.js";
import { type AnyRow, keyOf } from "../tables/schema.js";
import type { Archive } from "./archive.js";
import { CLOCK_SKEW, firstFault } from "./check-row.js";
import { DamagedFile } from "./disk.js";
import { CORRECTIONS_FORMAT, checkFormat, FORMAT_FILE } from "./format.js";
import { isLedgerTable, LEDGER_TABLES, type LedgerFile, parseLedgerName, spanOf } from "./ledger.js";
import { SCHEMAS } from "./stored-tables.js";

/** Reports a fault. The path is relative to the archive's root. */
type Report = (path: string, reason: string) => void;

function faultOf(archive: Archive, file: LedgerFile, rows: readonly AnyRow[], now: number): string | null {
  const { table, from, to, name, cause } = file;
  // Reading a CSV has checked its cells already.
  const fault = name.endsWith(".arrow") ? firstFault(table, rows) : null;
  if (fault) return `row ${fault.index + 1}: ${fault.reason}`;
  const keys = new Set<string>();
  for (const [index, row] of rows.entries()) {
    const time = (row.fetched_at ?? row.observed_at ?? row.recorded_at ?? row.time) as number;
    const [first, last] = spanOf(row);
    const key = `${keyOf(SCHEMAS[table], row)}|${time}`;
    // A correction and its rows are exempt: they apply whatever their date, and no command can remove that date.
    const isAhead = time > now + CLOCK_SKEW && table !== "corrections" && ["fetch", "import"].includes(cause);
    if (isAhead && !archive.isWithdrawn(table, row)) return `row ${index + 1} has a time in the future`;
    if (first < from || last > to) return `row ${index + 1} belongs in another file`;
    if (keys.has(key)) return `row ${index + 1} has a duplicate key`;
    keys.add(key);
  }
  return null;
}

/** Checks the files written on or after `from`, and every correction. Returns how many rows they hold. */
export function verifyLedgers(archive: Archive, now: number, from: string, report: Report): number {
  const files: LedgerFile[] = [];
  for (const folder of archive.disk.folders(isLedgerTable)) {
    for (const name of archive.disk.names(folder).filter((each) => !each.startsWith("."))) {
      const file = parseLedgerName(folder, name);
      if (!file) report(`${folder}/${name}`, "it is not an archive file");
      else if (file.written >= from || file.table === "corrections") files.push(file);
    }
  }
  files.push(...LEDGER_TABLES.flatMap((table) => archive.ledgers.files(table).filter(({ lost }) => lost)));
  archive.ledgers.fetch(files);
  const ids = new Set(files.filter(({ table }) => table === "corrections").map(({ cause }) => cause));
  if (ids.size > 0 && checkFormat(archive.root) === 1) {
    report(FORMAT_FILE, `it must say format ${CORRECTIONS_FORMAT}, since the archive has corrections`);
  }
  let count = 0;
  const replacements: [path: string, record: AnyRow][] = [];
  const rowCounts = new Map<string, number>();
  for (const file of files) {
    const path = `${file.folder}/${file.name}`;
    try {
      const rows = archive.ledgers.read([file]);
      const fault = faultOf(archive, file, rows, now);
      const undoes = rows[0]?.undoes as string | null | undefined;
      if (fault) report(path, fault);
      else if (undoes && !ids.has(undoes)) report(path, `it undoes ${undoes}, which is missing`);
      count += rows.length;
      const part = file.table + file.cause;
      rowCounts.set(part, (rowCounts.get(part) ?? 0) + rows.length);
      if (rows[0]?.action === "replace" && file.written >= from) replacements.push([path, rows[0]]);
    } catch (error) {
      report(path, error instanceof DamagedFile ? error.reason : messageOf(error));
    }
  }
  // Counting a replacement's rows detects a lost file even in an archive that has no receipts yet.
  for (const [path, { table, id, rows }] of replacements) {
    const found = rowCounts.get(`${table}${id}`) ?? 0;
    if (found < (rows as number))
      report(path, `it replaces ${rows} rows, of which ${Number(rows) - found} are missing`);
  }
  return count;
}
