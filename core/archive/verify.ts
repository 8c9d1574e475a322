import { join } from "node:path";
import { messageOf } from "../errors.js";
import { runsOf } from "../group-by.js";
import { csvLines } from "../tables/csv.js";
import { type AnyRow, type Column, compareBy } from "../tables/schema.js";
import { DAY, dayStart, formatTime } from "../time.js";
import { type Archive, DamagedFile } from "./archive.js";
import { CLOCK_SKEW, firstFault } from "./check-row.js";
import { checkFormat, FORMAT_FILE } from "./format.js";
import { type DataFile, dayPath, LOGS, MANIFEST, parseFileName, sha256, slotLabel, slotOfRow } from "./layout.js";
import { decodeSealed } from "./sealed-file.js";
import { parseSlotFile } from "./slot-file.js";
import { TABLE_NAMES, TABLES, type TableName } from "./stored-tables.js";
import { verifyLedgers } from "./verify-ledgers.js";

export interface Fault {
  path: string;
  reason: string;
}

type Report = (name: string, reason: string) => void;

function describeKey(table: TableName, row: AnyRow): string {
  const columns: Record<string, Column> = TABLES[table].columns;
  const cell = (name: string): unknown =>
    columns[name]!.type === "time" ? formatTime(row[name] as number) : row[name];
  return TABLES[table].key.map(cell).join(" ");
}

/** Describes the first row that is dated in the future and not withdrawn, or is filed under the wrong day or slot. */
function misplaced(archive: Archive, day: string, file: DataFile, rows: readonly AnyRow[], now: number): string | null {
  const times = Object.entries<Column>(TABLES[file.table].columns)
    .filter(([name, { type }]) => type === "time" && name !== "retry_at")
    .map(([name]) => name);
  const start = dayStart(day);
  let checked: number | undefined;
  for (const row of rows) {
    const slot = slotOfRow(file.table, row);
    const isAhead = slot > now + CLOCK_SKEW || times.some((name) => (row[name] as number) > now + CLOCK_SKEW);
    if (isAhead && !LOGS.includes(file.table) && !archive.isWithdrawn(file.table, row)) {
      const command = `parallel-fx withdraw --table ${file.table === "official" ? "official" : "quotes"}`;
      return `the row ${describeKey(file.table, row)} has a time in the future; "${command}" takes it back`;
    }
    if (slot < start || slot >= start + DAY || (file.slot && slot !== checked && file.slot !== slotLabel(slot))) {
      return `the row ${describeKey(file.table, row)} belongs in another file`;
    }
    checked = slot;
  }
  return null;
}

/** A file's rows, or none where they cannot be read. It goes on past a bad checksum, to say what else is wrong. */
function checkFile(
  archive: Archive,
  day: string,
  file: DataFile,
  listed: string | undefined,
  report: Report,
): AnyRow[] {
  const bytes = archive.bytes(day, file.name);
  const hash = sha256(bytes);
  const intact = hash.startsWith(file.hash);
  if (!intact) report(file.name, "its checksum does not match its name");
  else if (listed && listed !== hash) report(file.name, `its checksum does not match ${MANIFEST}`);
  try {
    if (file.slot) return parseSlotFile(file.table, bytes.toString());
    // Damaged compressed data can claim any size, so it is not unpacked.
    const rows = intact ? decodeSealed(file.table, bytes) : [];
    const fault = firstFault(file.table, rows);
    if (fault) throw new Error(`row ${fault.index + 1}: ${fault.reason}`);
    return rows;
  } catch (error) {
    report(file.name, messageOf(error));
    return [];
  }
}

function checkKeys(table: TableName, files: readonly { file: DataFile; rows: AnyRow[] }[], report: Report): void {
  const compare = compareBy(TABLES[table].key);
  const all = files.flatMap(({ file, rows }) => rows.map((row) => ({ file, row })));
  const reported = new Set<DataFile>();
  all.sort((a, b) => compare(a.row, b.row));
  for (const [first, ...copies] of runsOf(all, (a, b) => compare(a.row, b.row) === 0)) {
    for (const { file, row } of copies) {
      // An interrupted seal leaves identical copies beside the sealed file, which the next seal removes.
      const same = csvLines(TABLES[table], [first!.row]) === csvLines(TABLES[table], [row]);
      if ((same && !first!.file.slot && first!.file !== file) || reported.has(file)) continue;
      reported.add(file);
      const where = first!.file === file ? "" : `, which ${first!.file.name} also has`;
      report(file.name, `duplicate key ${describeKey(table, row)}${where}`);
    }
  }
}

function checkDay(archive: Archive, day: string, now: number, report: Report): number {
  const names = archive.names(day);
  let manifest = new Map<string, string>();
  try {
    manifest = archive.manifest(day);
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    report(MANIFEST, error.reason);
  }
  for (const name of manifest.keys())
    if (!names.includes(name)) report(name, `it is listed in ${MANIFEST} but missing`);
  for (const name of names) {
    if (name !== MANIFEST && !name.startsWith(".") && !parseFileName(name)) report(name, "it is not an archive file");
  }
  const dayFiles = archive.files(day);
  if (dayFiles.length > 0 && !names.includes(MANIFEST) && dayFiles.every((file) => !file.slot)) {
    report(MANIFEST, "it is missing");
  }
  let count = 0;
  for (const table of TABLE_NAMES) {
    const files = dayFiles
      .filter((file) => file.table === table)
      .map((file) => ({ file, rows: checkFile(archive, day, file, manifest.get(file.name), report) }));
    for (const { file, rows } of files) {
      const fault = misplaced(archive, day, file, rows, now);
      if (fault) report(file.name, fault);
      count += rows.length;
    }
    checkKeys(table, files, report);
  }
  return count;
}

/**
 * Checks schemas, checksums, duplicate keys and future times, a day at a time, and then the ledgers' files that were
 * written since `from`. It changes nothing.
 */
export function verify(
  archive: Archive,
  now: number,
  from: string = "",
): { days: number; rows: number; faults: Fault[] } {
  const faults: Fault[] = [];
  const days = archive.folders().filter((day) => day >= from);
  archive.prefetch(days);
  let rows = 0;
  for (const day of days) {
    rows += checkDay(archive, day, now, (name, reason) =>
      faults.push({ path: dayPath(archive.root, day, name), reason }),
    );
  }
  rows += verifyLedgers(archive, now, from, (path, reason) => faults.push({ path: join(archive.root, path), reason }));
  if ((days.length > 0 || rows > 0) && !checkFormat(archive.root)) {
    faults.unshift({ path: join(archive.root, FORMAT_FILE), reason: "it is missing" });
  }
  return { days: days.length, rows, faults };
}
