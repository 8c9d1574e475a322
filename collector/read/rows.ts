import { type BoundColumn, CellReader } from "./cells/cells.js";
import { BadValue, lineError, shown } from "./faults.js";
import { rivalsFault } from "./header.js";
import type { FileCells, HeaderMatch, RowSink, RowSource, TableLayout } from "./layout.js";
import { checkPassedOver, MAX_PREAMBLE } from "./limits.js";
import { namesUtc } from "./names.js";
import type { FileOptions } from "./options.js";
import type { Screening } from "./screening.js";
import { counted, type RowTally } from "./tally.js";
import { TimeColumns } from "./time-columns.js";

/** What one file's tables share. */
export interface FileReading {
  layout: TableLayout;
  options: FileOptions;
  screening: Screening;
  tally: RowTally;
  /** By column, the first unit that its cells had. */
  units: Map<string, string>;
  onRow(row: never, source: RowSource): void;
}

/** How many rows may wait for a later cell to settle the decimal mark or the order of dates. */
const MAX_WAITING = 100_000;

/** Turns one table's cells into typed rows, in file order. */
export class RowDecoder implements RowSink {
  private readonly cells: CellReader;
  private readonly blank: Record<string, unknown>;
  /** The row that is handed on. One object serves all the rows under a header, which saves making each. */
  private values: Record<string, unknown> = {};
  private readonly source: RowSource;
  private fields: BoundColumn[] = [];
  private match!: HeaderMatch & { line: number };
  /** How many more rows to search for a column that is recognised by its cells. */
  private toSearch = 0;
  private names: readonly string[] = [];
  private separator?: string;
  private screened: number[] = [];
  private isScreened = false;
  /** The header, until its first row has shown which columns are screened. */
  private unscreened: HeaderMatch | null = null;
  private readonly passedOver = { lines: 0, characters: 0 };
  private timeColumns: TimeColumns | null = null;
  /** Every row has as many cells as the first. Those past the last named column are blank. */
  private width = 0;
  private named = 0;
  /** A column of days, for a file whose time column holds only the clock. */
  private datePosition = -1;
  private waiting: { cells: FileCells; line: number; fields: BoundColumn[]; values: Record<string, unknown> }[] = [];

  constructor(
    private readonly table: { path: string; guessed?: boolean },
    private readonly reading: FileReading,
  ) {
    this.cells = new CellReader(table, reading.layout.columns, reading.units, reading.options);
    this.blank = Object.fromEntries(Object.entries(reading.layout.columns).map(([name, { given }]) => [name, given]));
    this.source = { path: table.path, line: 0, cells: [], tally: reading.tally, units: null };
  }

  header(match: HeaderMatch, line: number, separator?: string): void {
    const { names, positions, times } = match;
    const { layout, options, screening } = this.reading;
    this.names = names;
    this.match = { ...match, line };
    this.toSearch = Object.values(layout.columns).some(({ knows }) => knows) ? MAX_PREAMBLE : 0;
    this.values = { ...this.blank };
    this.separator = separator;
    this.named = names.findLastIndex((name) => name.trim()) + 1;
    this.width = 0;
    this.datePosition = names.findIndex((name) => /^(date|day)$/i.test(name.trim()));
    this.timeColumns = times.length > 1 ? new TimeColumns(match, options, !separator) : null;
    this.fields = [...positions].map(([name, position]) => {
      const { type, optional = false, skipIfEmpty = false, range, parse, part } = layout.columns[name]!;
      const isTime = type === "time" || type === "date";
      if (isTime)
        [this.cells.times.namedUtc, this.cells.times.allowsDays] = [
          namesUtc(names[position]!, !separator),
          type === "date",
        ];
      const mayLack = optional || skipIfEmpty || type === "label";
      return { name, position, type, isTime, mayLack, skipIfEmpty, range, parse, part, cell: null, isEmpty: false };
    });
    // Whether a row is skipped is decided before any of its other cells can be refused.
    this.fields.sort((a, b) => Number(b.skipIfEmpty) - Number(a.skipIfEmpty));
    // A header with no rows still meets `--where`.
    screening.bind(match);
    this.unscreened = match;
    try {
      layout.onHeader?.(match);
    } catch (error) {
      throw error instanceof BadValue ? lineError(this.table.path, line, error.message) : error;
    }
  }

  row(cells: FileCells, line: number): void {
    const { wide } = this.match;
    try {
      const rows = wide?.rowsOf(cells) ?? [cells];
      if (rows.length === 0 && !this.passesOver(cells, line)) this.leaveOut("without a value");
      for (const row of rows) this.longRow(row, line);
    } catch (error) {
      this.refuse(error, cells, line);
    }
  }

  private longRow(cells: FileCells, line: number): void {
    try {
      if (this.width === 0 && line <= this.match.line + MAX_PREAMBLE && this.isNote(cells)) {
        this.reading.layout.onNote!(cells);
        this.leaveOut("of notes under the header");
        return;
      }
      const misfit = this.separator && (cells.length !== this.width || this.width > this.named) && this.misfit(cells);
      // Throwing is slow, so a row that would be refused is first tested for being a comment or other non-data line.
      if ((misfit || this.lacksValue(cells)) && this.passesOver(cells, line)) return;
      if (misfit) throw new BadValue(misfit);
      if (this.toSearch > 0) this.findByCells(cells);
      if (this.unscreened) this.bindScreens(this.unscreened, cells);
      const verdict = this.isScreened ? this.reading.screening.judge(cells, this.isNotData) : null;
      if (verdict === null) this.take(cells, line);
      else if (verdict) this.leaveOut(verdict);
      else this.passesOver(cells, line);
    } catch (error) {
      this.refuse(error, cells, line);
    }
  }

  /** Passes on the rows that waited for the decimal mark or the date order, or throws if either is still ambiguous. */
  settle(): void {
    this.cells.numbers.assumePoint(this.separator);
    const doubt = this.cells.times.order.doubt ?? this.cells.numbers.mark.doubt;
    if (doubt) throw lineError(this.table.path, doubt.line, doubt.message);
    const { fields, values } = this;
    for (const { cells, line, ...header } of this.waiting.splice(0)) {
      Object.assign(this, header);
      try {
        this.take(cells, line);
      } catch (error) {
        this.refuse(error, cells, line);
      }
    }
    Object.assign(this, { fields, values });
  }

  leaveOut(reason: string): void {
    this.reading.tally.read++;
    this.reading.tally.leaveOut(reason);
  }

  /** Whether a row is a note under the header: it has words in the time column, and no number in a numeric one. */
  private isNote(cells: FileCells): boolean {
    const fits = ({ type, isTime, position }: BoundColumn): boolean => {
      const text = String(cells[position] ?? "").trim();
      return isTime ? /^\D*\p{L}\D*$/u.test(text) : type !== "number" || !/^[\d.,]{2,}$/.test(text);
    };
    return Boolean(this.reading.layout.onNote) && this.fields.every(fits) && !this.isNotData(cells);
  }

  private findByCells(cells: FileCells): void {
    const { match, names } = this;
    const positions = new Map(match.positions);
    for (const [name, { knows }] of Object.entries(this.reading.layout.columns)) {
      if (!knows || positions.has(name)) continue;
      const found = names.flatMap((heading, i) => (knows(String(cells[i]).trim(), heading) ? [i] : []));
      if (found.length > 1) throw new BadValue(rivalsFault(name, names, found));
      if (found.length === 1) positions.set(name, found[0]!);
    }
    if (positions.size > match.positions.size) {
      for (const position of positions.values()) this.reading.tally.unusedColumns.delete(names[position]!.trim());
      this.header({ ...match, positions, unlessFound: undefined }, match.line, this.separator);
    } else if (match.unlessFound && !this.isNotData(cells))
      throw lineError(this.table.path, match.line, match.unlessFound);
    this.toSearch--;
  }

  private bindScreens(match: HeaderMatch, cells: FileCells): void {
    const { options, screening, tally } = this.reading;
    this.screened = screening.bind(match, cells);
    this.isScreened = this.screened.length > 0 || Boolean(options.where);
    if (this.isNotData(cells)) return;
    this.unscreened = null;
    const used = new Set([...match.positions.values(), ...match.times, ...this.screened]);
    for (const [i, name] of match.names.entries()) {
      if (name.trim() && !used.has(i)) tally.unusedColumns.add(name.trim());
    }
  }

  private refuse(error: unknown, cells: FileCells, line: number): void {
    if (!(error instanceof BadValue)) throw error;
    if (this.passesOver(cells, line)) return;
    const hint =
      this.table.guessed && /[^\0-\x7f]/.test(error.message) ? " The file is not UTF-8: see --encoding." : "";
    throw lineError(this.table.path, line, error.message + hint);
  }

  private take(cells: FileCells, line: number): void {
    const row = this.decode(cells, line);
    if (typeof row === "string") {
      if (!this.passesOver(cells, line)) this.leaveOut(`without ${/^[aeiou]/.test(row) ? "an" : "a"} ${row}`);
      return;
    }
    this.width ||= cells.length;
    if (this.cells.numbers.mark.doubt || this.cells.times.order.doubt || this.waiting.length > 0) {
      const isSettled = !this.cells.numbers.mark.doubt && !this.cells.times.order.doubt;
      if (this.waiting.push({ cells, line, fields: this.fields, values: this.values }) >= MAX_WAITING || isSettled)
        this.settle();
      return;
    }
    this.source.cells = cells;
    this.source.line = line;
    this.reading.onRow(this.values as never, this.source);
    this.reading.tally.read++;
  }

  /** Whether a line starts as a comment or an empty row does, and has no digit where a number or a time belongs. */
  private lacksValue(cells: FileCells): boolean {
    const first = cells[0];
    if (typeof first !== "string" || (first !== "" && first[0] !== "#")) return false;
    const needed = this.fields.filter(({ type, isTime, mayLack }) => isTime || (type === "number" && !mayLack));
    return needed.some(({ position }) => !/^[^#]*\d/.test(String(cells[position])));
  }

  /** The error for a row of the wrong width, or null. A comma in a number would shift every later value. */
  private misfit(cells: FileCells): string | null {
    const { length } = cells;
    const fits = length >= this.named && length === (this.width || length);
    if (fits && cells.slice(this.named).every((cell) => !String(cell).trim())) return null;
    const others = fits || !this.width ? `the header has ${this.named}` : `those above have ${this.width}`;
    const hint = length > this.named ? ` A value with ${shown(this.separator!)} in it needs quotes.` : "";
    return `the row has ${counted(length, "cell")}, and ${others}.${hint}`;
  }

  /** The row, or the name of the empty cell for which it is skipped. */
  private decode(cells: FileCells, line: number): Record<string, unknown> | string {
    const row = this.values;
    for (const field of this.fields) {
      const cell = field.isTime ? this.timeCell(field, cells, line) : cells[field.position]!;
      if (cell !== field.cell) {
        // Cleared first: if reading throws, the remembered cell would no longer match the remembered unit.
        field.cell = null;
        const value = this.cells.read(field, cell, line);
        row[field.name] = value;
        field.isEmpty = value === undefined;
        if (!Number.isNaN(value)) field.cell = cell;
      }
      if (field.isEmpty && field.skipIfEmpty) return field.name;
    }
    if (this.cells.sawUnit) this.source.units ??= {};
    const { units } = this.source;
    if (units) for (const { name, unit } of this.fields) units[name] = unit;
    return row;
  }

  private timeCell(field: BoundColumn, cells: FileCells, line: number): string | number {
    let { position } = field;
    if (this.timeColumns) {
      position = this.timeColumns.pick(cells, line);
      this.cells.times.namedUtc = namesUtc(this.names[position]!, !this.separator);
    }
    const cell = cells[position]!;
    if (this.datePosition < 0 || !/^\s*\d\d?:/.test(String(cell))) return cell;
    this.reading.tally.unusedColumns.delete(this.names[this.datePosition]!.trim());
    return `${String(cells[this.datePosition]).trim()} ${String(cell).trim()}`;
  }

  /** Skips a line that is not data. Such lines have a limit, so that a file of nothing else is refused early. */
  private passesOver(cells: FileCells, line: number): boolean {
    if (!this.isNotData(cells)) return false;
    this.passedOver.lines++;
    this.passedOver.characters += cells.join().length;
    checkPassedOver(this.table.path, line, this.passedOver);
    return true;
  }

  /** Whether a line is not data: an empty row, a repeated header, a row of units, a comment, a code fence or totals. */
  private readonly isNotData = (cells: FileCells): boolean => {
    const texts = cells.map((cell) => String(cell).trim());
    const filled = texts.filter(Boolean);
    if (filled.length === 0 || (filled.length === 1 && /^(```|\p{Cc}$)/u.test(filled[0]!))) return true;
    if (this.fields.every(({ position }) => texts[position] === this.names[position]?.trim())) return true;
    if (texts[0]!.startsWith("# ")) return true;
    const time = texts[this.fields.find(({ isTime }) => isTime)?.position ?? -1];
    const underHeader = this.separator !== undefined && this.width === 0;
    if (underHeader && /^(|-|utc|[([].*)$/i.test(time ?? "?") && !/\p{N}/u.test(filled.join())) return true;
    return !/\d/.test(time ?? "") && /^(grand |sub)?totals?:?$/i.test(filled[0]!);
  };
}
