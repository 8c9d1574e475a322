import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf, UserError } from "../errors.js";
import type { AnyRow, TableSchema } from "../tables/schema.js";
import { PLAIN_QUOTES, SCHEMAS, type StoredTable } from "./stored-tables.js";

/** An archive declares the oldest format that can hold it. Format 2 adds corrections, which older readers ignore. */
export const CORRECTIONS_FORMAT = 2;
/** The newest format. It adds depth, payment methods, the log of alerts, and each quote's count of advertisers. */
export const FORMAT_VERSION = 3;
export const FORMAT_FILE = "format.json";
export const formatFileText = (version: number): string => `{ "format": ${version} }\n`;

/** An archive's format, or 0 if it has no format file yet. Throws for a format newer than this program reads. */
export function checkFormat(root: string): number {
  const path = join(root, FORMAT_FILE);
  let format: unknown;
  try {
    format = JSON.parse(readFileSync(path, "utf8"))?.format;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return 0;
    if (codeOf(error) === "ENOTDIR") throw new UserError(`${root} is a file, and an archive is a folder.`);
    if (!(error instanceof SyntaxError)) throw error;
  }
  if (format === 1 || format === CORRECTIONS_FORMAT || format === FORMAT_VERSION) return format;
  if (typeof format === "number" && format > FORMAT_VERSION) {
    throw new UserError(
      `${path}: the archive has format ${format}, which is newer than the format ${FORMAT_VERSION} that this release ` +
        "reads. Upgrade parallel-fx.",
    );
  }
  throw new UserError(`${path}: expected ${formatFileText(1).trim()}, with a format from 1 to ${FORMAT_VERSION}`);
}

export const knowsAdvertisers = (row: AnyRow): boolean => (row.bid_advertisers ?? row.ask_advertisers ?? null) !== null;

/** The schema for a file of these rows. Quotes with no counts of advertisers keep the columns of format 1. */
export function fileSchema(table: StoredTable, rows: readonly AnyRow[]): TableSchema {
  return table === "quotes" && !rows.some(knowsAdvertisers) ? PLAIN_QUOTES : SCHEMAS[table];
}

/** The oldest format that can hold these rows. */
export function formatFor(table: StoredTable, rows: readonly AnyRow[]): number {
  if (["depth", "methods", "alerts"].includes(table) || fileSchema(table, rows) === SCHEMAS.quotes)
    return FORMAT_VERSION;
  return table === "corrections" ? CORRECTIONS_FORMAT : 1;
}
