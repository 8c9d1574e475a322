import { premiumMove } from "../../../core/answers/beside-past.js";
import type { BoardDay } from "../../../core/answers/board-days.js";
import { HABIT_DAYS, type Hit, hitsOn, type Signal, signalsOf } from "../../../core/answers/signals.js";
import { groupBy } from "../../../core/group-by.js";
import { spreadOf } from "../../../core/methods/quote.js";
import { SIGNAL_RULES } from "../../../core/methods/signal-rules.js";
import { usualAt } from "../../../core/methods/usual.js";
import { OFFICIAL_LOOKAHEAD_DAYS } from "../../../core/rates/derive.js";
import { FirstOfficials } from "../../../core/rates/first-officials.js";
import type { BoardReference } from "../../../core/rates/reference-rows.js";
import { addDays, DAY, dayOf, dayStart, daysBetween, HOUR } from "../../../core/time.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { SignalTrace, Watch } from "../../shared/model/watch.js";
import type { ApiSources } from "./sources.js";

const BLOCK = SIGNAL_RULES.usual.hours * HOUR;

/**
 * Every signal of the archive, in key order. The slots that signal are cached by settled month, and by day after that.
 */
export function siteSignals({ archive, history, kept, now }: ApiSources, latest: number | null): Signal[] {
  const stored = archive.days();
  if (stored.length === 0) return [];
  const officials = new FirstOfficials(archive);
  const settled = history.periods.findLast(({ from, to }) => from !== to)?.to ?? "";
  // An official rate can come on a day with no quotes, so these periods leave no day out.
  const days = daysBetween(stored[0]!, addDays(stored.at(-1)!, OFFICIAL_LOOKAHEAD_DAYS));
  const hits = [...groupBy(days, (day) => (day <= settled ? day.slice(0, 7) : day))].flatMap(([name, own]) => {
    const span = { from: addDays(own[0]!, -HABIT_DAYS), to: own.at(-1)! };
    return kept.value(`hits-${name}`, history.keyOf(span), (): Hit[] => {
      const boards = history.boardDays(span);
      return own.map(dayStart).flatMap((start) => hitsOn(start, boards, officials.steps(start)));
    });
  });
  return signalsOf(hits, latest ?? now);
}

type OwnRates = Pick<CountryRates, "boards" | "month">;

/**
 * The points of a signal's small chart: 30 daily values for a premium or an official rate, and otherwise a week of the
 * signal's board.
 */
function traceOf(
  signal: Signal,
  { month }: OwnRates,
  references: readonly BoardReference[],
  days: readonly BoardDay[],
  latest: number,
): SignalTrace {
  const { kind, detail, venue } = signal;
  const trace = (all: [number, number | null][], step: number, length: number): SignalTrace => {
    const known = all.filter((point): point is [number, number] => point[1] !== null && point[0] >= latest - length);
    return { points: known, step, span: [latest - length, latest] };
  };
  if (kind === "premium" || kind === "official") {
    const rows = month.spot.filter(({ grade }) => kind === "official" || grade !== "poor");
    return trace(
      rows.map((row) => [dayStart(row.date), row[kind]]),
      DAY,
      30 * DAY,
    );
  }
  if (kind === "depth") {
    const side = detail.includes("bids") ? "bid" : "ask";
    const own = days.filter((day) => day.venue === venue);
    const blocks = own.flatMap(({ start, blocks }) =>
      blocks.map((block, i): [number, number | null] => [start + i * BLOCK, block[side]]),
    );
    // A block's median lags behind a loss of ads that has just begun, so the latest count is added.
    return trace([...blocks, [latest, own.at(-1)?.close[side] ?? null]], 2 * BLOCK, 7 * DAY);
  }
  const rows = references.filter((row) => row.venue === venue && (kind === "spread" || row.grade !== "poor"));
  return trace(
    rows.map((row) => [row.time, kind === "move" ? row.mid : spreadOf(row.bid, row.ask)]),
    2 * BLOCK,
    7 * DAY,
  );
}

/**
 * Returns a function that makes a currency's `Watch`. Its `references` are the last week's, of all that currency's
 * boards.
 */
export function watchMaker(
  { history }: ApiSources,
  signals: readonly Signal[],
  latest: number | null,
): (currency: string, rates: OwnRates, references: readonly BoardReference[]) => Watch {
  const today = dayOf(latest ?? 0);
  // One more day is read, because a fresh rate may be yesterday's.
  const boardDays = groupBy(
    history.boardDays({ from: addDays(today, -HABIT_DAYS - 1), to: today }),
    (day) => day.currency,
  );
  const byCurrency = groupBy(signals, (signal) => signal.currency);
  return (currency, rates, references) => {
    const { venue, time, fresh } = rates.boards[0]!;
    const [own = [], days = []] = [byCurrency.get(currency), boardDays.get(currency)];
    const leading = days.filter((day) => day.venue === venue && day.start <= time);
    const open = own.filter(({ ended }) => ended === null);
    return {
      signals: own,
      traces: Object.fromEntries(open.map((signal) => [signal.id, traceOf(signal, rates, references, days, latest!)])),
      now: fresh ? leading.at(-1)!.close : null,
      usual: fresh ? usualAt(leading, time) : null,
      premiumMove: fresh ? premiumMove(rates.month.spot, dayOf(time), 7) : null,
    };
  };
}
