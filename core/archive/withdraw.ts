import { UserError } from "../errors.js";
import { groupBy, runsOf } from "../group-by.js";
import { ANCHOR_MAX_AGE } from "../methods/amount.js";
import { didYouMean } from "../suggest.js";
import type { AnyRow } from "../tables/schema.js";
import { DAY, dayOf, dayStart, SLOT, slotOf } from "../time.js";
import type { Archive } from "./archive.js";
import { CLOCK_SKEW, LAST_TIME } from "./check-row.js";
import {
  type Correction,
  correctionId,
  type Extent,
  extentTest,
  reasonOf,
  timeAfter,
  timeOfRow,
  touches,
} from "./corrections.js";
import { anchorOfSlot } from "./rebases.js";
import { RowSummary } from "./row-summary.js";
import type { CorrectableTable, Row } from "./stored-tables.js";
import { write } from "./writer.js";

export interface WithdrawalRequest {
  table: CorrectableTable;
  /** Instants, both included. A table of dates takes every day that they touch. */
  from: number;
  to: number;
  currencies?: readonly string[];
  venues?: readonly string[];
}

export interface WithdrawalPlan {
  extent: Extent;
  /** The published rows that the withdrawal would remove. */
  affected: RowSummary;
  /** Later quotes whose anchor came from the withdrawn rows. They stay, being true observations at their amounts. */
  following: RowSummary;
}

/** A request's extent. It omits slots that have not begun, so a withdrawal never hides what is collected later. */
function extentOf({ table, from, to, currencies, venues }: WithdrawalRequest, now: number): Extent {
  const [first, last] =
    table === "quotes"
      ? [Math.ceil(from / SLOT) * SLOT, slotOf(Math.min(to, now))]
      : [dayStart(dayOf(from)), dayStart(dayOf(to))];
  const words = (names?: readonly string[]): string | null => names?.toSorted().join(" ") || null;
  return { table, from: first, to: last, currencies: words(currencies), venues: words(venues) };
}

/** The published rows on the days that an extent touches, a part at a time. For quotes, also those of the day after. */
function* candidates(archive: Archive, extent: Extent): Generator<AnyRow[]> {
  const { table } = extent;
  const currencies = extent.currencies ? new Set(extent.currencies.split(" ")) : undefined;
  if (table === "series") return yield archive.series({ currencies });
  const days = archive.days(table).filter((day) => touches(extent, day, table === "quotes" ? ANCHOR_MAX_AGE : 0));
  archive.prefetch(days.filter((day) => archive.files(day, table).length > 0));
  for (const day of days) yield archive.read(table, day, { currencies });
}

/** Whether a clock that ran ahead stored this row. */
const isAhead = (row: AnyRow, now: number): boolean => ((row.fetched_at ?? row.time) as number) > now + CLOCK_SKEW;

/** What a withdrawal would affect, apart from the rows that `plansAhead` covers. It changes nothing. */
export function planWithdrawal(archive: Archive, request: WithdrawalRequest, now: number): WithdrawalPlan {
  const extent = extentOf(request, now);
  const covered = extentTest(extent);
  const plan = { extent, affected: new RowSummary(), following: new RowSummary() };
  const handedOn = new Map<string, number>();
  for (const rows of candidates(archive, extent)) {
    for (const row of rows) if (covered(row) && !isAhead(row, now)) plan.affected.add(row);
    if (extent.table !== "quotes") continue;
    for (const slot of groupBy(rows as Row<"quotes">[], (row) => row.time + row.currency + row.venue).values()) {
      const { currency, venue } = slot[0]!;
      const own = anchorOfSlot(slot);
      if (covered(slot[0]!)) {
        if (own !== null && currency !== "USD") handedOn.set(currency + venue, own);
        continue;
      }
      for (const row of slot) if (row.reference === handedOn.get(currency + venue)) plan.following.add(row);
      if (own !== null) handedOn.delete(currency + venue);
    }
  }
  return plan;
}

/**
 * Plans the withdrawal of the requested rows that are dated in the future. Each unbroken run of slots or days gets its
 * own plan, because a single withdrawal from now until then would also hide everything collected in between.
 */
export function plansAhead(archive: Archive, request: WithdrawalRequest, now: number): WithdrawalPlan[] {
  const all = archive.withFuture();
  const isQuotes = request.table === "quotes";
  const extent = extentOf({ ...request, from: isQuotes ? Math.max(request.from, now) : request.from }, LAST_TIME);
  const covered = extentTest(extent);
  const times = new Set<number>();
  for (const rows of candidates(all, extent)) {
    for (const row of rows) if (covered(row) && isAhead(row, now)) times.add(timeOfRow(row));
  }
  const inOrder = [...times].sort((a, b) => a - b);
  const runs = runsOf(inOrder, (time, last) => time - last === (isQuotes ? SLOT : DAY));
  return runs.map((run) => planWithdrawal(all, { ...request, from: run[0]!, to: run.at(-1)! }, LAST_TIME));
}

/** Records a withdrawal. No stored file is changed, apart from the format's number. */
export function withdraw(archive: Archive, plan: WithdrawalPlan, why: string, now: number): Promise<Correction> {
  const { extent, affected } = plan;
  const reason = reasonOf(why);
  return write(archive, (writer) => {
    const recorded_at = timeAfter(archive.corrections(), Math.max(now, affected.lastFetched));
    const id = correctionId(recorded_at, extent, reason);
    return writer.record({ ...extent, recorded_at, id, action: "withdraw", rows: affected.rows, reason, undoes: null });
  });
}

/** Reverses a withdrawal or a replacement, by recording that it no longer counts. Both stay on the list. */
export async function undoCorrection(archive: Archive, id: string, now: number, why?: string): Promise<Correction> {
  const reason = reasonOf(why ?? `Undoes ${id}.`);
  const target = (): Correction => {
    const all = archive.corrections();
    const found = all.find((correction) => correction.id === id);
    if (!found) {
      const hint = didYouMean(
        id,
        all.map((correction) => correction.id),
      );
      throw new UserError(
        `${archive.root} has no correction "${id}".${hint} "parallel-fx export --table corrections" lists them.`,
      );
    }
    if (found.undoes)
      throw new UserError(`${id} is itself the undoing of ${found.undoes}. Make that correction again.`);
    const undo = all.find(({ undoes }) => undoes === id);
    if (undo) throw new UserError(`${id} was already undone on ${dayOf(undo.recorded_at)}, by ${undo.id}.`);
    return found;
  };
  // Also checked before taking the lock, which would create a mistyped archive folder.
  target();
  return write(archive, (writer) => {
    const recorded_at = timeAfter(archive.corrections(), now);
    const own = correctionId(recorded_at, id);
    return writer.record({ ...target(), recorded_at, id: own, action: "undo", reason, undoes: id });
  });
}
