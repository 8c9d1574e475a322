import { posix } from "node:path";
import { Parser } from "saxen";
import { UserError } from "../../../core/errors.js";
import { DAY } from "../../../core/time.js";
import { damaged, printable } from "../faults.js";
import type { CellTable } from "../layout.js";
import { checkHeld, MAX_LINE } from "../limits.js";
import { timeCell } from "./grid.js";
import type { ZipMember } from "./zip.js";

// The libraries that read .xlsx hold a whole sheet in memory. This streams one, through a ZIP and an XML library.

type Attributes = Record<string, string | undefined>;

interface XmlHandlers {
  open?(tag: string, attributes: () => Attributes): void;
  /** `text` is the text since the last opening tag. */
  close?(tag: string, text: string): void;
  isDone?(): boolean;
}

async function readXml(path: string, member: ZipMember | undefined, handlers: XmlHandlers): Promise<void> {
  if (!member) return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  const utf8 = new TextDecoder();
  let text = "";
  let sinceTag = 0;
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    sinceTag = 0;
    const all = (): Attributes =>
      Object.fromEntries(Object.entries(attributes()).map(([k, v]) => [local(k), decode(v)]));
    handlers.open?.(local(name), name.endsWith("c") ? attributes : all);
  });
  parser.on("text", (piece, decode) => {
    text += decode(piece);
  });
  parser.on("closeTag", (name) => handlers.close?.(local(name), text));
  parser.on("error", (error) => {
    throw damaged(path, "workbook", error);
  });
  for await (const chunk of member.chunks()) {
    sinceTag += chunk.length;
    if (sinceTag > 4 * MAX_LINE) throw new UserError(`${path}: a cell is past the limit of a row's length.`);
    parser.write(utf8.decode(chunk, { stream: true }));
    if (handlers.isDone?.()) return;
  }
  parser.end();
}

/** The kind of date that a cell's number format shows. Undefined for a plain number. */
type DateStyle = "day" | "time" | "utc" | undefined;

function dateStyle(id: number, code: string | undefined): DateStyle {
  if (code === undefined) {
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58))
      return "day";
    return [18, 19, 20, 21, 22, 32, 33, 45, 46, 47].includes(id) ? "time" : undefined;
  }
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "");
  if (!/[ymdhs]/i.test(symbols)) return undefined;
  if (/UTC|GMT|Z"?$/.test(code.replaceAll("\\", ""))) return "utc";
  return /[hs]/i.test(symbols) ? "time" : "day";
}

/** A date cell as text: a time of day alone, a date alone, or both. */
function dateCell(serial: number, style: DateStyle, epoch: number): string {
  const text = timeCell(epoch + Math.round(serial * DAY), style === "utc");
  if (serial < 1) return text.slice(11);
  return style === "day" && Number.isInteger(serial) ? text.slice(0, 10) : text;
}

/** What all of a workbook's sheets refer to. */
interface Shared {
  texts: string[];
  styles: DateStyle[];
  epoch: number;
}

async function readShared(path: string, members: Map<string, ZipMember>, epoch: number): Promise<Shared> {
  const shared: Shared = { texts: [], styles: [], epoch };
  const texts = members.get("xl/sharedStrings.xml");
  // A short text takes about twice its XML in memory.
  checkHeld(path, "the memory for the workbook's texts", 2 * (texts?.size ?? 0));
  let runs = "";
  let isPhonetic = false;
  await readXml(path, texts, {
    open(tag) {
      if (tag === "si") [runs, isPhonetic] = ["", false];
      isPhonetic ||= tag === "rPh";
    },
    close(tag, text) {
      if (tag === "t" && !isPhonetic) runs += text;
      if (tag === "si") shared.texts.push(runs);
    },
  });
  const codes = new Map<string | undefined, string | undefined>();
  let list = "";
  await readXml(path, members.get("xl/styles.xml"), {
    open(tag, attributes) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(tag)) list = tag;
      const { numFmtId: id, formatCode } = attributes();
      if (tag === "numFmt" && list === "numFmts") codes.set(id, formatCode);
      if (tag === "xf" && list === "cellXfs") shared.styles.push(dateStyle(Number(id), codes.get(id)));
    },
  });
  return shared;
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A";
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function sheetCell(text: string, { t: type = "n", s: style }: Attributes, shared: Shared): string | number {
  if (type === "s") return shared.texts[Number(text)] ?? "";
  if (type === "b") return String(text === "1");
  if (type !== "n" || text === "" || !Number.isFinite(Number(text))) return text;
  const date = shared.styles[Number(style ?? 0)];
  return date ? dateCell(Number(text), date, shared.epoch) : Number(text);
}

function sheetTable(path: string, member: ZipMember, shared: Shared): CellTable {
  return {
    path,
    isSheet: true,
    rows(take, most = Infinity) {
      let cells: (string | number)[] = [];
      let line = 0;
      let cell: Attributes = {};
      let column = -1;
      let value = "";
      return readXml(path, member, {
        open(tag, attributes) {
          if (tag === "row") [cells, column, line] = [[], -1, Number(attributes().r ?? line + 1)];
          if (tag !== "c") return;
          [cell, value] = [attributes(), ""];
          column = cell.r ? columnOf(cell.r) : column + 1;
          if (column >= 16_384) throw damaged(path, "workbook", "a row has more cells than a sheet can");
        },
        close(tag, text) {
          if (tag === "v" || tag === "t") value += text;
          else if (tag === "c" && value !== "") cells[column] = sheetCell(value, cell, shared);
          else if (tag === "row") take(cells, line);
        },
        isDone: () => line > most,
      });
    },
  };
}

/** The sheets of an .xlsx workbook, by name and in order. */
export async function sheetsOf(path: string, members: Map<string, ZipMember>): Promise<Map<string, CellTable>> {
  const targets = new Map<string | undefined, string>();
  await readXml(path, members.get("xl/_rels/workbook.xml.rels"), {
    open(_, attributes) {
      const { Id, Target } = attributes();
      if (Target) targets.set(Id, posix.resolve("/xl", Target).slice(1));
    },
  });
  const listed: Attributes[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  await readXml(path, members.get("xl/workbook.xml"), {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? "")) epoch = Date.UTC(1904, 0, 1);
      if (tag === "sheet") listed.push(attributes());
    },
  });
  const shared = await readShared(path, members, epoch);
  return new Map(
    listed.flatMap(({ name = "", id }) => {
      const member = members.get(targets.get(id) ?? "");
      return member ? [[name, sheetTable(`${path}[${printable(name)}]`, member, shared)] as const] : [];
    }),
  );
}
