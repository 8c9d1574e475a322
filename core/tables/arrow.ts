import * as arrow from "apache-arrow";
import { QUOTE_DEPTH } from "../methods/quote.js";
import { DAY, dayStart } from "../time.js";
import { ArrowFileWriter } from "./arrow-writer.js";
import { type CodedColumn, type ColumnCells, type Columns, int64s, lengthOf, numbered, toColumns } from "./columns.js";
import type { Encoder } from "./encoder.js";
import type { AnyRow, Cell, Column, TableSchema } from "./schema.js";
import * as zstd from "./zstd.js";

/** Level 15 is where zstd starts its optimal parsing, which takes a tenth off a day of quotes. */
const DEFAULT_LEVEL = 15;
let level = DEFAULT_LEVEL;

// Arrow ships no codec, and has one registry for the whole process.
arrow.compressionRegistry.set(arrow.CompressionType.ZSTD, {
  encode: (bytes) => zstd.compress(bytes, level),
  decode: (bytes) => zstd.decompress(bytes),
});

const UTF8 = new arrow.Utf8();
const TIME = new arrow.TimestampMillisecond("UTC");
const FLOAT = new arrow.Float64();
// A fixed-size list padded with nulls needs no offsets, which compress badly.
const PRICES = new arrow.FixedSizeList(QUOTE_DEPTH, new arrow.Field("item", FLOAT, true));

/** The distinct values of a text column. A file may hold just one dictionary for each. */
interface Dictionary {
  type: arrow.Dictionary<arrow.Utf8, arrow.Int16 | arrow.Int32>;
  vector: arrow.Vector<arrow.Utf8>;
  index: Map<Cell, number>;
}

function dictionaryOf(id: number, cells: Iterable<Cell>): Dictionary {
  const values = [...new Set(cells)].filter((cell) => typeof cell === "string").sort();
  const indices = values.length < 2 ** 15 ? new arrow.Int16() : new arrow.Int32();
  return {
    type: new arrow.Dictionary(UTF8, indices, id),
    vector: arrow.vectorFromArray(values.length ? values : [""], UTF8),
    index: new Map(values.map((value, i) => [value, i])),
  };
}

/** A bit for each row, set unless its number is NaN, and how many are not set. */
function bitsOf(numbers: Float64Array): { bits: Uint8Array; unset: number } {
  const bits = new Uint8Array(Math.ceil(numbers.length / 64) * 8);
  let unset = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isNaN(numbers[i])) unset++;
    else bits[i >> 3]! |= 1 << (i & 7);
  }
  return { bits, unset };
}

function validity(numbers: Float64Array): { length: number; nullCount: number; nullBitmap?: Uint8Array } {
  const { bits, unset } = bitsOf(numbers);
  return { length: numbers.length, nullCount: unset, ...(unset > 0 && { nullBitmap: bits }) };
}

/** A missing value is stored as zero, as in the integer columns. */
function numberData(numbers: Float64Array): arrow.Data<arrow.Float64> {
  const valid = validity(numbers);
  const data = valid.nullCount ? numbers.map((number) => (Number.isNaN(number) ? 0 : number)) : numbers;
  return arrow.makeData({ type: FLOAT, ...valid, data });
}

function pricesData({ values, codes }: CodedColumn): arrow.Data {
  const padded = new Float64Array(codes.length * QUOTE_DEPTH).fill(Number.NaN);
  for (let i = 0; i < codes.length; i++) padded.set(values[codes[i]!] as number[], i * QUOTE_DEPTH);
  return arrow.makeData({ type: PRICES, length: codes.length, nullCount: 0, child: numberData(padded) });
}

function textData(column: ColumnCells, dictionary?: Dictionary): arrow.Data {
  if (!dictionary) {
    const { values, codes } = column as CodedColumn;
    const texts = Array.from(codes, (code) => values[code] as string | null);
    return arrow.vectorFromArray(texts, UTF8).data[0]!;
  }
  const { type, vector, index } = dictionary;
  const places = numbered(column, (text) => index.get(text)!);
  return arrow.makeData({ type, ...validity(places), data: new type.indices.ArrayType(places), dictionary: vector });
}

function columnData({ type }: Column, column: ColumnCells, dictionary?: Dictionary): arrow.Data {
  const numbers = column as Float64Array;
  switch (type) {
    case "number":
      return numberData(numbers);
    case "integer":
      return arrow.makeData({ type: new arrow.Int32(), ...validity(numbers), data: new Int32Array(numbers) });
    case "boolean": {
      const data = bitsOf(numbered(column, (value) => (value ? 1 : Number.NaN))).bits;
      return arrow.makeData({ type: new arrow.Bool(), ...validity(numbered(column, Number)), data });
    }
    case "time":
      return arrow.makeData({ type: TIME, ...validity(numbers), data: int64s(numbers) });
    case "date": {
      const days = numbered(column, (day: string) => dayStart(day) / DAY);
      return arrow.makeData({ type: new arrow.DateDay(), ...validity(days), data: new Int32Array(days) });
    }
    case "prices":
      return pricesData(column as CodedColumn);
    case "text":
      return textData(column, dictionary);
  }
}

function toBatch(
  schema: TableSchema,
  cells: Columns,
  dictionaries: ReadonlyMap<string, Dictionary>,
  metadata?: Map<string, string>,
): arrow.RecordBatch {
  const columns = Object.entries(schema.columns);
  const children = columns.map(([name, column], i) => columnData(column, cells[i]!, dictionaries.get(name)));
  const fields = columns.map(([name, { nullable }], i) => new arrow.Field(name, children[i]!.type, nullable ?? false));
  const data = arrow.makeData({ type: new arrow.Struct(fields), length: lengthOf(cells[0]!), nullCount: 0, children });
  return new arrow.RecordBatch(new arrow.Schema(fields, metadata), data);
}

/** One record batch with plain text columns, for a writer that cannot know every value beforehand. */
export function recordBatch(schema: TableSchema, rows: readonly AnyRow[]): arrow.RecordBatch {
  return toBatch(schema, toColumns(schema, rows), new Map());
}

export interface ArrowFileOptions {
  metadata?: Map<string, string>;
  /** The zstd level. A lower one is faster and larger. */
  level?: number;
  /** Without compression, the file opens in the Arrow libraries for JavaScript, which ship no codec. */
  plain?: boolean;
}

/** An Arrow IPC file, by default compressed with zstd, with a record batch for each group of rows and text in dictionaries. */
export function toArrowFile(
  schema: TableSchema,
  groups: readonly (readonly AnyRow[])[],
  options: ArrowFileOptions = {},
): Uint8Array {
  const columns = (groups.length ? groups : [[]]).map((rows) => toColumns(schema, rows));
  return columnsToArrowFile(schema, columns, options);
}

/** Like `toArrowFile`, for one or more groups that are in columns already. */
export function columnsToArrowFile(
  schema: TableSchema,
  groups: readonly Columns[],
  options: ArrowFileOptions,
): Uint8Array {
  const dictionaries = new Map<string, Dictionary>();
  for (const [c, [name, { type }]] of Object.entries(schema.columns).entries()) {
    if (type !== "text") continue;
    const cells = groups.flatMap((group) => (group[c] as CodedColumn).values);
    dictionaries.set(name, dictionaryOf(dictionaries.size, cells));
  }
  const batches = groups.map((group) => toBatch(schema, group, dictionaries, options.metadata));
  level = options.level ?? DEFAULT_LEVEL;
  try {
    const writer = new ArrowFileWriter(options.plain ? {} : { compressionType: arrow.CompressionType.ZSTD });
    return writer.writeAll(batches).toUint8Array(true);
  } finally {
    level = DEFAULT_LEVEL;
  }
}

/** A sink that hands over its bytes as they come. Arrow's own keeps every byte until the end. */
class DrainedSink extends arrow.AsyncByteQueue {
  private chunks: Uint8Array[] = [];

  override write(bytes: Uint8Array): void {
    this.chunks.push(bytes);
  }

  drain(): Uint8Array {
    return Buffer.concat(this.chunks.splice(0));
  }
}

/** An Arrow IPC file with a record batch for each group. It is not compressed: JavaScript readers ship no codec. */
export function arrowEncoder(schema: TableSchema): Encoder {
  const sink = new DrainedSink();
  const writer = new ArrowFileWriter().reset(sink, recordBatch(schema, []).schema);
  return {
    write(rows) {
      writer.write(recordBatch(schema, rows));
      return sink.drain();
    },
    end() {
      writer.finish();
      return sink.drain();
    },
  };
}
