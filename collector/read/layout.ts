import type { TextFile } from "./formats/text-file.js";
import type { RowTally } from "./tally.js";

// What a command tells the reader about the table that it wants, and what the reader's stages hand each other.

export interface ColumnSpec {
  /** A `date` is a time that may be a bare day. A `label` is text that is only compared, so it is never refused. */
  type: "time" | "date" | "number" | "text" | "label";
  /** Other names, in groups or as patterns of `plainName`s. A group counts only where no earlier one is found. */
  aliases?: readonly (readonly string[] | RegExp)[];
  /** The pattern of a `plainName` that counts where the column is needed, has no known name, and one name alone fits. */
  guess?: RegExp;
  /** Finds the column under any other name, by a cell of the first rows. */
  knows?: (text: string, name: string) => boolean;
  /** This column's part of a cell that it may share with another. */
  part?: (text: string) => string;
  /** Given the header's `plainName`s, the pattern of a name that counts before even our own. */
  prefers?: (names: readonly string[]) => RegExp | undefined;
  /** In a table of a time and one other column, this is the other, whatever its name. */
  sole?: boolean;
  /** The column may be absent, and its cells empty. */
  optional?: boolean;
  /** Every row's value where the column is absent. */
  given?: unknown;
  /** Decides whether the column may be absent, from those that were found and the names that are left. */
  mayBeAbsent?: (found: ReadonlyMap<string, number>, unused: readonly string[]) => boolean;
  /** Advice for a file that lacks the column. */
  ifAbsent?: string;
  /** A row that leaves this cell empty is skipped and counted, not refused. */
  skipIfEmpty?: boolean;
  /** For a number. Without it, any finite number will do. */
  range?: "positive" | "non-negative";
  /** Advice for a number below 0. */
  ifNegative?: string;
  /** The caller checks each cell's unit against its row. Otherwise the column must keep to one. */
  unitVaries?: boolean;
  /** For text and labels: turns the trimmed cell into its value, or throws a `BadValue`. */
  parse?: (text: string) => unknown;
}

/** Columns that hold no value of ours, but change what a row means. `--where` on one of them overrules its screen. */
export interface Screen {
  names: readonly string[];
  /** Finds the column under any other name, by its first cell. There, only the cells that it knows count. */
  knows?: (text: string) => boolean;
  /** One of our columns. Where the file has it, the screen is not needed. */
  unless?: string;
  /** Why a row with this cell does not count, in words that follow "3 rows". */
  leavesOut?: (text: string) => string | undefined;
  /** The kind of row that this cell marks. A file that mixes kinds is refused. */
  kindOf?: (text: string) => string | undefined;
  /** The flag that picks a kind, beside `--where`. */
  flag?: string;
}

export interface TableLayout<Columns extends Record<string, ColumnSpec> = Record<string, ColumnSpec>> {
  /** What the rows are, such as "trades". */
  what: string;
  columns: Columns;
  screens?: readonly Screen[];
  /** May turn a venue's reply into a table before it is read. */
  prepare?: (file: TextFile) => Promise<void>;
  /** The rows in a JSON object, or why it has none. Without it, the object is the row. */
  rowsIn?: (object: Record<string, unknown>) => readonly Record<string, unknown>[] | string;
  /** Instead of `rowsIn`: a JSON object may hold the rows in a list at any depth. */
  isNested?: boolean;
  /** Given a header as it stands, says how its table is read as a long one, where it is wide. */
  unpivot?: (match: HeaderMatch) => Unpivot | null;
  /** With it, rows of words under the header are left out, after it has seen them. May throw a `BadValue`. */
  onNote?: (cells: FileCells) => void;
  /** Called before the rows under each header. May throw a `BadValue`. */
  onHeader?: (match: HeaderMatch) => void;
}

/** A cell of a `date` column: its instant, and the time on its own clock as if that were UTC. */
export interface DatedTime {
  time: number;
  wall: number;
}

type ValueByType = { time: number; date: DatedTime; number: number; text: string; label: string };

type ParsedCell<Spec extends ColumnSpec> =
  | (Spec extends { parse: (text: string) => infer Value } ? Value : ValueByType[Spec["type"]])
  | (Spec extends { optional: true } | { type: "label" } ? undefined : never);

export type FileRow<Columns extends Record<string, ColumnSpec>> = {
  -readonly [Name in keyof Columns]: ParsedCell<Columns[Name]>;
};

export type FileCells = readonly (string | number)[];

/** Where a row came from. The object is reused for the next row. */
export interface RowSource {
  /** The file, with the member or the sheet. */
  path: string;
  line: number;
  cells: FileCells;
  /** For a row that the caller leaves out. */
  tally: RowTally;
  /** By column, the unit that is written in the cell. Null while no cell has had one. */
  units: Record<string, string | undefined> | null;
}

/** Where each of our columns is among a line's names. */
export interface HeaderMatch {
  names: readonly string[];
  positions: Map<string, number>;
  /** Every column that could be the time. */
  times: number[];
  /** The line is the first row, and the names are positions. */
  headerless?: boolean;
  /** Why these names will not do. */
  fault: string | null;
  /** The fault, should the first row not show the columns that are found by their cells. */
  unlessFound?: string;
  /** The table is wide, and the names are those of its long form. */
  wide?: Unpivot;
}

/** How a wide table is read as a long one. */
export interface Unpivot {
  /** The file's own header, and the positions in it of the columns that stay. */
  heading: readonly string[];
  kept: readonly number[];
  names: readonly string[];
  /** None for a line with no values, such as a title. May throw a `BadValue`. */
  rowsOf(cells: FileCells): FileCells[];
}

/** Where a format's splitter sends what it finds. */
export interface RowSink {
  /** `separator` is absent for JSON objects. */
  header(match: HeaderMatch, line: number, separator?: string): void;
  row(cells: FileCells, line: number): void;
}

/** A table that comes as cells: a sheet, or a Parquet or Arrow file. */
export interface CellTable {
  path: string;
  /** People type into a sheet, so its text may have a decimal comma, and its rows may be ragged. */
  isSheet?: boolean;
  /** Hands on every row, the header too, or the first `most` or more. */
  rows(take: (cells: FileCells, line: number) => void, most?: number): Promise<void>;
}
