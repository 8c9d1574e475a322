import { constants, deflateRawSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, Zip, ZipPassThrough } from "fflate";
import writeExcelFile, { type SheetData } from "write-excel-file/node";
import { UserError } from "../errors.js";
import { DAY, dayStart } from "../time.js";
import type { AnyRow, Cell, ColumnType, TableSchema } from "./schema.js";

// The library writes the workbook around an empty table, and the table's rows are streamed into it. Left to the library,
// 30,000 rows of 19 columns took 2.8 s and 160 MB, so a full sheet would not fit in memory.

/** The rows of an Excel sheet, less the header. */
export const MAX_SHEET_ROWS = 2 ** 20 - 1;

const TABLE_PART = "xl/worksheets/sheet1.xml";
const STYLES_PART = "xl/styles.xml";
/** Goes around the cells' formats. The library names no default style, of which pandas would warn at every read. */
const NORMAL_STYLE =
  '<cellStyleXfs count="1"><xf/></cellStyleXfs>$&<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>';
/** 1970-01-01, as a spreadsheet counts days. */
const EPOCH_SERIAL = 25569;
const WIDTHS: Partial<Record<ColumnType, number>> = { time: 25, text: 14 };

/** A workbook's files, with the table's sheet cut where its rows go. */
interface EmptyWorkbook {
  head: string;
  tail: string;
  /** The library's numbers for the two formats. */
  styles: { date: string; time: string };
  others: [name: string, bytes: Uint8Array][];
}

async function makeEmptyWorkbook(schema: TableSchema, about: SheetData): Promise<EmptyWorkbook> {
  const columns = Object.entries(schema.columns);
  const header = columns.map(([value]) => ({ value, fontWeight: "bold" as const }));
  const samples = ["yyyy-mm-dd", 'yyyy-mm-dd hh:mm:ss "UTC"'].map((format) => ({ value: new Date(0), format }));
  const widths = columns.map(([name, { type }]) => ({ width: Math.max(WIDTHS[type] ?? 12, name.length + 3) }));
  const sheets = [
    { sheet: schema.name, data: [header, samples], columns: widths, stickyRowsCount: 1 },
    { sheet: "About", data: about, columns: [18, 90, 26, 26].map((width) => ({ width })) },
  ];
  const bytes = await writeExcelFile(sheets, { fontFamily: "Calibri", fontSize: 11 }).toBuffer();
  const { [TABLE_PART]: sheet, ...others } = unzipSync(bytes);
  others[STYLES_PART] = strToU8(strFromU8(others[STYLES_PART]!).replace(/<cellXfs.*<\/cellXfs>/s, NORMAL_STYLE));
  const parts = /^(.*)<row r="2"><c r="A2" s="(\d+)">.*?<c r="B2" s="(\d+)">.*?<\/row>(.*)$/s.exec(strFromU8(sheet!))!;
  return {
    head: parts[1]!,
    styles: { date: parts[2]!, time: parts[3]! },
    tail: parts[4]!,
    others: Object.entries(others),
  };
}

let latest: { key: string; workbook: Promise<EmptyWorkbook> } | undefined;

/**
 * Caches the latest empty workbook. The site writes one workbook for each currency, and they differ only in their rows.
 */
function emptyWorkbook(schema: TableSchema, about: SheetData): Promise<EmptyWorkbook> {
  const key = JSON.stringify([schema, about]);
  if (latest?.key !== key) latest = { key, workbook: makeEmptyWorkbook(schema, about) };
  return latest.workbook;
}

/** What XML cannot hold is written `_xHHHH_`, and so is the underscore of text that looks like that. */
function escaped(text: string): string {
  const code = (char: string): string => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .replace(/_(?=x[\dA-F]{4}_)|[^\t\n -\ufffd]/gi, code)
    .replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A cell's XML after its reference. Text is an inline string, which no spreadsheet takes for a formula or a date. */
function cellXml(type: ColumnType, value: Cell, styles: EmptyWorkbook["styles"]): string {
  if (type === "time" || type === "date") {
    const time = type === "date" ? dayStart(value as string) : (value as number);
    return `" s="${styles[type]}"><v>${EPOCH_SERIAL + time / DAY}</v></c>`;
  }
  if (typeof value === "number") return `"><v>${value}</v></c>`;
  if (typeof value === "boolean") return `" t="b"><v>${Number(value)}</v></c>`;
  const text = escaped(Array.isArray(value) ? value.join(" ") : (value as string));
  return `" t="inlineStr"><is><t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ""}>${text}</t></is></c>`;
}

function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** A file of a ZIP with a fixed date, compressed by Node's zlib. */
class ZipPart extends ZipPassThrough {
  override compression = 8;
  override mtime = new Date(2000, 0, 1);

  protected override process(chunk: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { level: 2, finishFlush }), final);
  }
}

/**
 * A workbook with the table under a frozen header, and a second sheet, "About". That is asked for again after the last
 * row, so it may depend on the rows. The same input gives the same bytes.
 */
export async function toXlsx(
  schema: TableSchema,
  groups: Iterable<readonly AnyRow[]>,
  about: () => SheetData,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const part = (name: string): ZipPart => {
    const file = new ZipPart(name);
    zip.add(file);
    return file;
  };
  const { head, tail, styles } = await emptyWorkbook(schema, about());
  const columns = Object.entries(schema.columns).map(([name, { type }], i) => ({
    name,
    type,
    start: `<c r="${columnLetters(i)}`,
    value: null as Cell,
    xml: "",
  }));
  const sheet = part(TABLE_PART);
  let xml = head;
  let count = 0;
  for (const rows of groups) {
    if (count + rows.length > MAX_SHEET_ROWS) {
      throw new UserError(
        `A workbook holds at most ${MAX_SHEET_ROWS.toLocaleString("en")} rows, and ${schema.name} has more. ` +
          "Narrow it with --currencies, --from or --to, take a smaller --table such as daily, or use --format parquet.",
      );
    }
    for (const row of rows) {
      const line = String(++count + 1);
      xml += `<row r="${line}">`;
      for (const column of columns) {
        const value = row[column.name] ?? null;
        if (value === null) continue;
        if (value !== column.value) column.xml = cellXml(column.type, value, styles);
        column.value = value;
        xml += column.start + line + column.xml;
      }
      xml += "</row>";
      if (xml.length < 2 ** 18) continue;
      sheet.push(Buffer.from(xml));
      xml = "";
    }
  }
  sheet.push(strToU8(xml + tail), true);
  for (const [name, bytes] of (await emptyWorkbook(schema, about())).others) part(name).push(bytes, true);
  zip.end();
  return Buffer.concat(chunks);
}
