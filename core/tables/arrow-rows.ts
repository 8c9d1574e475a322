import * as arrow from "apache-arrow";
import { cached } from "../cached.js";
import { messageOf, UserError } from "../errors.js";
import { groupBy } from "../group-by.js";
import { QUOTE_DEPTH } from "../methods/quote.js";
import { DAY, dayOf } from "../time.js";
import { recordBatch } from "./arrow.js";
import { shapeOf } from "./row-shape.js";
import type { AnyRow, Cell, Column, TableSchema } from "./schema.js";

type Getter = (row: number) => Cell;

/** Reads straight from a column's buffers: Arrow's own accessors cost several times as much. */
function valueGetter({ type }: Column, data: arrow.Data): Getter {
  const { values } = data;
  switch (type) {
    case "number":
    case "integer":
      return (i) => values[i];
    case "boolean":
      return (i) => (values[i >> 3] & (1 << (i & 7))) !== 0;
    case "time":
      return (i) => Number(values[i]);
    case "date":
      return (i) => dayOf(values[i] * DAY);
    case "text": {
      const texts: (string | null)[] = [...(data.dictionary ?? arrow.makeVector(data))];
      return data.dictionary ? (i) => texts[values[i]]! : (i) => texts[i]!;
    }
    case "prices": {
      const items = data.children[0]!;
      const numbers = items.values as Float64Array;
      const valid = items.nullCount ? items.nullBitmap : null;
      return (i) => {
        const start = i * QUOTE_DEPTH;
        let count = valid ? 0 : QUOTE_DEPTH;
        while (count < QUOTE_DEPTH && valid![(start + count) >> 3]! & (1 << ((start + count) & 7))) count++;
        // An array that grew by `push` would take twice the memory.
        const prices = new Array<number>(count);
        for (let j = 0; j < count; j++) prices[j] = numbers[start + j]!;
        return prices;
      };
    }
  }
}

function getter(column: Column, data: arrow.Data | undefined): Getter {
  if (!data) return () => null;
  const value = valueGetter(column, data);
  return data.nullCount ? (i) => (data.getValid(i) ? value(i) : null) : value;
}

function describe(fields: readonly arrow.Field[]): string {
  const typeOf = (type: arrow.DataType): arrow.DataType => (arrow.DataType.isDictionary(type) ? type.dictionary : type);
  return fields.map(({ name, type }) => `${name} ${typeOf(type)}`).join(", ");
}

interface CellFilter {
  column: string;
  values: ReadonlySet<Cell>;
}

interface OpenBatch {
  /** The places of the rows that pass the filter. */
  kept: number[];
  cells: Record<string, Getter>;
  rowAt: (row: number) => AnyRow;
}

const layouts = new Map<TableSchema, string>();

function layoutOf(schema: TableSchema): string {
  return cached(layouts, schema, () => describe(recordBatch(schema, []).schema.fields));
}

/** An Arrow IPC file that holds one of our tables, read a record batch at a time. */
export class ArrowFile {
  private readonly reader: arrow.RecordBatchFileReader;

  /** The file may instead have the `shorter` schema, which lacks the last columns. Their cells are then missing. */
  constructor(
    private readonly schema: TableSchema,
    bytes: Uint8Array,
    shorter: TableSchema = schema,
  ) {
    const reader = arrow.RecordBatchReader.from(bytes).open();
    if (!reader.isFile()) throw new Error("not an Arrow IPC file");
    this.reader = reader as arrow.RecordBatchFileReader;
    const found = describe(reader.schema.fields);
    if (found !== layoutOf(schema) && found !== layoutOf(shorter)) {
      throw new Error(`expected the columns ${layoutOf(schema)}, found ${found}`);
    }
  }

  get metadata(): ReadonlyMap<string, string> {
    return this.reader.schema.metadata;
  }

  get batchCount(): number {
    return this.reader.numRecordBatches;
  }

  /** The rows of one batch; with `only`, just those whose `column` holds one of `values`. */
  rows(index: number, only?: CellFilter): AnyRow[] {
    const { kept, rowAt } = this.open(index, only);
    return kept.map(rowAt);
  }

  /**
   * The rows of several batches by their `time`, and otherwise as they are stored, in parts of whole times and about
   * `partRows` rows. The batches are unpacked at once, and a part's rows are made only when it is asked for.
   */
  partsByTime(indices: readonly number[], partRows: number, only?: CellFilter): Iterable<AnyRow[]> {
    const runs = new Map<Cell, OpenBatch[]>();
    for (const batch of indices.map((index) => this.open(index, only))) {
      for (const [time, kept] of groupBy(batch.kept, batch.cells.time!))
        cached(runs, time, () => []).push({ ...batch, kept });
    }
    return (function* () {
      let rows: AnyRow[] = [];
      for (const time of [...runs.keys()].sort((a, b) => Number(a) - Number(b))) {
        for (const { kept, rowAt } of runs.get(time)!) for (const i of kept) rows.push(rowAt(i));
        if (rows.length < partRows) continue;
        yield rows;
        rows = [];
      }
      if (rows.length > 0) yield rows;
    })();
  }

  private open(index: number, only?: CellFilter): OpenBatch {
    const { data, numRows } = this.reader.readRecordBatch(index)!;
    const columns = Object.entries(this.schema.columns);
    const cells = Object.fromEntries(columns.map(([name, column], i) => [name, getter(column, data.children[i])]));
    const filter = only && cells[only.column];
    const kept: number[] = [];
    for (let i = 0; i < numRows; i++) if (!filter || only.values.has(filter(i))) kept.push(i);
    return { kept, cells, rowAt: shapeOf(this.schema).rowAt(Object.values(cells)) };
  }
}

/** Any Arrow IPC file as a table, also one compressed with zstd, as the site's month files are. */
export function readArrowFile(bytes: Uint8Array | ArrayBuffer): arrow.Table {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  try {
    // The library reads a page of HTML, such as a 404, as a table with no rows.
    if (new TextDecoder().decode(view.subarray(0, 6)) !== "ARROW1") throw new Error("it does not start with ARROW1");
    return arrow.tableFromIPC(view);
  } catch (error) {
    throw new UserError(`Not a readable Arrow file: ${messageOf(error)}.`);
  }
}
