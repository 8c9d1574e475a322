import { damaged, lineError } from "../faults.js";
import { type HeaderMatcher, HeaderSearch } from "../header.js";
import type { CellTable, FileCells, RowSink } from "../layout.js";

/** Finds the header among rows that are already split into cells, and passes the later rows to the sink. */
export class GridSplitter {
  private readonly search: HeaderSearch;
  private width = 0;
  /** A later header of a wide table may have more columns. */
  private isWide = false;

  constructor(
    private readonly path: string,
    matcher: HeaderMatcher,
    private readonly sink: RowSink,
    private readonly isSheet: boolean = false,
  ) {
    this.search = new HeaderSearch(path, matcher);
  }

  take(cells: FileCells, line: number): void {
    if (this.width === 0) {
      const { match } =
        this.search.find(cells.length > 0 ? [Array.from(cells, (c) => String(c ?? ""))] : [], line) ?? {};
      if (!match) return;
      this.width = (match.wide?.heading ?? match.names).length;
      this.isWide = Boolean(match.wide);
      this.sink.header(match, line, this.isSheet ? "\t" : ",");
      if (!match.headerless) return;
    }
    if (this.isSheet) {
      this.sink.row(
        Array.from({ length: this.isWide ? Math.max(this.width, cells.length) : this.width }, (_, i) => cells[i] ?? ""),
        line,
      );
    } else if (cells.length === this.width) this.sink.row(cells, line);
    else throw lineError(this.path, line, `the list has ${cells.length} values, and the first has ${this.width}.`);
  }

  end(): void {
    if (this.width === 0) throw this.search.failure();
  }
}

/** The table of a binary file. `read` gives the header and then each row, and its failures are reported as damage. */
export function binaryTable(
  path: string,
  format: string,
  read: (take: (cells: FileCells) => void) => unknown,
): CellTable {
  return {
    path,
    async rows(take) {
      let line = 0;
      try {
        await read((cells) => take(cells, ++line));
      } catch (error) {
        throw damaged(path, format, error);
      }
    },
  };
}

/** A value of JSON, Parquet or Arrow as a cell. */
export function cellOf(value: unknown): string | number {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isNaN(value) ? "" : value;
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value);
  return JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? String(inner) : inner));
}

/** A typed timestamp as text. One with no zone gets none, and so needs `--timezone`, as it would in a CSV. */
export function timeCell(milliseconds: number, isUtc: boolean): string {
  const date = new Date(Math.floor(milliseconds));
  if (Number.isNaN(date.getTime())) return String(milliseconds);
  const micros = Math.min(999, Math.round((milliseconds - date.getTime()) * 1000));
  return date.toISOString().slice(0, -1) + (micros ? String(micros).padStart(3, "0") : "") + (isUtc ? "Z" : "");
}

/** The shortest decimal that is the same 32-bit float: 9.6, and not 9.600000381469727. */
export function singleCell(value: unknown): string | number {
  if (typeof value !== "number" || !Number.isFinite(value)) return cellOf(value);
  const short = [6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
  return short.find((candidate) => Math.fround(candidate) === value) ?? value;
}
