import { csvEncoder } from "./csv.js";
import type { Chunk, Encoder } from "./encoder.js";
import { jsonEncoder } from "./json.js";
import type { AnyRow, TableSchema } from "./schema.js";

export const FILE_FORMATS = ["csv", "json", "arrow", "parquet"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** The binary formats load their libraries only when asked for. */
export async function encoderFor(format: FileFormat, schema: TableSchema): Promise<Encoder> {
  if (format === "arrow") return (await import("./arrow.js")).arrowEncoder(schema);
  if (format === "parquet") return (await import("./parquet.js")).parquetEncoder(schema);
  return format === "json" ? jsonEncoder(schema) : csvEncoder(schema);
}

export function* encode(encoder: Encoder, groups: Iterable<readonly AnyRow[]>): Generator<Chunk> {
  for (const rows of groups) yield encoder.write(rows);
  yield encoder.end();
}
