import { messageOf, UserError } from "../../core/errors.js";

/** A value that cannot be read. The reader puts the file, the line, the column and the value before the message. */
export class BadValue extends Error {}

export function lineError(path: string, line: number, message: string): UserError {
  return new UserError(`${path}: line ${line}: ${message}`);
}

/** Escapes control and format characters, so that a text is safe to print in a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's text as a message may show it: short, quoted and printable. */
export function shown(text: string | number): string {
  const whole = String(text);
  return printable(JSON.stringify(whole.length > 60 ? `${whole.slice(0, 60)}…` : whole));
}

export function someOf(names: Iterable<string>, most: number = 5): string {
  const all = [...names];
  return all.slice(0, most).map(shown).join(", ") + (all.length > most ? ` and ${all.length - most} more` : "");
}

/** A library's failure on a damaged file, in plain words. */
export function damaged(path: string, format: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  return new UserError(`${path}: the ${format} is damaged, or cannot be read: ${printable(messageOf(error))}.`);
}
