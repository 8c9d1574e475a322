import { lineError } from "../faults.js";
import { type HeaderMatcher, HeaderSearch } from "../header.js";
import type { RowSink } from "../layout.js";
import { checkPassedOver, MAX_LINE, tooLong } from "../limits.js";

// Why not a library: on 211,545 recorded trades this takes 54 ms, csv-parse 7.0 takes 1,068 ms, and udsv 0.7 takes
// 53 ms. But udsv joins a short row to the next, drops a row whose quote is never closed, and knows no line numbers.

const SEPARATORS = [",", ";", "\t", "|"];

/** A row that is being read. `open` is the text so far of a quoted cell that runs past the line's end. */
interface OpenRow {
  cells: string[];
  open: string | null;
}

/** Adds a line's cells to `row`. A quote opens a cell only at its start, after any spaces; elsewhere it is text. */
function scan(text: string, separator: string, row: OpenRow): OpenRow {
  for (let at = 0; ; ) {
    let cell = "";
    if (row.open === null) {
      let start = at;
      while (text[start] === " ") start++;
      if (text[start] === '"') [row.open, at] = ["", start + 1];
    }
    while (row.open !== null) {
      const quote = text.indexOf('"', at);
      if (quote < 0) return { cells: row.cells, open: `${row.open}${text.slice(at)}\n` };
      const doubled = text[quote + 1] === '"';
      row.open += text.slice(at, doubled ? quote + 1 : quote);
      at = quote + (doubled ? 2 : 1);
      if (!doubled) [cell, row.open] = [row.open, null];
    }
    const end = text.indexOf(separator, at);
    row.cells.push(cell + text.slice(at, end < 0 ? undefined : end));
    if (end < 0) return row;
    at = end + 1;
  }
}

/** Like `split`, which would make an import of recorded ads about a tenth slower. */
function cut(text: string, separator: string): string[] {
  const cells: string[] = [];
  let at = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, at)) {
    cells.push(text.slice(at, end));
    at = end + 1;
  }
  cells.push(text.slice(at));
  return cells;
}

/**
 * Cuts delimited text into rows, and knows the line on which each starts. The header is the first line that has our
 * columns under one of the separators, which settles the separator and skips any title.
 */
export class CsvSplitter {
  private separator: string | null = null;
  private readonly search: HeaderSearch;
  private rest = "";
  private line = 0;
  private emptyLines = 0;
  private unfinished: { row: OpenRow; line: number; length: number } | null = null;

  constructor(
    private readonly path: string,
    matcher: HeaderMatcher,
    private readonly sink: RowSink,
  ) {
    this.search = new HeaderSearch(path, matcher);
  }

  write(piece: string): void {
    let text = this.rest + piece;
    // A final carriage return is held back, because the next piece may start with its line feed.
    const waiting = text.endsWith("\r") ? "\r" : "";
    if (text.includes("\r")) text = (waiting ? text.slice(0, -1) : text).replace(/\r\r?\n|\r/g, "\n");
    const lines = cut(text, "\n");
    this.rest = lines.pop()! + waiting;
    for (const line of lines) this.take(line);
    if (this.rest.length > MAX_LINE + 1) throw tooLong(this.path, this.line + 1);
  }

  end(): void {
    if (this.rest) this.write("\n");
    if (this.unfinished) throw lineError(this.path, this.unfinished.line, "a quote is opened and never closed.");
    if (this.separator === null) throw this.search.failure();
  }

  private take(text: string): void {
    const line = ++this.line;
    if (text.length > MAX_LINE) throw tooLong(this.path, line);
    if (this.separator === null) this.tryHeader(text);
    else if (this.unfinished || text.includes('"')) this.takeQuoted(text, this.separator);
    else if (text) this.sink.row(cut(text, this.separator), line);
    else checkPassedOver(this.path, line, { lines: ++this.emptyLines, characters: 0 });
  }

  private takeQuoted(text: string, separator: string): void {
    const { row: before = { cells: [], open: null }, line = this.line, length = 0 } = this.unfinished ?? {};
    if (length + text.length > MAX_LINE) throw tooLong(this.path, line);
    const row = scan(text, separator, before);
    this.unfinished = row.open === null ? null : { row, line, length: length + text.length + 1 };
    if (row.open === null) this.sink.row(row.cells, line);
  }

  private tryHeader(text: string): void {
    const ways = text.trim() ? SEPARATORS.map((mark) => scan(text, mark, { cells: [], open: null }).cells) : [];
    const found = this.search.find(ways, this.line);
    if (!found) return;
    this.separator = SEPARATORS[found.way]!;
    this.sink.header(found.match, this.line, this.separator);
    if (found.match.headerless) this.takeQuoted(text, this.separator);
  }
}
