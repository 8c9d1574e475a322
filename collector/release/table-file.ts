import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { PassThrough, type Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import type { VersionFile } from "../../core/export/metadata/versions.js";
import { csvBytes } from "../../core/tables/csv.js";
import type { Chunk, Encoder } from "../../core/tables/encoder.js";
import { parquetEncoder } from "../../core/tables/parquet.js";
import type { AnyRow, TableSchema } from "../../core/tables/schema.js";
import { segmentCompressor, type Unpacked } from "./gzip.js";

export type FileDigest = Omit<VersionFile, "name">;

/** Writes a file, and returns its size and SHA-256. */
export async function writeDigested(path: string, chunks: AsyncIterable<Chunk> | Iterable<Chunk>): Promise<FileDigest> {
  const hash = createHash("sha256");
  let bytes = 0;
  async function* measured(): AsyncGenerator<Chunk> {
    for await (const chunk of chunks) {
      bytes += Buffer.byteLength(chunk);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(measured, createWriteStream(path, { flush: true }));
  return { bytes, sha256: hash.digest("hex") };
}

/** Writes a Parquet file, or one segment of a gzipped CSV. zlib compresses the CSV off the main thread. */
export class TableFile {
  private readonly encoder: Encoder;
  private readonly input: Transform;
  private readonly written: Promise<FileDigest>;
  private pending: Promise<void> = Promise.resolve();
  private readonly unpacked: Unpacked = { size: 0, crc: 0 };
  private rows = 0;

  constructor(
    path: string,
    readonly schema: TableSchema,
  ) {
    const parquet = path.endsWith(".parquet");
    this.encoder = parquet ? parquetEncoder(schema) : { write: (rows) => this.lines(rows), end: () => "" };
    this.input = parquet ? new PassThrough() : segmentCompressor();
    this.written = writeDigested(path, this.input);
    // Avoid an unhandled rejection. The next `write` or `close` throws the failure.
    this.written.catch(() => {});
  }

  /** Waits only for the previous write, so that the caller can make more rows while these are compressed. */
  async write(rows: readonly AnyRow[]): Promise<void> {
    this.rows += rows.length;
    await this.send(this.encoder.write(rows));
  }

  async close(): Promise<FileDigest & Unpacked & { rows: number }> {
    await this.send(this.encoder.end());
    this.input.end();
    return { rows: this.rows, ...(await this.written), ...this.unpacked };
  }

  async abort(): Promise<void> {
    this.input.destroy();
    await this.written.catch(() => {});
  }

  private lines(rows: readonly AnyRow[]): Buffer {
    const bytes = csvBytes(this.schema, rows);
    this.unpacked.size += bytes.length;
    this.unpacked.crc = crc32(bytes, this.unpacked.crc);
    return bytes;
  }

  private async send(chunk: Chunk): Promise<void> {
    await Promise.race([this.written, this.pending]);
    if (chunk.length > 0) this.pending = new Promise((done) => this.input.write(chunk, () => done()));
  }
}
