import { z } from "zod";
import { tableHashes } from "../../core/export/metadata/versions.js";

/** A release is built a calendar year at a time. This file lists each year's files and CSV segments, for reuse. */
export const YEARS_FILE = "years.json";

const piece = { rows: z.int(), bytes: z.int() };

const year = z.object({
  observations: tableHashes,
  /** The venues and official sources that supplied a row. */
  sources: z.array(z.string()),
  /** The year's own files, by name. */
  parquet: z.record(z.string(), z.object({ table: z.string(), ...piece, sha256: z.string() })),
  /** Its segment of each CSV file that runs over all years. `size` and `crc` are of the lines before compression. */
  csv: z.record(z.string(), z.object({ table: z.string(), ...piece, size: z.int(), crc: z.int() })),
});

export const releaseYears = z.record(z.string(), year);

export type ReleaseYear = z.infer<typeof year>;
/** By year, oldest first. */
export type ReleaseYears = z.infer<typeof releaseYears>;
