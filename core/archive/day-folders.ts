import { messageOf, UserError } from "../errors.js";
import { withoutRepeats } from "../group-by.js";
import { shapeOf } from "../tables/row-shape.js";
import type { AnyRow } from "../tables/schema.js";
import { isDay } from "../time.js";
import { DamagedFile, Disk } from "./disk.js";
import { type DataFile, dayFolder, dayPath, MANIFEST, parseFileName, parseManifest, slotLabel } from "./layout.js";
import { decodeSealed, sealedParts } from "./sealed-file.js";
import { parseSlotFile } from "./slot-file.js";
import { type Row, TABLES, type TableName } from "./stored-tables.js";

export interface ReadFilter {
  /** Ignored by tables that have no currency column. */
  currencies?: ReadonlySet<string>;
  /** Only the rows of this slot. For tables whose rows are timed by the slot. */
  slot?: number;
}

function* sorted(parts: Iterable<AnyRow[]>, compare: (a: AnyRow, b: AnyRow) => number): Generator<AnyRow[]> {
  for (const rows of parts) yield rows.sort(compare);
}

/** The rows of each day's folder as they were stored, the same whether the day is sealed or not. */
export class DayFolders {
  constructor(
    readonly root: string,
    readonly disk: Disk = new Disk(root),
  ) {}

  /** The days that have a folder, oldest first. */
  folders(): string[] {
    return this.disk
      .folders((top) => /^\d{4}$/.test(top))
      .filter((folder) => isDay(folder.slice(5)) && dayFolder(folder.slice(5)) === folder)
      .map((folder) => folder.slice(5));
  }

  /** The days that hold rows, of one table or of any, oldest first. */
  days(table?: TableName): string[] {
    const holds = (name: string): boolean => (!table || name.includes(`${table}-`)) && parseFileName(name) !== null;
    // A day that has lost a sealed file is still listed, so that reading it fails instead of showing a gap.
    const promised = (day: string): boolean =>
      !this.disk.isAbsent(dayFolder(day)) && [...this.manifest(day).keys()].some(holds);
    return this.folders().filter((day) => this.names(day).some(holds) || promised(day));
  }

  /** Every name in a day's folder. */
  names(day: string): string[] {
    return this.disk.names(dayFolder(day));
  }

  /** A day's data files, sealed ones first: where two hold the same key, the earlier one's row counts. */
  files(day: string, table?: TableName, names: readonly string[] = this.names(day)): DataFile[] {
    return names
      .filter((name) => !table || name.includes(table))
      .map(parseFileName)
      .filter((file): file is DataFile => file !== null && (table === undefined || file.table === table))
      .sort((a, b) => Number(a.slot !== undefined) - Number(b.slot !== undefined));
  }

  /** In a sparse checkout, fetches these days in one go. Reading does so anyway, a day at a time. */
  prefetch(days: readonly string[]): void {
    this.disk.fetch(days.map(dayFolder));
  }

  /** One day of a table, in key order, each key once, with no revision or correction. To publish, use `read`. */
  stored<Name extends TableName>(table: Name, day: string, filter: ReadFilter = {}): Row<Name>[] {
    return ([] as Row<Name>[]).concat(...this.storedParts(table, day, filter));
  }

  /** The rows of `stored`, in batches of whole slots, so that a reader need not hold them all in memory. */
  storedParts<Name extends TableName>(table: Name, day: string, filter: ReadFilter = {}): Iterable<Row<Name>[]> {
    for (;;) {
      const names = this.names(day);
      const files = this.files(day, table, names);
      try {
        this.checkPresent(table, day, names);
        return this.readFiles(table, day, files, filter) as Iterable<Row<Name>[]>;
      } catch (error) {
        // A seal in another process may swap the day's files between the listing and the reading.
        const listing = (found: DataFile[]): string => found.map(({ name }) => name).join();
        if (listing(this.files(day, table)) === listing(files)) throw error;
      }
    }
  }

  /** The checksums of a day's sealed files, by name. Empty where the day was never sealed. */
  manifest(day: string, names: readonly string[] = this.names(day)): Map<string, string> {
    if (!names.includes(MANIFEST)) return new Map();
    try {
      return parseManifest(this.bytes(day, MANIFEST).toString());
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new DamagedFile(dayPath(this.root, day, MANIFEST), messageOf(error));
    }
  }

  bytes(day: string, name: string): Buffer {
    return this.disk.bytes(dayFolder(day), name);
  }

  /** One file's rows in their stored order, after checking the file against the checksum in its name. */
  readFile(day: string, file: DataFile, currencies?: ReadonlySet<string>): AnyRow[] {
    return this.disk.decode(dayFolder(day), file, (bytes) => {
      if (file.slot === undefined) return decodeSealed(file.table, bytes, currencies);
      return parseSlotFile(file.table, bytes.toString(), currencies);
    });
  }

  /** Throws where the day's manifest lists a file of the table that is not there. */
  private checkPresent(table: TableName, day: string, names: readonly string[]): void {
    if (this.disk.isAbsent(dayFolder(day)) && this.files(day, table, names).length === 0) return;
    const lost = [...this.manifest(day, names).keys()].find(
      (name) => name.startsWith(`${table}-`) && !names.includes(name),
    );
    if (lost) throw new DamagedFile(dayPath(this.root, day, lost), `it is listed in ${MANIFEST} but missing`);
  }

  private readFiles(
    table: TableName,
    day: string,
    files: DataFile[],
    { currencies, slot }: ReadFilter,
  ): Iterable<AnyRow[]> {
    const label = slot === undefined ? undefined : slotLabel(slot);
    const only = "currency" in TABLES[table].columns ? currencies : undefined;
    const { compare } = shapeOf(TABLES[table]);
    if (table === "quotes" && slot === undefined && files.length === 1 && files[0]!.slot === undefined) {
      return sorted(
        this.disk.decode(dayFolder(day), files[0]!, (bytes) => sealedParts(table, bytes, only)),
        compare,
      );
    }
    const parts = files
      .filter((file) => label === undefined || file.slot === undefined || file.slot === label)
      .map((file) => this.readFile(day, file, only))
      .map((rows) => (slot === undefined ? rows : rows.filter((row) => row.time === slot)));
    const rows = ([] as AnyRow[]).concat(...parts).sort(compare);
    return [parts.length > 1 ? withoutRepeats(rows, compare) : rows];
  }
}
