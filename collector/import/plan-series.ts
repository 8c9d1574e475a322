import type { Archive } from "../../core/archive/archive.js";
import { importRows } from "../../core/archive/import-rows.js";
import { IMPORT_SOURCE, type Row } from "../../core/archive/stored-tables.js";
import type { SeriesKind } from "../../core/currencies/publishers.js";
import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { factorApart, significant } from "../../core/methods/numbers.js";
import type { SeriesValue } from "../../core/methods/other-series.js";
import { valueOfDay } from "../../core/rates/other-series.js";
import { formatNumber } from "../../core/tables/csv.js";
import { addDays, dayOf } from "../../core/time.js";
import { shown, someOf } from "../read/faults.js";
import { counted, RowTally } from "../read/tally.js";
import { FarRates, type RateSample, spreadOver } from "./far-rates.js";
import { type ImportPlan, PREVIEW_ROWS } from "./import-plan.js";
import type { SeriesOptions } from "./rate-columns.js";
import { cellUnder } from "./rate-currencies.js";
import { type DatedValue, readRateFile } from "./read-series.js";

export interface RateImport extends SeriesOptions {
  publisher?: string;
  /** The reason for replacing stored rows that differ from the file's. Unset: they stay. */
  replace?: string;
}

export interface SeriesImport extends RateImport {
  series: string;
  kind: SeriesKind;
  publisher: string;
  license?: string;
}

type DayValue = SeriesValue & { date: string; currency: string; provider?: string; rows: number };

/** Some banks date a rate a few days ahead. */
const MAX_DAYS_AHEAD = 7;
/** Values of one moment that lie further apart than this factor are of different markets. */
const MAX_APART = 1.1;

/** A rate that changes by more than this factor from one value to the next is most likely in a new unit. */
const NEW_UNIT = 5;

/** The error for two different values at one time. It names the column that tells their series apart, if any does. */
function rivalsError(a: DatedValue, b: DatedValue, values: readonly DatedValue[]): UserError {
  const [one, two] = [a.place, b.place];
  const fault = `${two.path}: ${a.currency} is ${a.mid} and ${b.mid} at one time on ${dayOf(a.time)}`;
  if (one.path !== two.path) return new UserError(`${fault}, the first in ${one.path}. Import one of the files.`);
  // A numeric column identifies a series only if its values recur at other times.
  const isLabel = (name: string, cell: string): boolean =>
    /\p{L}/u.test(cell) || values.some(({ time, place }) => time !== b.time && cellUnder(place, name) === cell);
  const column = two.others.find(
    (name) => name && cellUnder(one, name) !== cellUnder(two, name) && isLabel(name, cellUnder(two, name)),
  );
  if (!column) {
    const lines = one.line === two.line ? "" : ` (lines ${one.line} and ${two.line})`;
    return new UserError(`${fault}${lines}, and no column tells the two apart. Remove the wrong row from the file.`);
  }
  const cells = new Set(
    values.flatMap(({ currency, place }) => (currency === a.currency ? cellUnder(place, column) : [])),
  );
  const where = shown(`${column}=${[...cells].find((cell) => /USD|U\.?S\.? dollar/i.test(cell)) ?? "VALUE"}`);
  const hint = `Pick the one that is ${a.currency} per dollar with --where ${where}.`;
  return new UserError(`${fault}: ${shown(column)} holds ${someOf(cells, 10)}. ${hint}`);
}

const levelOf = ({ bid, ask, mid }: SeriesValue): number => (mid ?? bid ?? ask)!;

/** Warnings of the first few changes of unit in one currency's days. */
function unitChanges(days: readonly DayValue[]): string[] {
  const warnings = days.slice(1).flatMap((day, i) => {
    const [before, after] = [levelOf(days[i]!), levelOf(day)];
    if (factorApart(before, after) <= NEW_UNIT) return [];
    return (
      `${day.currency} goes from ${formatNumber(before)} on ${days[i]!.date} to ${formatNumber(after)} on ${day.date}, ` +
      `a factor of ${formatNumber(significant(factorApart(before, after), 6))}. That is a redenomination or ` +
      "a slip. Each day is stored as the file gives it."
    );
  });
  return warnings.slice(0, 3);
}

/** The files' values, one for each day and currency and, with `byProvider`, each provider. */
async function readDays(
  files: readonly string[],
  options: SeriesOptions,
  byProvider: boolean,
): Promise<Pick<ImportPlan, "tally" | "notes" | "warnings"> & { days: DayValue[] }> {
  const tally = new RowTally();
  const read = [];
  for (const file of files) read.push(await readRateFile(file, options));
  for (const one of read) tally.add(one.tally);
  const values = read.flatMap((one) => one.values).sort((a, b) => a.time - b.time);
  const last = addDays(dayOf(Date.now()), MAX_DAYS_AHEAD);
  const days: DayValue[] = [];
  for (const group of groupBy(
    values,
    (one) => `${dayOf(one.time)} ${one.currency} ${byProvider && one.provider}`,
  ).values()) {
    const { time, currency, provider } = group[0]!;
    const date = dayOf(time);
    if (date > last) throw new UserError(`${files.join(", ")}: ${date} is in the future. See --date-order.`);
    const rival = group.find(
      (one, i) =>
        one.time === group[i - 1]?.time && one.mid && factorApart(one.mid, group[i - 1]!.mid ?? one.mid) > MAX_APART,
    );
    if (rival) throw rivalsError(group[group.indexOf(rival) - 1]!, rival, values);
    const value = valueOfDay(date, group);
    if (value) days.push({ date, currency, provider, rows: group.length, ...value });
    else tally.leaveOut("of days whose values all lie before 08:00 UTC, too early for a fixing", group.length);
  }
  const fixed = days.filter(({ rows }) => rows > 1).length;
  const notes = read.flatMap((one) => [...one.notes]);
  if (fixed > 0) notes.push(`${counted(fixed, "day")} with several values took their fixing.`);
  const warnings = read.flatMap((one, i) => [...one.warnings].map((warning) => `${files[i]}: ${warning}`));
  return { tally, notes, warnings, days };
}

function planOf(
  archive: Archive,
  days: readonly DayValue[],
  kind: "official" | "series",
  warnings: readonly string[],
): Pick<ImportPlan, "read" | "warnings" | "preview"> {
  if (days.length === 0) throw new UserError("no day has a rate that can be used.");
  const byCurrency = groupBy(days, ({ currency }) => currency);
  const sampleOf = (day: DayValue): RateSample => ({ day: day.date, currency: day.currency, rate: levelOf(day) });
  const far = new FarRates(archive, new Set(byCurrency.keys()));
  const samples = [...byCurrency.values()].flatMap(spreadOver).map(sampleOf);
  const line = ({ date, currency, bid, ask, mid }: DayValue): string =>
    [
      date,
      currency,
      ...(kind === "official" ? [mid] : [bid, ask, mid]).map((rate) => rate && formatNumber(rate)),
    ].join();
  return {
    read: `${counted(days.length, "daily value")} from ${days[0]!.date} to ${days.at(-1)!.date}`,
    warnings: [
      ...warnings,
      ...[...byCurrency.values()].flatMap(unitChanges),
      ...far.warnings(samples, kind, kind === "official" ? days.map(sampleOf) : []),
    ],
    preview: () => [
      `date,currency,${kind === "official" ? "rate" : "bid,ask,mid"}`,
      ...days.slice(0, PREVIEW_ROWS).map(line),
    ],
  };
}

export async function planOfficial(
  archive: Archive,
  files: readonly string[],
  options: RateImport,
): Promise<ImportPlan> {
  const { days: all, ...read } = await readDays(files, options, options.publisher === undefined);
  const days = all.filter(({ mid }) => mid !== null);
  for (const { mid, rows } of all) if (mid === null) read.tally.leaveOut("with no mid", rows);
  const now = Date.now();
  const rows = days.map(({ date, currency, mid, provider: named = "" }): Row<"official"> => {
    const provider = options.publisher ?? (/^\w[\w .-]{0,63}$/.test(named) ? named : IMPORT_SOURCE);
    return { date, currency, rate: mid!, source: IMPORT_SOURCE, provider, fetched_at: now, origin: "import" };
  });
  const store: ImportPlan["store"] = () => importRows(archive, "official", [rows], { now, replace: options.replace });
  return { ...read, ...planOf(archive, days, "official", read.warnings), rows: "official rates", store };
}

export async function planSeries(
  archive: Archive,
  files: readonly string[],
  options: SeriesImport,
): Promise<ImportPlan> {
  const { series, kind, publisher, license = null, replace } = options;
  const { days, ...read } = await readDays(files, options, false);
  const stored = archive.series({ currencies: new Set(days.map(({ currency }) => currency)) });
  const taken = stored.find((row) => row.series === series && row.publisher !== publisher);
  if (taken) {
    throw new UserError(
      `the archive's ${taken.currency} series ${shown(series)} is published by ${shown(taken.publisher)}. ` +
        "Two publishers' days must not be spliced: choose another --series.",
    );
  }
  const now = Date.now();
  const rows = days.map(({ date, currency, bid, ask, mid }): Row<"series"> => {
    return { date, currency, series, kind, bid, ask, mid, publisher, license, fetched_at: now, origin: "import" };
  });
  const store: ImportPlan["store"] = () => importRows(archive, "series", [rows], { now, replace });
  return {
    ...read,
    ...planOf(archive, days, kind === "official" ? "official" : "series", read.warnings),
    rows: "days of the series",
    store,
  };
}
