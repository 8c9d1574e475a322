import { UserError } from "../../../core/errors.js";
import { printable, shown, someOf } from "../faults.js";
import type { CellTable } from "../layout.js";
import { checkHeld } from "../limits.js";
import { plainName } from "../names.js";
import type { FileOptions } from "../options.js";
import { type ByteStream, gunzipped, openBytes } from "./bytes.js";
import { TextFile } from "./text-file.js";

type Fits = (table: CellTable) => Promise<boolean>;

/** A file that a user named, in any format. Each format's library is loaded only when a file needs it. */
export interface UserFile {
  path: string;
  /** How its text starts. Empty where it is not text. */
  head: string;
  /** Its tables: one, or a ZIP archive's members. `fits` picks among a workbook's sheets. */
  tables(fits: Fits): AsyncIterable<TextFile | CellTable> | Iterable<TextFile | CellTable>;
}

const TABLE_MEMBER = /\.(csv|tsv|txt|jsonl?|ndjson|parquet|arrow|feather)(\.gz)?$/i;
/** ZIP members that are not data, such as macOS metadata, a README or a licence. */
const OTHER_MEMBER = /(^|\/)(__MACOSX\/|\.|(readme|licen[cs]e|notice|datapackage)[^/]*$)/i;

async function held(path: string, { chunks, size = 0 }: ByteStream): Promise<Buffer> {
  const parts: Buffer[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    checkHeld(path, "a file in this format", Math.max(size, total));
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

async function tableOf(path: string, bytes: ByteStream, encoding?: string): Promise<TextFile | CellTable> {
  if (bytes.start.startsWith("PAR1")) return (await import("./parquet.js")).parquetTable(path, await held(path, bytes));
  if (/^(ARROW1|\xff{4})/.test(bytes.start))
    return (await import("./arrow.js")).arrowTable(path, await held(path, bytes));
  return TextFile.open(path, bytes, encoding);
}

async function pickSheet(
  path: string,
  sheets: Map<string, CellTable>,
  fits: Fits,
  wanted?: string,
): Promise<CellTable> {
  const names = [...sheets.keys()];
  if (wanted !== undefined) {
    const name = sheets.has(wanted) ? wanted : names.find((name) => plainName(name) === plainName(wanted));
    const sheet = sheets.get(name ?? names[Number(wanted) - 1] ?? "");
    if (sheet) return sheet;
    throw new UserError(`${path} has no sheet ${shown(wanted)}. It has ${someOf(names, 20)}.`);
  }
  const fitting: string[] = [];
  for (const name of names.length > 1 ? names : []) if (await fits(sheets.get(name)!)) fitting.push(name);
  if (fitting.length > 1)
    throw new UserError(`${path}: the sheets ${someOf(fitting, 20)} all fit. Pick one with --sheet.`);
  if (names.length === 0) throw new UserError(`${path} is empty.`);
  const sheet = sheets.get(fitting[0] ?? names[0]!)!;
  return fitting.length > 0 || names.length === 1 ? sheet : { ...sheet, path: `${sheet.path} (see --sheet)` };
}

async function* unzipped(
  path: string,
  bytes: Buffer,
  options: FileOptions,
  fits: Fits,
): AsyncGenerator<TextFile | CellTable> {
  const members = await (await import("./zip.js")).zipMembers(path, bytes);
  if (members.has("xl/workbook.xml")) {
    yield await pickSheet(path, await (await import("./workbook.js")).sheetsOf(path, members), fits, options.sheet);
    return;
  }
  const names = [...members.keys()].filter((name) => !OTHER_MEMBER.test(name)).sort();
  const tables = names.length === 1 ? names : names.filter((name) => TABLE_MEMBER.test(name));
  if (tables.length === 0) throw new UserError(`${path} holds no CSV or JSON file, and is no .xlsx workbook.`);
  for (const name of tables) {
    const { size, chunks } = members.get(name)!;
    const place = `${path}[${printable(name)}]`;
    yield await tableOf(place, { ...(await gunzipped(place, chunks())), size }, options.encoding);
  }
}

export async function openUserFile(path: string, options: FileOptions): Promise<UserFile> {
  const bytes = await openBytes(path);
  if (bytes.start.startsWith("PK\x03\x04")) {
    const packed = await held(path, bytes);
    return { path, head: "", tables: (fits) => unzipped(path, packed, options, fits) };
  }
  const table = await tableOf(path, bytes, options.encoding);
  return { path, head: table instanceof TextFile ? table.head : "", tables: () => [table] };
}
