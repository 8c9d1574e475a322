import { UserError } from "../../core/errors.js";
import { lineError } from "./faults.js";

/** Characters in one line, or in one row where that spans lines. */
export const MAX_LINE = 1_000_000;
/** Bytes in a file once it is unpacked. */
export const MAX_BYTES = 2_000_000_000;
/** Bytes of what cannot be streamed: a packed file, a workbook's texts, a Parquet row group, an Arrow batch. */
const MAX_HELD_BYTES = 500_000_000;
/** The depth of nested lists and objects in JSON. */
export const MAX_NESTING = 64;
/** The most lines up to and including the header. */
export const MAX_PREAMBLE = 100;

/** The limit on skipped lines, such as empty ones and comments. It is more than a spreadsheet has rows. */
const MAX_PASSED_OVER = { lines: 2_000_000, characters: 100_000_000 };

export function checkPassedOver(path: string, line: number, passed: typeof MAX_PASSED_OVER): void {
  const { lines, characters } = MAX_PASSED_OVER;
  if (passed.lines <= lines && passed.characters <= characters) return;
  const limit = `${lines.toLocaleString("en")} empty lines or comments, or ${characters / 1e6} MB of them`;
  throw lineError(path, line, `over the limit of ${limit}.`);
}

export function checkUnpacked(path: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new UserError(`${path}: unpacked, it is over the limit of ${MAX_BYTES / 1e9} GB. Split it into parts.`);
}

export function checkHeld(path: string, what: string, bytes: number): void {
  if (bytes <= MAX_HELD_BYTES) return;
  throw new UserError(`${path}: ${what} is over the limit of ${MAX_HELD_BYTES / 1e6} MB. Save it as CSV, or in parts.`);
}

/** An API's reply is parsed whole, unlike a table. */
const MAX_REPLY = 50_000_000;

export function checkReply(path: string, characters: number): void {
  if (characters > MAX_REPLY)
    throw new UserError(`${path}: a reply may be up to ${MAX_REPLY / 1e6} MB. Save it as CSV.`);
}

export function tooLong(path: string, line: number): UserError {
  const limit = MAX_LINE.toLocaleString("en");
  return lineError(path, line, `the row is longer than the limit of ${limit} characters, or a quote is never closed.`);
}
