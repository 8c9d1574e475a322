import { brotliDecompressSync, gunzipSync } from "node:zlib";
import {
  type Compressors,
  type FileMetaData,
  type ParquetParsers,
  parquetMetadata,
  parquetReadObjects,
  parquetSchema,
  type SchemaElement,
  snappyUncompress,
} from "hyparquet";
import { decompressBlock } from "lz4js";
import { sum } from "../../../core/methods/numbers.js";
import { decompress } from "../../../core/tables/zstd.js";
import { DAY } from "../../../core/time.js";
import type { CellTable } from "../layout.js";
import { checkHeld, checkUnpacked } from "../limits.js";
import { binaryTable, cellOf, singleCell, timeCell } from "./grid.js";
import { zstdSize } from "./zstd-size.js";

/** Times become text with no zone, since a parser is not told its column. `cellReader` adds the Z for UTC. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => timeCell(Number(count), false),
  timestampFromMicroseconds: (count) => timeCell(Number(count) / 1000, false),
  timestampFromNanoseconds: (count) => timeCell(Number(count / 1000n) / 1000, false),
  dateFromDays: (days) => timeCell(days * DAY, false).slice(0, 10),
};

function cellReader({ type, logical_type: logical, converted_type: converted }: SchemaElement): typeof cellOf {
  const isUtc = logical?.type === "TIMESTAMP" ? logical.isAdjustedToUTC : converted?.startsWith("TIMESTAMP");
  if (isUtc) return (time) => (time ? `${time}Z` : "");
  return type === "FLOAT" ? singleCell : cellOf;
}

/** Codecs that add up each page's stated size before they unpack it, since the file's own totals may be false. */
function countingCodecs(path: string): Compressors {
  let total = 0;
  const counted =
    (unpack: (bytes: Uint8Array, length: number) => Uint8Array) =>
    (bytes: Uint8Array, length: number): Uint8Array => {
      total += length;
      checkHeld(path, "a row group, unpacked,", total);
      return unpack(bytes, length);
    };
  const filled = (fill: (bytes: Uint8Array, output: Uint8Array) => unknown): ReturnType<typeof counted> =>
    counted((bytes, length) => {
      const output = new Uint8Array(length);
      fill(bytes, output);
      return output;
    });
  return {
    SNAPPY: filled(snappyUncompress),
    LZ4_RAW: filled((bytes, output) => decompressBlock(bytes, output, 0, bytes.length, 0)),
    GZIP: counted((bytes, length) => gunzipSync(bytes, { maxOutputLength: length || 1 })),
    BROTLI: counted((bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length || 1 })),
    ZSTD: counted((bytes, length) => {
      if ((zstdSize(bytes) ?? 0) > length) throw new Error("a page is larger than it states");
      return decompress(bytes, { defaultHeapSize: length });
    }),
  };
}

/** A row group's size in memory. A value takes 8 bytes or more once it is read, however well it compresses. */
function unpackedSize({ columns, num_rows: rows }: FileMetaData["row_groups"][number]): number {
  const sizes = columns.map(({ meta_data: chunk }) =>
    Math.max(Number(chunk?.total_uncompressed_size ?? 0), 8 * Number(chunk?.num_values ?? 0), 8 * Number(rows)),
  );
  return sum(sizes);
}

/** A Parquet file, read a row group at a time. */
export function parquetTable(path: string, bytes: Buffer): CellTable {
  const file = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) as ArrayBuffer;
  return binaryTable(path, "Parquet file", async (take) => {
    const metadata = parquetMetadata(file);
    const sizes = metadata.row_groups.map(unpackedSize);
    checkUnpacked(path, sum(sizes));
    for (const size of sizes) checkHeld(path, "a row group, unpacked,", size);
    const columns = parquetSchema(metadata).children.map(({ element }) => ({
      name: element.name,
      read: cellReader(element),
    }));
    take(columns.map(({ name }) => name));
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const range = { rowStart, rowEnd: rowStart + Number(group.num_rows) };
      const compressors = countingCodecs(path);
      for (const row of await parquetReadObjects({ file, metadata, compressors, parsers: PARSERS, ...range })) {
        take(columns.map(({ name, read }) => read(row[name])));
      }
      rowStart = range.rowEnd;
    }
  });
}
