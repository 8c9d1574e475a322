import { cached } from "../../core/cached.js";
import { UserError } from "../../core/errors.js";
import { CsvSplitter } from "./formats/csv.js";
import { GridSplitter } from "./formats/grid.js";
import { JsonSplitter, looksLikeJson } from "./formats/json.js";
import { nestedRows } from "./formats/json-lists.js";
import { TextFile } from "./formats/text-file.js";
import { openUserFile, type UserFile } from "./formats/user-file.js";
import { HeaderMatcher } from "./header.js";
import type { CellTable, ColumnSpec, FileRow, RowSource, TableLayout } from "./layout.js";
import { MAX_PREAMBLE } from "./limits.js";
import type { FileOptions } from "./options.js";
import { type FileReading, RowDecoder } from "./rows.js";
import { Screening } from "./screening.js";
import { RowTally } from "./tally.js";

async function hasHeader(table: CellTable, matcher: HeaderMatcher): Promise<boolean> {
  let found = false;
  await table.rows((cells, line) => {
    found ||= line <= MAX_PREAMBLE && !matcher.match(Array.from(cells, (cell) => String(cell ?? ""))).fault;
  }, MAX_PREAMBLE);
  return found;
}

async function readText(
  file: TextFile,
  layout: TableLayout,
  matcher: HeaderMatcher,
  decoder: RowDecoder,
  { sheet, columns = [] }: FileOptions,
): Promise<void> {
  await layout.prepare?.(file);
  const fitting = new Map<string, boolean>();
  const fits = (names: string[]): boolean => {
    // Positions in --columns apply only to a list of lists, whose cells are named 1, 2, 3 and so on.
    if (names[0] !== "1" && columns.some(([, place]) => /^\d+$/.test(place))) return false;
    return cached(fitting, names.join(), () => !matcher.match(names.slice(0, 1000)).fault);
  };
  const rowsIn = (object: Record<string, unknown>): readonly Record<string, unknown>[] => {
    if (layout.isNested && Object.values(object).some((value) => value instanceof Object)) {
      return nestedRows(object, fits, sheet);
    }
    const rows = layout.rowsIn?.(object) ?? [object];
    if (typeof rows !== "string") return rows;
    decoder.leaveOut(rows);
    return [];
  };
  const splitter = looksLikeJson(file.head)
    ? new JsonSplitter(file.path, matcher, decoder, rowsIn, layout.isNested)
    : new CsvSplitter(file.path, matcher, decoder);
  for await (const text of file.pieces()) splitter.write(text);
  splitter.end();
}

/**
 * Streams the rows of a user's file to `onRow`, in file order, and says what became of them. Throws a `UserError` at the
 * first line that is bad or ambiguous, or at the end of a file that mixes kinds or has no usable row, by which time
 * earlier rows have been handed on. `onRow` may throw a `BadValue`, and must not keep or change its arguments.
 */
export async function readTable<const Columns extends Record<string, ColumnSpec>>(
  source: string | UserFile,
  layout: TableLayout<Columns>,
  options: FileOptions,
  onRow: (row: FileRow<Columns>, source: RowSource) => void,
): Promise<RowTally> {
  const matcher = new HeaderMatcher(layout.columns, options.columns, layout.unpivot);
  const file = typeof source === "string" ? await openUserFile(source, options) : source;
  const screening = new Screening(layout.screens, options.where);
  const tally = new RowTally();
  const reading: FileReading = { layout, options, screening, tally, units: new Map(), onRow };
  for await (const table of file.tables((sheet) => hasHeader(sheet, matcher))) {
    const decoder = new RowDecoder(table, reading);
    if (table instanceof TextFile) await readText(table, layout, matcher, decoder, options);
    else {
      const splitter = new GridSplitter(table.path, matcher, decoder, table.isSheet);
      await table.rows((cells, line) => splitter.take(cells, line));
      splitter.end();
    }
    decoder.settle();
  }
  screening.finish(file.path);
  if (tally.used > 0) return tally;
  throw new UserError(
    `${file.path} holds no ${layout.what}${tally.read > 0 ? ` that can be used: ${tally.reasons()}` : ""}.`,
  );
}
