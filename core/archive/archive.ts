import { ANCHOR_MAX_AGE } from "../methods/amount.js";
import { type AnyRow, compareBy } from "../tables/schema.js";
import { addDays, type Clock, DAY, dayOf, dayStart } from "../time.js";
import { CLOCK_SKEW, LAST_TIME } from "./check-row.js";
import { type Correction, standingCorrections, touches } from "./corrections.js";
import { DayFolders, type ReadFilter } from "./day-folders.js";
import type { Disk } from "./disk.js";
import { dueMark, earlyWithdrawalTest, withoutFuture } from "./future.js";
import { LOGS, sha256 } from "./layout.js";
import { type LedgerFile, Ledgers } from "./ledger.js";
import { withRebasesRedone } from "./rebases.js";
import {
  type BookTable,
  type CorrectableTable,
  isBookTable,
  type Row,
  SCHEMAS,
  type TableName,
} from "./stored-tables.js";
import { bookKey, newestVersions, withoutWithdrawn } from "./versions.js";

export type { ReadFilter } from "./day-folders.js";
export { DamagedFile } from "./disk.js";

export interface SeriesFilter {
  currencies?: ReadonlySet<string>;
  /** The first and the last date, both included. */
  from?: string;
  to?: string;
}

interface View {
  asOf?: string;
  withWithdrawn?: boolean;
  uncorrected?: boolean;
  clock?: Clock;
}

/**
 * Reads an archive as it is published: the days' folders, with the ledgers' revisions and corrections applied. No other
 * code applies them. Rows that a wrong clock dated in the future are left out. A missing folder is an empty archive.
 */
export class Archive extends DayFolders {
  readonly ledgers: Ledgers;

  constructor(
    root: string,
    disk?: Disk,
    private readonly view: View = {},
  ) {
    super(root, disk);
    this.ledgers = new Ledgers(this.disk);
  }

  /** This archive without the revisions and series that were fetched after a day. Imports and corrections all count. */
  asOf(day: string): Archive {
    return new Archive(this.root, this.disk, { ...this.view, asOf: day });
  }

  /** This archive as if nothing had been withdrawn. Not for publishing. */
  withWithdrawn(): Archive {
    return new Archive(this.root, this.disk, { ...this.view, withWithdrawn: true });
  }

  /** This archive as if it had no corrections, so their files are never read. Not for publishing. */
  uncorrected(): Archive {
    return new Archive(this.root, this.disk, { ...this.view, uncorrected: true });
  }

  /** This archive with another clock, which decides which rows lie in the future. */
  at(clock: Clock): Archive {
    return new Archive(this.root, this.disk, { ...this.view, clock });
  }

  /** This archive with the rows that lie in the future. Not for publishing. */
  withFuture(): Archive {
    return this.at(() => LAST_TIME);
  }

  /** The days that have stored rows, withdrawn or not, oldest first. Some have them only in a ledger. */
  override days(table?: TableName): string[] {
    const last = dayOf(this.horizon());
    const days = super.days(table).filter((day) => day <= last);
    if (table === "depth" || table === "methods") {
      return [...new Set([...days, ...this.ledgers.files(table).map(({ from }) => from)])].sort();
    }
    if (table !== "official") return days;
    const files = this.ledgerFiles(table, "0000", "9999");
    this.ledgers.fetch(files);
    const dates = new Set(days);
    for (const file of files) for (const { date } of this.ledgers.read([file])) dates.add(date as string);
    return [...dates].filter((date) => date <= last).sort();
  }

  /** One day of a table, in key order, each key once. For speed, a single slot's `rebased` is not recomputed. */
  read<Name extends TableName>(table: Name, day: string, filter: ReadFilter = {}): Row<Name>[] {
    const rows = this.withCorrections(table, day, filter);
    const horizon = this.horizon();
    return (day < dayOf(horizon) ? rows : withoutFuture(rows, horizon)) as Row<Name>[];
  }

  /** Whether a stored row is left out by a withdrawal. */
  isWithdrawn(table: TableName | "series", row: AnyRow): boolean {
    const own = table === "official" || table === "series" ? table : isBookTable(table) && "quotes";
    if (!own) return earlyWithdrawalTest(this.standing("quotes"))(row);
    return withoutWithdrawn([row], this.standing(own)).length === 0;
  }

  /** The quotes that `read` gives, in batches of whole slots if the day is sealed and has no corrections. */
  quoteParts(day: string, filter: ReadFilter = {}): Iterable<Row<"quotes">[]> {
    const corrected = this.standing("quotes").some((correction) => touches(correction, day, ANCHOR_MAX_AGE));
    const isWhole = !corrected && day < dayOf(this.horizon());
    return isWhole ? this.storedParts("quotes", day, filter) : [this.read("quotes", day, filter)];
  }

  /** Other publishers' series, in key order: each day's newest fetch. Some may be dated ahead of today. */
  series({ currencies, from = "0000", to = "9999" }: SeriesFilter = {}): Row<"series">[] {
    const { asOf } = this.view;
    const last = asOf && asOf < to ? asOf : to;
    const end = asOf ? dayStart(asOf) + DAY : Number.POSITIVE_INFINITY;
    const files = this.ledgerFiles("series", from, last);
    let rows: Row<"series">[];
    try {
      rows = this.ledgers.read(files, currencies) as Row<"series">[];
    } catch (error) {
      // A seal in another process may merge the files between the listing and the reading.
      Ledgers.changed();
      if (listing(this.ledgerFiles("series", from, last)) === listing(files)) throw error;
      return this.series({ currencies, from, to });
    }
    const known = rows.filter(
      (row) => from <= row.date && row.date <= last && (row.origin === "import" || row.fetched_at < end),
    );
    return newestVersions(
      "series",
      withoutWithdrawn(withoutFuture(known, this.horizon()), this.standing("series")),
    ) as Row<"series">[];
  }

  /** Every correction, oldest first, with those that were undone and their undoing. */
  corrections(): Correction[] {
    return this.ledgers.corrections().sort(compareBy(SCHEMAS.corrections.key)) as Correction[];
  }

  /** A hash that changes when `read` may give other rows for these days, and on sealing. It reads no observations. */
  fingerprint(days: readonly string[]): string {
    const quotes = this.standing("quotes");
    const inputs = (day: string): string[] => [
      ...this.files(day).map(({ name }) => name),
      ...dueMark(day, this.files(day), this.horizon()),
      ...quotes.filter((correction) => touches(correction, day, ANCHOR_MAX_AGE)).map(({ id }) => id),
      ...this.ledgerFiles("quotes", day, day).map(({ name }) => name),
      ...this.officialChanges(day),
    ];
    return sha256(days.flatMap((day) => inputs(day).map((name) => `${day}/${name}\n`)).join(""));
  }

  /** As `fingerprint`, for one day's official rates alone. Empty if the day has none. */
  officialFingerprint(day: string): string {
    return [...this.files(day, "official").map(({ name }) => name), ...this.officialChanges(day)].join();
  }

  /** As `fingerprint`, for the result of `series`. */
  seriesFingerprint(): string {
    const ids = this.standing("series").map(({ id }) => id);
    return sha256([listing(this.ledgerFiles("series", "0000", "9999")), this.view.asOf, ...ids].join());
  }

  /** The corrections of a table that are in force, oldest first. */
  standing(table: CorrectableTable): Correction[] {
    return standingCorrections(this.view.uncorrected ? [] : this.corrections()).filter(
      (correction) => correction.table === table && !(this.view.withWithdrawn && correction.action === "withdraw"),
    );
  }

  /** The current time plus the allowed clock skew. Rows after it count as being in the future. */
  private horizon(): number {
    return (this.view.clock ?? Date.now)() + CLOCK_SKEW;
  }

  private withCorrections(table: TableName, day: string, filter: ReadFilter): AnyRow[] {
    if (table === "official") return this.official(day, filter);
    if (LOGS.includes(table)) return this.stored(table, day, filter);
    if (!isBookTable(table)) {
      const isWithdrawn = earlyWithdrawalTest(this.standing("quotes"));
      return this.stored(table, day, filter).filter((row) => !isWithdrawn(row));
    }
    if (table !== "quotes") return this.corrected(table, day, filter);
    const corrections = this.standing(table).filter((correction) => touches(correction, day, ANCHOR_MAX_AGE));
    if (corrections.length === 0) return this.stored(table, day, filter);
    const quotes = (of: string, only: ReadFilter): Row<"quotes">[] =>
      this.corrected(table, of, only) as Row<"quotes">[];
    const rows = quotes(day, filter);
    if (filter.slot !== undefined) return rows;
    return withRebasesRedone(rows, corrections, (currencies) =>
      [addDays(day, -1), day].flatMap((each) => quotes(each, { currencies })),
    );
  }

  /** The ledger files about a range of days. A correction's files count only while the correction is in force. */
  private ledgerFiles(table: CorrectableTable | BookTable, from: string, to: string): LedgerFile[] {
    const { asOf = "9999" } = this.view;
    const standing = this.standing(isBookTable(table) ? "quotes" : table);
    const inSpan = standing.filter((each) => each.table === table && dayOf(each.from) <= to && from <= dayOf(each.to));
    for (const { action, id } of inSpan) if (action === "replace") this.ledgers.assertHasRows(table, id);
    const causes = new Set(["import", ...standing.map(({ id }) => id)]);
    // A merged file of series holds a whole month's fetches, so some of its rows may be from before `asOf`.
    const opened = ({ written }: LedgerFile): string => (table === "series" ? written.slice(0, 7) : written);
    const files = this.ledgers
      .files(table)
      .filter((file) => file.from <= to && from <= file.to)
      .filter((file) => (file.cause === "fetch" ? opened(file) <= asOf : causes.has(file.cause)));
    this.ledgers.assertPresent(files);
    return files;
  }

  private officialChanges(day: string): string[] {
    const corrections = this.standing("official").filter((correction) => touches(correction, day));
    return [...this.ledgerFiles("official", day, day).map(({ name }) => name), ...corrections.map(({ id }) => id)];
  }

  private official(day: string, { currencies }: ReadFilter): AnyRow[] {
    const files = this.ledgerFiles("official", day, day);
    this.ledgers.fetch(files);
    const later = files
      .flatMap((file) => this.ledgers.dated(file, day))
      .filter((row) => currencies?.has(row.currency as string) ?? true);
    const versions = [...this.stored("official", day, { currencies }), ...later];
    return newestVersions("official", withoutWithdrawn(versions, this.standing("official")));
  }

  /** One day's rows with corrections applied in order. One that has a book's depth replaces all its methods too. */
  private corrected(table: BookTable, day: string, filter: ReadFilter): AnyRow[] {
    let rows: AnyRow[] = this.stored(table, day, filter);
    for (const correction of this.standing("quotes").filter((each) => touches(each, day))) {
      const broughtTo = (name: BookTable): AnyRow[] => {
        const files = this.ledgerFiles(name, day, day).filter(({ cause }) => cause === correction.id);
        return this.ledgers.read(files, filter.currencies).filter(({ time }) => time === (filter.slot ?? time));
      };
      const brought = broughtTo(table);
      rows = withoutWithdrawn(rows, [correction]);
      if (table === "methods") {
        const books = new Set(broughtTo("depth").map(bookKey));
        rows = rows.filter((row) => !books.has(bookKey(row)));
      }
      if (brought.length > 0) rows = newestVersions(table, brought.concat(rows));
    }
    return rows;
  }
}

function listing(files: readonly LedgerFile[]): string {
  return files.map(({ name }) => name).join();
}
