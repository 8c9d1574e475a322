import { type ColumnTable, escape as escaped, from, op } from "arquero";
import type { Row } from "../archive/stored-tables.js";
import { UserError } from "../errors.js";
import { groupBy, runsOf } from "../group-by.js";
import { median, significant } from "../methods/numbers.js";
import { FRACTION_DIGITS, relativeGap } from "../methods/rate.js";
import { unitBreaks } from "../methods/unit.js";
import type { RateRow, ReferenceRow } from "../rates/derived-tables.js";
import { DAY, formatTime, SLOT } from "../time.js";
import { leadingByCount } from "./leading.js";

/** A study tries `most` earlier windows as placebos. With fewer than `least`, no result can reach p = 0.05. */
export const PLACEBOS = { most: 28, least: 19 } as const;

const DEPTH_FIGURES = ["ads", "top_ads", "top_advertisers", "top_stock", "largest_order"] as const;

/** An event's two windows. Each lasts `window` ms: one ends before the slot `at`, and one starts with it. */
export interface EventWindows {
  at: number;
  window: number;
}

/** A median, and how many slots had a value for it. */
export interface StudyFigure {
  median: number | null;
  slots: number;
}

/** The window before or after the event. `from` and `to` are its first and last slots. */
export interface StudyWindow {
  from: string;
  to: string;
  /** Poor slots count in neither the mid nor the premium. */
  mid: StudyFigure;
  premium: StudyFigure & { clear_slots: number };
  /** By order size in dollars. */
  spread: Record<number, StudyFigure>;
  depth: Record<"bid" | "ask", Record<(typeof DEPTH_FIGURES)[number], StudyFigure>>;
  /** The runs of slots that have no rate, or a poor one. */
  gaps: { from: string; to: string; slots: number }[];
}

/** One board's median mid in each window. */
export interface BoardChange {
  currency: string;
  venue: string;
  before: number;
  after: number;
  change: number;
  /** The slots with a rate that is not poor, in the window that has fewer. */
  slots: number;
  /** At least half of each window's slots are firm. */
  firm: boolean;
}

export function spanOf({ at, window }: EventWindows): { from: number; to: number } {
  return { from: at - window, to: at + window - SLOT };
}

function within<Timed extends { time: number }>(rows: readonly Timed[], event: EventWindows): Timed[] {
  const span = spanOf(event);
  return rows.filter(({ time }) => span.from <= time && time <= span.to);
}

const isUsable = ({ grade }: ReferenceRow): boolean => grade !== "poor";

/** One board's change, or the reason why it has none. */
function boardChange(references: readonly ReferenceRow[], event: EventWindows): BoardChange | string {
  const rows = within(references, event);
  const [unitBreak] = unitBreaks(rows);
  if (unitBreak !== undefined) return `changes its unit at ${formatTime(unitBreak)}, inside the windows`;
  const usable = rows.filter(isUsable);
  const empty = [true, false].find((before) => !usable.some(({ time }) => time < event.at === before));
  if (empty !== undefined) return `has no firm or loose rate in the window ${empty ? "before" : "after"} the event`;
  const [before, after] = from(usable, ["time", "mid", "grade"])
    .derive({
      after: escaped((row: ReferenceRow) => row.time >= event.at),
      firm: escaped((row: ReferenceRow) => Number(row.grade === "firm")),
    })
    .groupby("after")
    .rollup({ mid: op.median("mid"), slots: op.count(), firm: op.mean("firm") })
    .orderby("after")
    .objects() as [Record<"mid" | "slots" | "firm", number>, Record<"mid" | "slots" | "firm", number>];
  return {
    currency: rows[0]!.currency,
    venue: rows[0]!.venue,
    before: significant(before.mid),
    after: significant(after.mid),
    change: relativeGap(after.mid, before.mid),
    slots: Math.min(before.slots, after.slots),
    firm: Math.min(before.firm, after.firm) >= 0.5,
  };
}

/** One currency's change on its leading board, or the reason why it has none. */
export function currencyChange(references: readonly ReferenceRow[], event: EventWindows): BoardChange | string {
  const boards = [...groupBy(within(references, event), ({ venue }) => venue).values()];
  const results = boards.map((rows) => boardChange(rows, event));
  const changes = results.filter((result) => typeof result !== "string");
  if (changes.length === 0) return results[0] ?? "has no rate in either window";
  return leadingByCount(changes, ({ slots }) => slots);
}

/** As `currencyChange`, but it throws the reason. For the studied currency, and for controls that the user named. */
export function requiredChange(name: string, references: readonly ReferenceRow[], event: EventWindows): BoardChange {
  const change = currencyChange(references, event);
  if (typeof change !== "string") return change;
  const span = spanOf(event);
  throw new UserError(`${name} ${change}. The windows run from ${formatTime(span.from)} to ${formatTime(span.to)}.`);
}

function figureOf(table: ColumnTable, column: string): StudyFigure {
  const found = table.rollup({ median: op.median(column), slots: op.valid(column) }).object() as Partial<StudyFigure>;
  return found.slots ? { median: significant(found.median!), slots: found.slots } : { median: null, slots: 0 };
}

function gapsOf(observed: ReadonlySet<number>, first: number, last: number): StudyWindow["gaps"] {
  const slots = Array.from({ length: (last - first) / SLOT + 1 }, (_, index) => first + index * SLOT);
  const missing = slots.filter((time) => !observed.has(time));
  const runs = runsOf(missing, (time, before) => time - before === SLOT);
  return runs.map((run) => ({ from: formatTime(run[0]!), to: formatTime(run.at(-1)!), slots: run.length }));
}

/** One board's rows. */
export interface BoardRows {
  references: readonly ReferenceRow[];
  rates: readonly RateRow[];
  depth: readonly Row<"depth">[];
}

/** Describes the slots from `first` to `last`. */
export function describeWindow(board: BoardRows, first: number, last: number): StudyWindow {
  const inside = ({ time }: { time: number }): boolean => first <= time && time <= last;
  const usable = board.references.filter(inside).filter(isUsable);
  const references = from(usable, ["mid", "premium"]);
  const sizes = groupBy(board.rates.filter(inside), (row) => String(row.size_usd));
  const side = (name: "bid" | "ask"): StudyWindow["depth"]["bid"] => {
    const rows = board.depth.filter((row) => inside(row) && row.side === name);
    const table = from(rows, [...DEPTH_FIGURES]);
    return Object.fromEntries(DEPTH_FIGURES.map((column) => [column, figureOf(table, column)])) as never;
  };
  return {
    from: formatTime(first),
    to: formatTime(last),
    mid: figureOf(references, "mid"),
    premium: { ...figureOf(references, "premium"), clear_slots: usable.filter((row) => row.premium_clear).length },
    spread: Object.fromEntries(Array.from(sizes, ([size, rows]) => [size, figureOf(from(rows, ["spread"]), "spread")])),
    depth: { bid: side("bid"), ask: side("ask") },
    gaps: gapsOf(new Set(usable.map(({ time }) => time)), first, last),
  };
}

/** The placebo events, newest first: at the same hour on earlier days, each over before the next begins. */
export function placeboEvents({ at, window }: EventWindows): EventWindows[] {
  const step = Math.ceil(window / DAY) * DAY;
  return Array.from({ length: PLACEBOS.most }, (_, index) => ({ at: at - (index + 1) * step, window }));
}

export interface Placebo {
  windows: number;
  /** How many placebos changed at least as much as the event, in either direction. */
  as_far: number;
  share: number | null;
  too_few: boolean;
}

/** A placebo counts where it has at least half as many slots as the event, and no break of unit. */
export function placeboTest(board: readonly ReferenceRow[], event: EventWindows, own: BoardChange): Placebo {
  const changes = placeboEvents(event)
    .map((placebo) => boardChange(board, placebo))
    .flatMap((found) => (typeof found === "string" || found.slots * 2 < own.slots ? [] : found.change));
  const as_far = changes.filter((change) => Math.abs(change) >= Math.abs(own.change)).length;
  const share = changes.length > 0 ? significant(as_far / changes.length, FRACTION_DIGITS) : null;
  return { windows: changes.length, as_far, share, too_few: changes.length < PLACEBOS.least };
}

/** One slot. `change` is against the median before, and `controls` is the median of the controls' changes. */
export interface StudyPoint {
  time: string;
  mid: number | null;
  change: number | null;
  controls: number | null;
}

/** Every slot of both windows, for a chart. */
export function pathOf(
  references: readonly ReferenceRow[],
  event: EventWindows,
  own: BoardChange,
  controls: readonly BoardChange[],
): StudyPoint[] {
  const rows = groupBy(references.filter(isUsable), ({ time, currency, venue }) => time + currency + venue);
  return Array.from({ length: (2 * event.window) / SLOT }, (_, index) => {
    const time = spanOf(event).from + index * SLOT;
    const midOf = ({ currency, venue }: BoardChange): number | null =>
      rows.get(time + currency + venue)?.[0]?.mid ?? null;
    const changeOf = (board: BoardChange): number | null => midOf(board) && relativeGap(midOf(board)!, board.before);
    const others = median(controls.flatMap((board) => changeOf(board) ?? []));
    return { time: formatTime(time), mid: midOf(own), change: changeOf(own), controls: others };
  });
}

export interface Study {
  currency: string;
  venue: string;
  /** The first slot of the window after. */
  at: string;
  window_hours: number;
  simulated: boolean;
  before: StudyWindow;
  after: StudyWindow;
  /** The change of the median mid, as a fraction. */
  change: number;
  controls: BoardChange[];
  /** The controls' median change, and (1 + change) / (1 + that) - 1. Null with no control. */
  control_change: number | null;
  abnormal_change: number | null;
  placebo: Placebo;
  path: StudyPoint[];
}
