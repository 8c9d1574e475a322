import { BadValue, lineError } from "../faults.js";
import type { HeaderMatcher } from "../header.js";
import type { RowSink } from "../layout.js";
import { checkReply, MAX_LINE, tooLong } from "../limits.js";
import { cellOf, GridSplitter } from "./grid.js";
import { isRecord, JsonValues } from "./json-values.js";

/** JSON Lines whose rows are lists. */
const LIST_LINES = /^\s*\[\s*(-?\d[\d.e+-]*|"[^"\n]*")\s*,[^\n]*\]\s*(\n\s*\[|$)/i;

/** Whether a file that starts with this text is JSON, and not a CSV whose title is in brackets. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(\{\s*"|\[\s*([{\]]|\[|$))/.test(text) || LIST_LINES.test(text);
}

/** Turns a JSON array or JSON Lines, of objects or of lists, into rows. */
export class JsonSplitter {
  private values?: JsonValues;
  private lists?: GridSplitter;
  private keys: string[] = [];

  constructor(
    private readonly path: string,
    private readonly matcher: HeaderMatcher,
    private readonly sink: RowSink,
    private readonly rowsIn: (object: Record<string, unknown>) => readonly Record<string, unknown>[],
    /** An object may be a whole reply, and not one row. */
    private readonly isNested: boolean = false,
  ) {}

  write(text: string): void {
    this.values ??= new JsonValues(this.path, {
      inList: !LIST_LINES.test(text),
      checkLength: (length, line) => {
        if (this.isNested) checkReply(this.path, length);
        else if (length > MAX_LINE) throw tooLong(this.path, line);
      },
      onValue: (value, line) => this.take(value, line),
    });
    this.values.write(text);
  }

  end(): void {
    this.values?.end();
    this.lists?.end();
  }

  private take(value: object, line: number): void {
    if (isRecord(value) ? this.lists : this.keys.length > 0) {
      throw lineError(this.path, line, "the rows are objects and lists, mixed.");
    }
    if (!isRecord(value)) {
      this.lists ??= new GridSplitter(this.path, this.matcher, this.sink);
      this.lists.take((value as unknown[]).map(cellOf), line);
      return;
    }
    try {
      for (const row of this.rowsIn(value)) this.takeObject(row, line);
    } catch (error) {
      throw error instanceof BadValue ? lineError(this.path, line, error.message) : error;
    }
  }

  private takeObject(object: Record<string, unknown>, line: number): void {
    // An object may leave a key out, which is an empty cell. A new key may be an optional column.
    const keys = Object.keys(object);
    if (this.keys.length === 0 || keys.some((key, i) => key !== this.keys[i] && !this.keys.includes(key))) {
      const wider = this.matcher.match([...new Set([...this.keys, ...keys])].slice(0, 1000));
      const match = wider.fault ? this.matcher.match(keys) : wider;
      if (match.fault) throw lineError(this.path, line, match.fault);
      this.keys = [...(match.wide?.heading ?? match.names)];
      this.sink.header(match, line);
    }
    this.sink.row(
      this.keys.map((key) => cellOf(Object.hasOwn(object, key) ? object[key] : null)),
      line,
    );
  }
}
