import { POWERS, significant } from "../../core/methods/numbers.js";
import { formatNumber } from "../../core/tables/csv.js";
import { MINUTE, SECOND } from "../../core/time.js";

// What `formatTime` and `formatNumber` would give, as bytes: making their strings takes longer than reading the trades.

const ROWS_A_CHUNK = 1024;
const LONGEST_LINE = 400;
const PREFIX = "2026-01-20T16:00:".length;
const DIGITS = 12;
const NO_MINUTE = -Infinity;
const [ZERO, POINT, COMMA, NEWLINE, ZULU] = [48, 46, 44, 10, 90];

function putDigits(bytes: Buffer, at: number, whole: number, count: number): number {
  for (let i = count - 1, rest = whole | 0; i >= 0; i--, rest = (rest / 10) | 0) bytes[at + i] = ZERO + (rest % 10);
  return at + count;
}

function putValue(bytes: Buffer, at: number, value: number): number {
  const point = Math.floor(Math.log10(value)) + 1;
  const digits = Math.round(value * POWERS[DIGITS - point]!);
  if (!(point >= 1 && digits >= 1e11 && digits < 1e12)) return at + bytes.write(formatNumber(significant(value)), at);
  const high = Math.floor(digits / 1e6);
  let end = putDigits(bytes, putDigits(bytes, at + 1, high, 6), digits - high * 1e6, 6);
  for (let i = at; i < at + point; i++) bytes[i] = bytes[i + 1]!;
  bytes[at + point] = POINT;
  while (bytes[end - 1] === ZERO) end--;
  // With no branch that is rarely taken, the compiled loop is never thrown away.
  return end - Number(bytes[end - 1] === POINT);
}

/** Writes the seconds of a time, and what follows them. */
function putSeconds(bytes: Buffer, start: number, milliseconds: number): number {
  const fraction = milliseconds % SECOND;
  let at = putDigits(bytes, start, (milliseconds - fraction) / SECOND, 2);
  bytes[at] = POINT;
  if (fraction > 0) at = putDigits(bytes, at + 1, fraction, 3);
  bytes[at] = ZULU;
  bytes[at + 1] = COMMA;
  return at + 2;
}

function putLines(bytes: Buffer, times: Float64Array, values: Float64Array): number {
  let at = 0;
  let minute = NO_MINUTE;
  let prefixAt = 0;
  for (let i = 0; i < times.length; i++) {
    if (times[i]! - minute >= MINUTE) {
      minute = Math.floor(times[i]! / MINUTE) * MINUTE;
      bytes.write(new Date(minute).toISOString(), at, PREFIX, "latin1");
      prefixAt = at;
    } else for (let k = 0; k < PREFIX; k++) bytes[at + k] = bytes[prefixAt + k]!;
    at = putValue(bytes, putSeconds(bytes, at + PREFIX, (times[i]! - minute) | 0), values[i]!);
    bytes[at++] = NEWLINE;
  }
  return at;
}

/** The CSV of a QRTR stream, in chunks. The times must be in order. */
export function* qrtrCsv(times: Float64Array, values: Float64Array): Generator<Buffer> {
  yield Buffer.from("time,qrtr\n");
  const bytes = Buffer.allocUnsafe(ROWS_A_CHUNK * LONGEST_LINE);
  for (let i = 0; i < times.length; i += ROWS_A_CHUNK) {
    const end = putLines(bytes, times.subarray(i, i + ROWS_A_CHUNK), values.subarray(i, i + ROWS_A_CHUNK));
    yield Buffer.from(bytes.subarray(0, end));
  }
}
