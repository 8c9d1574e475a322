import { UsageError, UserError } from "../errors.js";
import type { AnyRow } from "../tables/schema.js";
import { DAY, dayOf, dayStart } from "../time.js";
import { sha256 } from "./layout.js";
import type { Row } from "./stored-tables.js";

export type Correction = Row<"corrections">;
/** The rows that a correction covers: a table, a span of time, and optionally currencies and venues. */
export type Extent = Pick<Correction, "table" | "from" | "to" | "currencies" | "venues">;

const MAX_REASON_LENGTH = 1000;

/** A reason as it is stored: one line of text. */
export function reasonOf(text: string): string {
  const reason = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (reason === "") throw new UsageError("The reason is empty. Say what was wrong: it is published with the data.");
  if (reason.length > MAX_REASON_LENGTH) {
    throw new UsageError(`The reason has ${reason.length} characters, and the limit is ${MAX_REASON_LENGTH}.`);
  }
  return reason;
}

/** A correction's id. It starts with a letter, so that no spreadsheet reads it as a number. */
export function correctionId(...parts: readonly unknown[]): string {
  return `c${sha256(JSON.stringify(parts)).slice(0, 7)}`;
}

/** The time of a new correction: after all the others, except any that a wrong clock dated over a day ahead. */
export function timeAfter(corrections: readonly Correction[], now: number): number {
  return Math.max(now, (corrections.findLast(({ recorded_at }) => recorded_at < now + DAY)?.recorded_at ?? 0) + 1);
}

/** Throws if a correction dated in the future would override `added`, since corrections apply in order of time. */
export function assertApplicable(added: Correction, corrections: readonly Correction[]): void {
  const sharesCurrency = ({ currencies }: Extent): boolean =>
    !currencies || !added.currencies || currencies.split(" ").some((code) => added.currencies!.includes(code));
  const later = standingCorrections(corrections)
    .filter(({ recorded_at, action }) => recorded_at > added.recorded_at && [action, added.action].includes("replace"))
    .find(
      (other) =>
        other.table === added.table && other.from <= added.to && added.from <= other.to && sharesCurrency(other),
    );
  if (!later || added.action === "undo") return;
  throw new UserError(
    `Correction ${later.id} covers these rows and is dated ${dayOf(later.recorded_at)}, ahead of this machine's clock, ` +
      `so it would cancel this one. If that date is wrong, run "parallel-fx withdraw --undo ${later.id}" first.`,
  );
}

/** The withdrawals and replacements that were not undone. */
export function standingCorrections(corrections: readonly Correction[]): Correction[] {
  const undone = new Set(corrections.map(({ undoes }) => undoes));
  return corrections.filter(({ id, action }) => action !== "undo" && !undone.has(id));
}

/** The corrections that a release ending on `through` applies: those in force that cover rows up to that day. */
export function correctionsThrough(corrections: readonly Correction[], through: string): Correction[] {
  return standingCorrections(corrections).filter(({ from }) => dayOf(from) <= through);
}

/** The corrections made and undone since a data version, which applied those with the ids in `applied`. */
export function correctionsSince(
  applied: readonly string[] | undefined,
  inForce: readonly Correction[],
): { made: Correction[]; undone: string[] } {
  return {
    made: inForce.filter(({ id }) => !applied?.includes(id)),
    undone: applied?.filter((id) => inForce.every((correction) => correction.id !== id)) ?? [],
  };
}

/** A row's slot, or the start of its date. No stored time is before 1970, so an earlier date counts as that. */
export function timeOfRow(row: AnyRow): number {
  return (row.time as number | undefined) ?? Math.max(0, dayStart(row.date as string));
}

/** The names that match a row in a correction's `venues`: its board, series, or official source and provider. */
export function venuesOfRow(row: AnyRow): string[] {
  const names = row.source ? [row.source, row.provider] : [row.venue ?? row.series];
  return names.map((name) => venueWord(name as string));
}

export const venueWord = (name: string): string => name.toLowerCase().replaceAll(" ", "-");

/** Tests whether a row lies within an extent. */
export function extentTest({ from, to, currencies, venues }: Extent): (row: AnyRow) => boolean {
  const codes = currencies?.split(" ");
  const names = venues?.split(" ");
  return (row) =>
    (codes?.includes(row.currency as string) ?? true) &&
    timeOfRow(row) >= from &&
    timeOfRow(row) <= to &&
    (!names || venuesOfRow(row).some((name) => names.includes(name)));
}

/** Whether an extent overlaps a day, once its end is extended by `reach` milliseconds. */
export function touches({ from, to }: Extent, day: string, reach: number = 0): boolean {
  const start = timeOfRow({ date: day });
  return from < start + DAY && start <= to + reach;
}
