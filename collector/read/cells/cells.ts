import { BadValue, shown } from "../faults.js";
import type { ColumnSpec } from "../layout.js";
import type { FileOptions } from "../options.js";
import { NumberReader } from "./numbers.js";
import { TimeReader } from "./times.js";
import { splitUnit } from "./units.js";

/** One of our columns, with its position under the current header. */
export interface BoundColumn extends Pick<ColumnSpec, "type" | "skipIfEmpty" | "range" | "parse" | "part"> {
  name: string;
  position: number;
  isTime: boolean;
  mayLack: boolean;
  /** The previous row's cell, with its unit and whether it was empty. A cell that repeats it is not parsed again. */
  cell: string | number | null;
  isEmpty: boolean;
  unit?: string;
}

/** How spreadsheets, R, pandas, databases and banks write a missing value. */
const MISSING = /^(na|n\.[ad]\.|n\/[ae]|#n\/a|nan|nat|nd|null|none|\\n|-|\.\.?)$/i;

const isDigit = (text: string, at: number): boolean => (text.charCodeAt(at) - 48) >>> 0 <= 9;

/** Turns one table's cells into values, each by its column's type. */
export class CellReader {
  readonly numbers: NumberReader;
  readonly times: TimeReader;
  sawUnit = false;

  constructor(
    private readonly table: { guessed?: boolean },
    private readonly columns: Readonly<Record<string, ColumnSpec>>,
    /** By column, the first unit that its cells had. */
    private readonly units: Map<string, string>,
    options: FileOptions,
  ) {
    this.numbers = new NumberReader(options.decimal);
    this.times = new TimeReader(options);
  }

  /** A cell's value: undefined if it is empty and may be, or NaN while its decimal mark or date order is ambiguous. */
  read(field: BoundColumn, whole: string | number, line: number): unknown {
    const cell = field.part && typeof whole === "string" ? field.part(whole) : whole;
    field.unit = undefined;
    // Most cells start and end with a digit, and so have neither spaces nor a unit around them.
    const isBare = typeof cell === "string" && cell !== "" && isDigit(cell, 0) && isDigit(cell, cell.length - 1);
    const text = isBare ? cell : String(cell).trim();
    if (text === "" || (field.mayLack && text.length < 5 && MISSING.test(text))) {
      if (field.mayLack) return undefined;
      throw new BadValue(`${field.name} is empty.`);
    }
    try {
      if (field.type === "number") {
        const value =
          typeof cell === "number" ? cell : this.numbers.read(isBare ? text : this.withoutUnit(field, text), line);
        return value > 0 && value < Infinity ? value : this.inRange(field, value);
      }
      if (!field.isTime) return this.textOf(field, text);
      const time = this.times.read(text, line);
      return field.type === "time" || Number.isNaN(time) ? time : { time, wall: this.times.wall };
    } catch (error) {
      throw error instanceof BadValue ? new BadValue(`${field.name} ${shown(text)} ${error.message}`) : error;
    }
  }

  private inRange(field: BoundColumn, value: number): number {
    if (Math.abs(value) === Number.POSITIVE_INFINITY) throw new BadValue("is too large.");
    if (field.range === "positive" && value <= 0) throw new BadValue("must be above 0.");
    if (field.range && value < 0) {
      throw new BadValue(`cannot be negative. ${this.columns[field.name]!.ifNegative ?? ""}`.trim());
    }
    return value;
  }

  private withoutUnit(field: BoundColumn, text: string): string {
    const split = splitUnit(text);
    if (!split) return text;
    const { units } = this;
    const first = units.get(field.name) ?? split[1];
    if (first !== split[1] && !this.columns[field.name]!.unitVaries) {
      throw new BadValue(`is in ${split[1]}, and the cells above are in ${first}. A column must keep to one unit.`);
    }
    units.set(field.name, first);
    field.unit = split[1];
    this.sawUnit = true;
    return split[0];
  }

  private textOf({ type, parse }: BoundColumn, cell: string): unknown {
    let text = cell;
    if (type === "text" && /[^ -~]/.test(cell)) {
      if (/\p{Cc}/u.test(cell)) throw new BadValue("holds a control character.");
      if (this.table.guessed) throw new BadValue("is in an unknown code page.");
      text = cell.normalize("NFKC");
    }
    return parse ? parse(text) : text;
  }
}
