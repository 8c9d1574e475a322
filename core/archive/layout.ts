import { createHash } from "node:crypto";
import { join } from "node:path";
import type { AnyRow } from "../tables/schema.js";
import { dayStart, formatTime, slotOf } from "../time.js";
import { TABLES, type TableName } from "./stored-tables.js";

// data/2026/2026-12-21/1230-quotes-1a2b3c4d.csv            rows of one slot, as collected
// data/2026/2026-12-20/quotes-1a2b3c4d5e6f7a8b.arrow       rows of a sealed day
// data/2026/2026-12-20/SHA256SUMS                          the sealed files that the day must have
//
// data/series/2026-12/…                                    a ledger: see ledger.ts
//
// A name ends in the start of the file's SHA-256. So no file is ever rewritten, two writers never claim one name for
// different bytes, and a listing alone tells whether a day has changed.

export const MANIFEST = "SHA256SUMS";

/** The tables that log our own requests, as opposed to market data. */
export const LOGS: readonly string[] = ["passes", "backfills", "alerts"];

export interface DataFile {
  name: string;
  table: TableName;
  hash: string;
  /** For a CSV, its slot as `HHMM`. A sealed file has none. */
  slot?: string;
}

const DATA_FILE = /^(?:(\d{4})-([a-z]+)-([0-9a-f]{8})\.csv|([a-z]+)-([0-9a-f]{16})\.arrow)$/;

export function parseFileName(name: string): DataFile | null {
  const match = DATA_FILE.exec(name);
  const table = match?.[2] ?? match?.[4];
  if (!match || !table || !Object.hasOwn(TABLES, table)) return null;
  return { name, table: table as TableName, hash: (match[3] ?? match[5])!, slot: match[1] };
}

export function sha256(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function slotLabel(time: number): string {
  return formatTime(slotOf(time)).slice(11, 16).replace(":", "");
}

export function slotFileName(table: TableName, slot: number, text: string): string {
  return `${slotLabel(slot)}-${table}-${sha256(text).slice(0, 8)}.csv`;
}

export function sealedFileName(table: TableName, bytes: Uint8Array): string {
  return `${table}-${sha256(bytes).slice(0, 16)}.arrow`;
}

/** A day's folder, relative to the archive. */
export function dayFolder(day: string): string {
  return `${day.slice(0, 4)}/${day}`;
}

export function dayPath(root: string, day: string, name: string = ""): string {
  return join(root, dayFolder(day), name);
}

/** The slot that a row is filed under. A dated row goes under its day's first. */
export function slotOfRow(table: TableName, row: AnyRow): number {
  const when = row[TABLES[table].key[0]];
  return typeof when === "string" ? dayStart(when) : slotOf(when as number);
}

/** Checksums by file name, in the form that `sha256sum --check` reads. */
export function formatManifest(hashes: ReadonlyMap<string, string>): string {
  return [...hashes.keys()]
    .sort()
    .map((name) => `${hashes.get(name)}  ${name}\n`)
    .join("");
}

export function parseManifest(text: string): Map<string, string> {
  const lines = text.split("\n").filter(Boolean);
  if (lines.length === 0) throw new Error("it lists no file");
  return new Map(
    lines.map((line, i) => {
      const [, hash, name] = /^([0-9a-f]{64}) {2}(\S+)$/.exec(line) ?? [];
      if (!hash || !name) throw new Error(`line ${i + 1} is not a checksum and a file name`);
      return [name, hash];
    }),
  );
}
