import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { DAY } from "../time.js";
import { type Columns, joinColumns, toColumns } from "./columns.js";
import type { Encoder } from "./encoder.js";
import { writeColumnChunk } from "./parquet-column.js";
import type { ColumnType, TableSchema } from "./schema.js";

/** A row group ends with the first day that brings it to this many rows. Readers skip whole groups by their times. */
const GROUP_ROWS = 40_000;

const TYPES: Partial<Record<ColumnType, Omit<SchemaElement, "name">>> = {
  time: {
    type: "INT64",
    converted_type: "TIMESTAMP_MILLIS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" },
  },
  date: { type: "INT32", converted_type: "DATE" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  number: { type: "DOUBLE" },
  integer: { type: "INT32" },
  boolean: { type: "BOOLEAN" },
};

/** Hands over its bytes as they come, while the offsets that the footer needs keep counting. */
class DrainedWriter extends ByteWriter {
  drain(): Uint8Array {
    const bytes = new Uint8Array(this.buffer.slice(0, this.index));
    this.index = 0;
    return bytes;
  }
}

/** Parquet with zstd. A day of rows that have a `time` gives the same bytes in one batch as in several. */
export function parquetEncoder(schema: TableSchema): Encoder {
  const elements = Object.entries(schema.columns).map(([name, { type, nullable }]): SchemaElement => {
    return { name, ...TYPES[type], repetition_type: nullable ? "OPTIONAL" : "REQUIRED" };
  });
  const writer = new DrainedWriter();
  const root = { name: schema.name, num_children: elements.length };
  const parquet = new ParquetWriter({ writer, schema: [root, ...elements] });
  let group = { parts: [] as Columns[], rows: 0, day: Number.NaN };

  function writeGroup(): void {
    const start = writer.offset;
    const columns = joinColumns(group.parts).map((column, i) => writeColumnChunk(writer, elements[i]!, column));
    const num_rows = BigInt(group.rows);
    const total_byte_size = columns.reduce((sum, { meta_data }) => sum + meta_data!.total_uncompressed_size, 0n);
    const total_compressed_size = BigInt(writer.offset - start);
    parquet.row_groups.push({ columns, num_rows, total_byte_size, total_compressed_size });
    parquet.num_rows += num_rows;
    group = { parts: [], rows: 0, day: Number.NaN };
  }

  return {
    write(rows) {
      const day = Math.floor((rows[0]?.time as number) / DAY);
      if (day !== group.day && group.rows >= GROUP_ROWS) writeGroup();
      group.parts.push(toColumns(schema, rows));
      group.rows += rows.length;
      group.day = day;
      return writer.drain();
    },
    end() {
      if (group.rows > 0) writeGroup();
      parquet.finish();
      return writer.drain();
    },
  };
}
