import { ByteWriter, type ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { DAY, dayStart } from "../time.js";
import { type ColumnCells, int64s, numbered } from "./columns.js";
import { compress } from "./zstd.js";

// The library's ParquetWriter takes any nested value, and looks at each several times. Our columns are flat and typed, so
// their pages are filled here, which halves an export of rates: 4 s of processor time for a million rows against 10 s,
// and a year has 17 million. The library writes the levels, the page headers and the footer.

type ColumnChunk = ParquetWriter["row_groups"][number]["columns"][number];
type ChunkMetadata = NonNullable<ColumnChunk["meta_data"]>;
type ParquetType = ChunkMetadata["type"];

const ZSTD_LEVEL = 3;

/** A column's values as its data page holds them. */
interface Page {
  encoding: "PLAIN" | "RLE_DICTIONARY";
  bytes: Uint8Array;
  dictionary?: { bytes: Uint8Array; count: number };
  bounds?: ChunkMetadata["statistics"] & { nan_count?: bigint };
}

function boundsOf(values: Float64Array, type: ParquetType): Page["bounds"] {
  if (values.length === 0) return undefined;
  let [min, max] = [values[0]!, values[0]!];
  for (let i = 1; i < values.length; i++) {
    min = Math.min(min, values[i]!);
    max = Math.max(max, values[i]!);
  }
  if (type === "INT64") return { min_value: BigInt(min), max_value: BigInt(max) };
  if (type === "INT32") return { min_value: min, max_value: max };
  // The format wants a zero bound to cover both zeros.
  return { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max, nan_count: 0n };
}

function numberPage(values: Float64Array, type: ParquetType): Page {
  let packed: ArrayBufferView = type === "INT32" ? new Int32Array(values) : values;
  if (type === "INT64") packed = int64s(values);
  const bytes = new Uint8Array(packed.buffer, packed.byteOffset, packed.byteLength);
  return { encoding: "PLAIN", bytes, bounds: boundsOf(values, type) };
}

function booleanPage(values: Float64Array): Page {
  const bytes = new Uint8Array(Math.ceil(values.length / 8));
  for (let i = 0; i < values.length; i++) bytes[i >> 3]! |= values[i]! << (i & 7);
  return { encoding: "PLAIN", bytes };
}

function plainTexts(texts: readonly string[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(texts.reduce((sum, text) => sum + 4 + 3 * text.length, 0));
  let at = 0;
  for (const text of texts) {
    const length = bytes.write(text, at + 4);
    at = bytes.writeUInt32LE(length, at) + length;
  }
  return bytes.subarray(0, at);
}

/** With a dictionary, unless most of the texts differ, as lists of prices do. */
function textPage(indices: Float64Array, distinct: readonly string[]): Page {
  if (4 * distinct.length >= indices.length) {
    return { encoding: "PLAIN", bytes: plainTexts(Array.from(indices, (place) => distinct[place]!)) };
  }
  const width = Math.max(1, 32 - Math.clz32(distinct.length - 1));
  const page = new ByteWriter();
  page.appendUint8(width);
  writeRleBitPackedHybrid(page, new Int32Array(indices), width);
  const sorted = distinct.map((text) => Buffer.from(text)).sort(Buffer.compare);
  return {
    encoding: "RLE_DICTIONARY",
    bytes: page.getBytes(),
    dictionary: { bytes: plainTexts(distinct), count: distinct.length },
    bounds: { min_value: String(sorted[0]), max_value: String(sorted.at(-1)) },
  };
}

/** The page of a column's values and, for each row, 1 where it has one. */
function pageOf(column: ColumnCells, type: ParquetType): Page & { present: Uint8Array; nulls: number } {
  const texts: string[] = [];
  const cells = numbered(column, (cell) => {
    if (type === "BYTE_ARRAY") return texts.push(cell as string) - 1;
    return type === "BOOLEAN" ? Number(cell) : dayStart(cell as string) / DAY;
  });
  const [present, packed] = [new Uint8Array(cells.length), new Float64Array(cells.length)];
  let count = 0;
  for (let i = 0; i < cells.length; i++) {
    if (Number.isNaN(cells[i])) continue;
    present[i] = 1;
    packed[count++] = cells[i]!;
  }
  const values = packed.subarray(0, count);
  const rest = { present, nulls: cells.length - count };
  if (type === "BYTE_ARRAY") return { ...textPage(values, texts), ...rest };
  return { ...(type === "BOOLEAN" ? booleanPage(values) : numberPage(values, type)), ...rest };
}

/** Writes one column of a row group, and returns its entry for the footer. */
export function writeColumnChunk(writer: ByteWriter, element: SchemaElement, column: ColumnCells): ColumnChunk {
  const [name, type, optional] = [element.name, element.type!, element.repetition_type === "OPTIONAL"];
  const { encoding, bytes, dictionary, bounds, present, nulls } = pageOf(column, type);
  if (nulls > 0 && !optional) throw new Error(`The column ${name} may hold no missing value.`);
  const start = writer.offset;
  let saved = 0;
  if (dictionary) {
    const packed = compress(dictionary.bytes, ZSTD_LEVEL);
    saved += dictionary.bytes.length - packed.length;
    writePageHeader(writer, {
      type: "DICTIONARY_PAGE",
      uncompressed_page_size: dictionary.bytes.length,
      compressed_page_size: packed.length,
      dictionary_page_header: { num_values: dictionary.count, encoding: "PLAIN" },
    });
    writer.appendBytes(packed);
  }
  const dataStart = writer.offset;
  const levels = new ByteWriter();
  if (optional) writeRleBitPackedHybrid(levels, present, 1);
  const packed = compress(bytes, ZSTD_LEVEL);
  saved += bytes.length - packed.length;
  writePageHeader(writer, {
    type: "DATA_PAGE_V2",
    uncompressed_page_size: levels.offset + bytes.length,
    compressed_page_size: levels.offset + packed.length,
    data_page_header_v2: {
      num_values: present.length,
      num_nulls: nulls,
      num_rows: present.length,
      encoding,
      definition_levels_byte_length: levels.offset,
      repetition_levels_byte_length: 0,
      is_compressed: true,
    },
  });
  writer.appendBytes(levels.getBytes());
  writer.appendBytes(packed);
  return {
    file_offset: BigInt(start),
    meta_data: {
      type,
      encodings: dictionary ? ["PLAIN", encoding] : [encoding],
      path_in_schema: [name],
      codec: "ZSTD",
      num_values: BigInt(present.length),
      total_compressed_size: BigInt(writer.offset - start),
      total_uncompressed_size: BigInt(writer.offset - start + saved),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && BigInt(start),
      statistics: { ...bounds, null_count: BigInt(nulls) },
    },
  };
}
