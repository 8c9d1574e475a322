import { POWERS } from "../../../core/methods/numbers.js";
import { MINUTE, SECOND } from "../../../core/time.js";
import { MAX_LINE } from "../limits.js";

// In a long CSV file most rows differ from the one above only in their digits. Reading those from the bytes, with no
// string for each cell, halves the time. Any other row is left to the decoder, which alone refuses anything.

/** What is done with a column's cell. `same` is a cell that counts, and that only the decoder may see change. */
export type CellRole = "skip" | "same" | "number" | "time" | "label";

const [NEWLINE, ZERO, POINT, COLON, DASH] = [10, 48, 46, 58, 45];
/** The lengths of `2026-01-20T16:` and `2026-01-20T16:00:`. */
const [HOUR_LENGTH, MINUTE_LENGTH] = [14, 17];
const OFFSET_STARTS = new Set(Buffer.from("Z+-"));
/** Up to this many digits are exact, and so is their quotient by a power of ten. */
const EXACT_DIGITS = 15;

/** What must repeat of a cell: all of it as its tail, or what stands on either side of a time's minutes and seconds. */
interface ModelCell {
  head: number;
  headLength: number;
  tail: number;
  tailLength: number;
  /** Those minutes and seconds. */
  milliseconds: number;
}

/** Reads the lines of ASCII text, with no quotes, that are like a model: a line that the decoder has accepted. */
export class LikeRows {
  /** Each column's role under the model: `same` where its cell there is of another form. */
  readonly roles: CellRole[];
  /** Of the line last read: each number, and a time's milliseconds after the model's. */
  readonly values: Float64Array;
  /** Where its cells start, and then the next line. */
  readonly starts: Int32Array;
  private readonly cells: ModelCell[] = [];
  private bytes: Uint8Array = new Uint8Array(0);
  private readsPoints = false;
  private at = 0;

  constructor(
    private readonly separator: number,
    private readonly columns: readonly CellRole[],
  ) {
    this.roles = [...columns];
    this.values = new Float64Array(columns.length);
    this.starts = new Int32Array(columns.length + 1);
  }

  /** Takes the line at `start` as the model. With `readsPoints`, a point is known to be the decimal mark. */
  model(bytes: Uint8Array, start: number, readsPoints: boolean): void {
    this.bytes = bytes;
    this.readsPoints = readsPoints;
    for (let column = 0, head = start; column < this.columns.length; column++) {
      const role = this.columns[column]!;
      const end = this.cellEnd(head);
      const isIso = role === "time" && end - head > MINUTE_LENGTH && bytes[head + 4] === DASH;
      this.at = isIso ? head + HOUR_LENGTH : head;
      const milliseconds = isIso && bytes[this.at - 1] === COLON ? this.clock() : -1;
      const isNumber = (role === "number" || role === "label") && this.number(role) > 0 && this.at === end;
      const tail = milliseconds >= 0 ? this.at : head;
      // A named zone's clocks may change at any minute.
      const headLength = OFFSET_STARTS.has(bytes[tail]!) ? HOUR_LENGTH : MINUTE_LENGTH;
      this.roles[column] = role === "skip" || isNumber || milliseconds >= 0 ? role : "same";
      this.cells[column] = { head, headLength, tail, tailLength: end - tail, milliseconds };
      head = end + 1;
    }
  }

  /** Whether the line at `start`, which must end in a newline, is like the model. */
  read(start: number): boolean {
    const { bytes, roles, values, starts, separator } = this;
    const last = roles.length - 1;
    this.at = start;
    for (let column = 0; column <= last; column++) {
      const role = roles[column];
      starts[column] = this.at;
      if (role === "skip") this.at = this.cellEnd(this.at);
      else if (role === "number" || role === "label") {
        values[column] = this.number(role);
        if (values[column] === 0) return false;
      } else {
        const cell = this.cells[column]!;
        if (role === "time") {
          if (!this.repeats(cell.head, cell.headLength)) return false;
          this.at = starts[column]! + HOUR_LENGTH;
          const milliseconds = this.clock();
          if (milliseconds < 0) return false;
          values[column] = milliseconds - cell.milliseconds;
        }
        if (!this.repeats(cell.tail, cell.tailLength)) return false;
      }
      if (bytes[this.at++] !== (column === last ? NEWLINE : separator)) return false;
    }
    starts[last + 1] = this.at;
    return this.at - start <= MAX_LINE;
  }

  private cellEnd(start: number): number {
    const { bytes, separator } = this;
    let at = start;
    while (bytes[at] !== separator && bytes[at] !== NEWLINE) at++;
    return at;
  }

  private repeats(start: number, length: number): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < length; i++) if (bytes[at + i] !== bytes[start + i]) return false;
    this.at = at + length;
    return true;
  }

  /** A number that is exact, and for a label whole. Otherwise 0. */
  private number(role: CellRole): number {
    const { bytes, at: start } = this;
    const isLabel = role === "label";
    const readsPoints = this.readsPoints && !isLabel;
    // -0 is a float. Code that was compiled for small integers is thrown away at the first long number.
    let digits = -0;
    let point = -1;
    let at = start;
    for (; ; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0 && readsPoints) point = at;
      else break;
    }
    this.at = at;
    // Until the mark is known, a number of four digits is evidence of it, which the decoder must see.
    if (at - start > (readsPoints || isLabel ? EXACT_DIGITS : 3)) return 0;
    return digits / POWERS[point < 0 ? 0 : at - point - 1]!;
  }

  /** An ISO time's `30:07` or `30:07.25`, in whole milliseconds. Otherwise -1. */
  private clock(): number {
    const { bytes, at: start } = this;
    const minutes = sixtyAt(bytes, start);
    const seconds = bytes[start + 2] === COLON ? sixtyAt(bytes, start + 3) : -1;
    if (minutes < 0 || seconds < 0) return -1;
    let value = minutes * MINUTE + seconds * SECOND;
    let at = start + 5;
    if (bytes[at] === POINT) {
      for (let scale = 100; isDigit(bytes[++at]!) && scale > 0; scale = (scale / 10) | 0)
        value += (bytes[at]! - ZERO) * scale;
    }
    this.at = at;
    return isDigit(bytes[at]!) || bytes[at - 1] === POINT ? -1 : value;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte < COLON;
}

/** Two digits from 00 to 59. Otherwise -1. */
function sixtyAt(bytes: Uint8Array, at: number): number {
  const value = (bytes[at]! - ZERO) * 10 + bytes[at + 1]! - ZERO;
  return isDigit(bytes[at]!) && isDigit(bytes[at + 1]!) && value < 60 ? value : -1;
}
