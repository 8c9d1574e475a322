import type { TextFile } from "./formats/text-file.js";
import type { RowTally } from "./tally.js";

// What a command tells the reader about the table that it wants, and what the reader's stages hand each other.

export interface ColumnSpec {
  /** A `date` is a time that may be a bare day. A `label` is text that is only compared, so it is never refused. */
  type: "time" | "date" | "number" | "text" | "label";
  /** Other names, as lists or as patterns of `plainName`s. Each entry is tried only if no earlier one matches. */
  aliases?: readonly (readonly string[] | RegExp)[];
  /** A pattern of `plainName`s for a required column with no known name. It counts only if exactly one name matches. */
  guess?: RegExp;
  /** Recognises the column under an unknown name, by its cells in the first rows. */
  knows?: (text: string, name: string) => boolean;
  /** Extracts this column's part from a cell that holds two values, such as a range of limits. */
  part?: (text: string) => string;
  /** Given the header's `plainName`s, a pattern of names that take priority even over our own name for the column. */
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
  /** The numbers allowed. Unset: any finite number. */
  range?: "positive" | "non-negative";
  /** Advice for a number below 0. */
  ifNegative?: string;
  /** The caller checks each cell's unit against its row. Otherwise the column must keep to one. */
  unitVaries?: boolean;
  /** For text and labels: turns the trimmed cell into its value, or throws a `BadValue`. */
  parse?: (text: string) => unknown;
}

/**
 * A row filter on a column that we do not import but that changes what a row means, such as a pair or a status.
 * `--where` on that column overrides it.
 */
export interface Screen {
  names: readonly string[];
  /** Recognises the column under an unknown name, by its first cell. Only matching cells are then screened. */
  knows?: (text: string) => boolean;
  /** The screen is skipped if the file has this column of ours. */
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
  /** If set, rows of text right under the header are passed to it and then left out. May throw a `BadValue`. */
  onNote?: (cells: FileCells) => void;
  /** Called before the rows under each header. May throw a `BadValue`. */
  onHeader?: (match: HeaderMatch) => void;
}

/** A cell of a `date` column: its instant, and its wall-clock time as if that were UTC. */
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
  /** Where the caller counts a row that it leaves out. */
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
  /** Why this line cannot be the header, or null. */
  fault: string | null;
  /** The error to throw if the missing columns cannot be recognised by their cells in the first row either. */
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
  /** The long rows of one wide row: none for a line with no values, such as a title. May throw a `BadValue`. */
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
  /** Passes each row to `take`, the header included. Given `most`, it may stop after that many. */
  rows(take: (cells: FileCells, line: number) => void, most?: number): Promise<void>;
}
