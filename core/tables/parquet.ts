import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { Encoder } from "./encoder.js";
import { writeColumnChunk } from "./parquet-column.js";
import { columnOf, type RowGroup, RowGrouper } from "./row-groups.js";
import type { ColumnType, TableSchema } from "./schema.js";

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

/** Parquet with zstd. The same row groups give the same bytes. */
export class ParquetFile {
  private readonly writer = new DrainedWriter();
  private readonly elements: SchemaElement[];
  private readonly parquet: ParquetWriter;

  constructor(schema: TableSchema) {
    this.elements = Object.entries(schema.columns).map(([name, { type, nullable }]) => ({
      name,
      ...TYPES[type],
      repetition_type: nullable ? "OPTIONAL" : "REQUIRED",
    }));
    const root = { name: schema.name, num_children: this.elements.length };
    this.parquet = new ParquetWriter({ writer: this.writer, schema: [root, ...this.elements] });
  }

  /** Returns the file's next bytes, which after the last group end with the footer. */
  write(group: RowGroup, last: boolean): Uint8Array {
    if (group.cells.length > 0) this.writeGroup(group);
    if (last) this.parquet.finish();
    return this.writer.drain();
  }

  private writeGroup(group: RowGroup): void {
    const { writer, elements, parquet } = this;
    const start = writer.offset;
    const columns = elements.map(({ name, type, repetition_type }, i) =>
      writeColumnChunk(
        writer,
        { name, type: type!, optional: repetition_type === "OPTIONAL" },
        columnOf(group, i, elements.length),
      ),
    );
    const num_rows = BigInt(group.cells.length / elements.length);
    const total_byte_size = columns.reduce((sum, { meta_data }) => sum + meta_data!.total_uncompressed_size, 0n);
    parquet.row_groups.push({
      columns,
      num_rows,
      total_byte_size,
      total_compressed_size: BigInt(writer.offset - start),
    });
    parquet.num_rows += num_rows;
  }
}

export function parquetEncoder(schema: TableSchema): Encoder {
  const grouper = new RowGrouper(schema);
  const file = new ParquetFile(schema);
  return {
    write(rows) {
      const group = grouper.add(rows);
      return group ? file.write(group, false) : new Uint8Array(0);
    },
    end: () => file.write(grouper.take(), true),
  };
}
