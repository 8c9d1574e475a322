import { join } from "node:path";
import { cached } from "../cached.js";
import { groupBy } from "../group-by.js";
import { FORMULA, toCsv } from "../tables/csv.js";
import type { AnyRow } from "../tables/schema.js";
import { dayOf } from "../time.js";
import { DamagedFile, type Disk } from "./disk.js";
import { fileSchema } from "./format.js";
import { sha256 } from "./layout.js";
import { receipted } from "./receipts.js";
import { decodeSealed, encodeSealed } from "./sealed-file.js";
import { parseSlotFile } from "./slot-file.js";
import { CORRECTABLE_TABLES } from "./stored-tables.js";

// A ledger holds the rows that a day's folder cannot: later versions of a stored row, and series that reach back
// decades. Its files are grouped by the month in which they were written, so importing a long history makes one folder.
//
//   data/official/2026-12/2026-12-23_2026-12-20_2026-12-22_fetch-1a2b3c4d5e6f7a8b.csv
//                         written    first day  last day   cause checksum
//
// A listing alone tells which files bear on a day, so no other is read or fetched.

export const LEDGER_TABLES = [...CORRECTABLE_TABLES, "depth", "methods", "corrections"] as const;
export type LedgerTable = (typeof LEDGER_TABLES)[number];

export const isLedgerTable = (name: string): name is LedgerTable => LEDGER_TABLES.some((table) => table === name);

export interface LedgerFile {
  table: LedgerTable;
  folder: string;
  name: string;
  hash: string;
  /** The day on which its newest row was fetched or recorded. */
  written: string;
  /** The first and the last day that its rows are about. */
  from: string;
  to: string;
  /** `fetch`, `import`, or the id of the correction that it belongs to. */
  cause: string;
  /** The file has a receipt but is missing. */
  lost?: true;
  /** It has no receipt yet, because an older parallel-fx wrote it or its writer was killed. */
  lacksReceipt?: true;
}

const DAY_NAME = String.raw`(\d{4}-\d\d-\d\d)_`;
const LEDGER_FILE = new RegExp(`^${DAY_NAME.repeat(3)}(fetch|import|c[0-9a-f]{7})-([0-9a-f]{16})\\.(?:csv|arrow)$`);

export function parseLedgerName(folder: string, name: string): LedgerFile | null {
  const [, written, from, to, cause, hash] = LEDGER_FILE.exec(name) ?? [];
  const [table = "", month] = folder.split("/");
  if (!written || !isLedgerTable(table) || month !== written.slice(0, 7)) return null;
  return { table, folder, name, written, from: from!, to: to!, cause: cause!, hash: hash! };
}

/** The first and the last day that a row is about. */
export function spanOf(row: AnyRow): [string, string] {
  if (typeof row.date === "string") return [row.date, row.date];
  return [dayOf((row.time ?? row.from) as number), dayOf((row.time ?? row.to) as number)];
}

/** A file with more rows is Arrow, which is smaller and quicker to read. */
const CSV_ROWS = 500;

// A correction's reason may start like a spreadsheet formula, so it is escaped with an apostrophe on disk.
const guarded = (reason: string): string => (FORMULA.test(reason) || reason.startsWith("'") ? `'${reason}` : reason);

export function encodeLedger(
  table: LedgerTable,
  rows: readonly AnyRow[],
  { written, cause }: Pick<LedgerFile, "written" | "cause">,
): { file: LedgerFile; bytes: Uint8Array } {
  const safe = table === "corrections" ? rows.map((row) => ({ ...row, reason: guarded(row.reason as string) })) : rows;
  const kind = rows.length > CSV_ROWS ? "arrow" : "csv";
  const bytes = kind === "csv" ? Buffer.from(toCsv(fileSchema(table, safe), safe)) : encodeSealed(table, safe);
  const days = rows.flatMap(spanOf).sort();
  const name = `${written}_${days[0]}_${days.at(-1)}_${cause}-${sha256(bytes).slice(0, 16)}.${kind}`;
  return { file: parseLedgerName(`${table}/${written.slice(0, 7)}`, name)!, bytes };
}

export function decodeLedger({ table, name }: LedgerFile, bytes: Buffer, currencies?: ReadonlySet<string>): AnyRow[] {
  if (name.endsWith(".arrow")) return decodeSealed(table, bytes, currencies);
  const rows = parseSlotFile(table, bytes.toString());
  if (table === "corrections") return rows.map((row) => ({ ...row, reason: (row.reason as string).replace(/^'/, "") }));
  return currencies ? rows.filter((row) => currencies.has(row.currency as string)) : rows;
}

/** Whether `merged` could be the file that sealing made from a month's fetches of series, including `part`. */
function mayHold(merged: LedgerFile, part: LedgerFile): boolean {
  const isSibling = [merged, part].every(({ table, cause }) => table === "series" && cause === "fetch");
  const spans = merged.written >= part.written && merged.from <= part.from && merged.to >= part.to;
  return isSibling && spans && merged.folder === part.folder;
}

/** Milliseconds for which a folder listing is cached, so that reading decades does not list it again for each day. */
const LISTING_LIFE = 50;
/** How many files' official rates are kept in memory. */
const KEPT_FILES = 256;

/** Lists and reads the ledgers of one archive. */
export class Ledgers {
  private static writes = 0;
  private readonly listings = new Map<LedgerTable, { files: LedgerFile[]; writes: number; at: number }>();
  private readonly byDate = new Map<string, Map<unknown, AnyRow[]>>();
  private readonly recorded = new Map<string, AnyRow[]>();

  constructor(private readonly disk: Disk) {}

  /** Makes every reader in this process list the files afresh. */
  static changed(): void {
    Ledgers.writes++;
  }

  /** A table's files, oldest first, with those that are lost. */
  files(table: LedgerTable): LedgerFile[] {
    const known = this.listings.get(table);
    if (known?.writes === Ledgers.writes && performance.now() - known.at < LISTING_LIFE) return known.files;
    const files = this.list(table);
    this.listings.set(table, { files, writes: Ledgers.writes, at: performance.now() });
    return files;
  }

  /** Throws for a lost file: without it, a row that it revised or withdrew would be published again. */
  assertPresent(files: readonly LedgerFile[]): void {
    const lost = files.find((file) => file.lost);
    if (lost) throw new DamagedFile(join(this.disk.root, lost.folder, lost.name), "it has a receipt but is missing");
  }

  /** Throws where no file holds a replacement's rows. It needs no receipt, so it serves an archive that has none yet. */
  assertHasRows(table: LedgerTable, id: string): void {
    const isIn = (files: readonly LedgerFile[]): boolean => files.some(({ cause }) => cause === id);
    // The cached listing may be older than the correction.
    if (isIn(this.files(table)) || isIn(this.list(table))) return;
    throw new DamagedFile(join(this.disk.root, table), `the file with the rows of correction ${id} is missing`);
  }

  /** In a sparse checkout, fetches those of these files that it lacks, in one go. */
  fetch(files: readonly LedgerFile[]): void {
    this.disk.fetch(files.map(({ folder }) => folder).filter((folder) => this.disk.isAbsent(folder)));
  }

  read(files: readonly LedgerFile[], currencies?: ReadonlySet<string>): AnyRow[] {
    this.assertPresent(files);
    this.fetch(files);
    return files.flatMap((file) =>
      this.disk.decode(file.folder, file, (bytes) => decodeLedger(file, bytes, currencies)),
    );
  }

  /** The rows of one date in a file of official rates. */
  dated(file: LedgerFile, date: string): AnyRow[] {
    const byDate = (): Map<unknown, AnyRow[]> => groupBy(this.read([file]), (row) => row.date);
    return cached(this.byDate, file.name, byDate, KEPT_FILES).get(date) ?? [];
  }

  /** Every correction, in no order. Each file is read once. */
  corrections(): AnyRow[] {
    const files = this.files("corrections");
    this.assertPresent(files);
    this.fetch(files);
    return files.flatMap((file) => cached(this.recorded, file.name, () => this.read([file])));
  }

  private list(table: LedgerTable): LedgerFile[] {
    const { disk } = this;
    const receipts = (): LedgerFile[] =>
      receipted(disk, table).flatMap(({ folder, name }) => parseLedgerName(folder, name) ?? []);
    const promised = new Map(receipts().map((file) => [file.name, file]));
    const present = disk
      .folders((top) => top === table)
      .flatMap((folder) => disk.names(folder).flatMap((name) => parseLedgerName(folder, name) ?? []));
    const unpromised = present.filter(({ name }) => !promised.delete(name));
    // Listed again, since a seal in another process may have removed a receipt and its file meanwhile.
    const gone = promised.size > 0 ? receipts().filter(({ name }) => promised.has(name)) : [];
    // An older parallel-fx merges a month's series and leaves the parts' receipts behind. Those cover the merged file.
    for (const file of unpromised) if (!gone.some((part) => mayHold(file, part))) file.lacksReceipt = true;
    const lost = gone.filter((part) => !unpromised.some((file) => mayHold(file, part)));
    return [...present, ...lost.map((file) => ({ ...file, lost: true as const }))];
  }
}
