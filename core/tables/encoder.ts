import type { AnyRow } from "./schema.js";

export type Chunk = string | Uint8Array;

/** Takes a table's rows in groups, and returns the next bytes of the file each time. */
export interface Encoder {
  write(rows: readonly AnyRow[]): Chunk;
  end(): Chunk;
}
