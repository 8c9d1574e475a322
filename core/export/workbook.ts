import type { SheetData } from "write-excel-file/node";
import type { Archive } from "../archive/archive.js";
import type { AnyRow, TableSchema } from "../tables/schema.js";
import { toXlsx } from "../tables/xlsx.js";
import { dayOf } from "../time.js";
import { EXPORT_TABLES } from "./export-tables.js";
import { licenceStatement, METHOD_CREDIT, SIMULATED_WARNING, TITLE } from "./metadata/about.js";
import { type Cited, citationText } from "./metadata/citation.js";
import { CONVENTIONS, columnRows, FLAG_MEANINGS } from "./metadata/codebook.js";
import type { Publisher } from "./metadata/publisher.js";
import { notesOn } from "./notes.js";
import { P2P_LEG_WARNING } from "./p2p-tables.js";
import { type Query, queryDays, type Tally } from "./rows.js";

/** The citation, licence and notes for a workbook's sheet of metadata. */
export interface WorkbookCredit extends Cited {
  publisher: Publisher;
  /** Extra notes for that sheet. */
  notes?: readonly string[];
}

function aboutSheet(schema: TableSchema, { publisher, notes = [], ...cited }: WorkbookCredit): SheetData {
  const line = (cells: readonly string[]): SheetData[number] =>
    cells.map((value) => ({ value, wrap: true, alignVertical: "top" }));
  const heading = (...cells: string[]): SheetData => [[], cells.map((value) => ({ value, fontWeight: "bold" }))];
  const facts = [
    ...(cited.simulated ? [["Warning", SIMULATED_WARNING]] : []),
    ["Data set", TITLE],
    ["Table", `${schema.name}: ${schema.description}`],
    ...notes.map((note) => ["Note", note]),
    ["Citation", citationText(publisher, cited)],
    ["Licence", licenceStatement(publisher.licence, schema)],
    ["Method", METHOD_CREDIT],
    ["Conventions", CONVENTIONS],
  ];
  const columns = columnRows(schema).map(({ name, meaning, type, unit }) => line([name, meaning, type, unit]));
  const flags =
    "flags" in schema.columns ? [...heading("flag", "meaning"), ...Object.entries(FLAG_MEANINGS).map(line)] : [];
  return [...facts.map(line), ...heading("column", "meaning", "type", "unit"), ...columns, ...flags];
}

/**
 * An Excel workbook of a table, with a sheet for its codebook, licence and citation. Consecutive workbooks that share a
 * schema and a credit are much faster to make than the first.
 */
export function workbook(schema: TableSchema, rows: readonly AnyRow[], credit: WorkbookCredit): Promise<Uint8Array> {
  return toXlsx(schema, [rows], () => aboutSheet(schema, credit));
}

/** An export as a workbook. It includes the notes that the command prints, since the file is passed on without them. */
export function queryWorkbook(archive: Archive, query: Query, publisher: Publisher, tally: Tally): Promise<Uint8Array> {
  const schema: TableSchema = EXPORT_TABLES[query.table];
  let through: string | undefined;
  function* days(): Generator<AnyRow[]> {
    for (const rows of queryDays(archive, query, tally)) {
      const { time, date, month } = rows.at(-1)!;
      through = typeof time === "number" ? dayOf(time) : ((date ?? month) as string | undefined);
      yield rows;
    }
  }
  const leg = `The dollar leg is ${query.dollarLeg}.${query.dollarLeg === "p2p" ? ` ${P2P_LEG_WARNING}` : ""}`;
  return toXlsx(schema, days(), () => {
    const notes = [
      ...("premium" in schema.columns ? [leg] : []),
      ...(tally.rows ? notesOn(archive, query, tally) : []),
    ];
    return aboutSheet(schema, { publisher, through, notes, simulated: tally.simulated > 0 });
  });
}
