import { nearestToHeadline } from "../../core/answers/headline.js";
import type { Batch } from "../../core/archive/stored-tables.js";
import { CURRENCIES } from "../../core/currencies/currencies.js";
import { Anchors } from "../../core/rates/anchors.js";
import { dayOf } from "../../core/time.js";
import { asSourceError, type SourceError } from "../sources/failure.js";
import type { P2pBoard } from "../sources/p2p/board.js";
import { BoardAccess } from "./board-access.js";
import { type LogEntry, logEntry, type PassContext, timeLeft } from "./context.js";
import { CurrencyReading } from "./currency.js";
import { knownUnlisted, longestNarrowFirst, longestWaitFirst, missingSizes } from "./plan.js";

export interface BoardOptions {
  /** Unset: the project's list and the board's own. */
  currencies?: readonly string[];
  rate?: number;
  /** This board's lines in the log of the last day or two, oldest first, this slot's included. */
  log: readonly LogEntry[];
  onProgress?: (done: number, total: number) => void;
}

/** Enough to keep up the request rate while one waits for a reply, and few enough that each is read in a short time. */
const CURRENCIES_AT_ONCE = 3;

/** A pass reads all of a currency's sizes at once only while the work left fits in this share of the time left. */
const SAFE_SHARE = 0.85;

/** The currencies that this slot wants from the board. Asking for the board's list adds a line to `passes`. */
async function listCurrencies(
  context: PassContext,
  board: P2pBoard,
  access: BoardAccess,
  { currencies, log }: BoardOptions,
): Promise<{ wanted: string[]; passes: LogEntry[] }> {
  if (currencies) return { wanted: [...new Set([...currencies, "USD"])], passes: [] };
  // A run that read the list logged each currency in it, so a later run in the slot need not ask again.
  const thisSlot = log.filter((entry) => entry.time === context.slot);
  let listed = thisSlot.flatMap((entry) => entry.currency ?? []);
  const passes: LogEntry[] = [];
  if (board.fiats && !access.closed && !thisSlot.some((entry) => entry.currency === null && entry.outcome === "ok")) {
    const client = access.client(0, false);
    let failure: SourceError | undefined;
    try {
      listed = await board.fiats(client);
    } catch (error) {
      failure = asSourceError(error);
    }
    const outcome = failure ? "failed" : "ok";
    passes.push(logEntry(context, { source: board.name, currency: null, outcome, requests: client.requests }, failure));
  }
  return { wanted: [...new Set([...CURRENCIES, ...listed])], passes };
}

/** A reading for each wanted currency that still lacks rows in this slot, the least recently tried first. */
function readingsFor(
  context: PassContext,
  board: P2pBoard,
  wanted: string[],
  log: readonly LogEntry[],
): CurrencyReading[] {
  const { archive, slot } = context;
  const unlisted = knownUnlisted(log, slot);
  const missing = missingSizes(
    archive
      .withWithdrawn()
      .read("quotes", dayOf(slot), { slot })
      .filter((row) => row.venue === board.name),
    wanted.filter((currency) => !unlisted.has(currency)),
    context.sizes,
  );
  const anchors = Anchors.stored(archive, board.name, missing.keys(), slot);
  return longestWaitFirst([...missing.keys()], log).map(
    (currency) => new CurrencyReading(context, board, currency, missing.get(currency)!, anchors.before(currency, slot)),
  );
}

/**
 * Reads all of a currency's sizes together, so that they are of one moment, as long as the pass is likely to finish.
 * Otherwise every currency gets its headline size first, and the other sizes follow.
 */
async function readAll(
  context: PassContext,
  access: BoardAccess,
  readings: readonly CurrencyReading[],
  { log, onProgress }: BoardOptions,
): Promise<LogEntry[]> {
  const headlineSize = nearestToHeadline(context.sizes.map((size_usd) => ({ size_usd })))!.size_usd;
  const lines = new Map<CurrencyReading, LogEntry>();
  const first = readings.filter((reading) => reading.lacking.includes(headlineSize));
  const later = new Map(readings.filter((reading) => !first.includes(reading)).map((one) => [one.currency, one]));
  const wideningOrder = longestNarrowFirst(
    readings.map(({ currency }) => currency),
    log,
  );
  const nextToWiden = (): CurrencyReading | undefined => later.get(wideningOrder.find((code) => later.has(code))!);
  const isPressed = (): boolean =>
    access.wary || access.timeFor(readings.reduce((sum, { cost }) => sum + cost, 0)) > SAFE_SHARE * timeLeft(context);
  const failedInARow: CurrencyReading[] = [];
  const retried = new Set<CurrencyReading>();
  let visits = 0;
  let pressed = false;

  const work = async (): Promise<void> => {
    for (let reading = first.shift() ?? nextToWiden(); reading; reading = first.shift() ?? nextToWiden()) {
      const widening = later.delete(reading.currency);
      pressed ||= isPressed();
      if (access.closed) reading.failure = access.closed;
      else await reading.visit(access.client(visits++), pressed && !widening ? headlineSize : undefined);
      if (reading.cost > 0) later.set(reading.currency, reading);
      else lines.set(reading, reading.logLine());
      onProgress?.(lines.size, readings.length);

      if (!reading.failure) failedInARow.length = 0;
      else if (reading.failure.kind !== "unlisted" && !retried.has(reading)) failedInARow.push(reading);
      if (!(await access.report(reading.currency, reading.failure))) continue;
      for (const failed of failedInARow) retried.add(failed);
      first.unshift(...failedInARow.splice(0));
    }
  };
  await Promise.all(Array.from({ length: CURRENCIES_AT_ONCE }, work));
  return [...lines.values()];
}

/** Collects what the slot still lacks from one board. With nothing lacking, it returns no rows at all. */
export async function collectBoard(context: PassContext, board: P2pBoard, options: BoardOptions): Promise<Batch> {
  const access = new BoardAccess(context, board, options.log, options.rate);
  await access.open();
  const { wanted, passes } = await listCurrencies(context, board, access, options);
  const readings = readingsFor(context, board, wanted, options.log);
  const lines = await readAll(context, access, readings, options);
  return {
    quotes: readings.flatMap(({ rows }) => rows),
    depth: readings.flatMap(({ market }) => market?.depth ?? []),
    methods: readings.flatMap(({ market }) => market?.methods ?? []),
    passes: [...passes, ...lines, ...access.logLines()],
  };
}
