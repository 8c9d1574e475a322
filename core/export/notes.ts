import { existsSync } from "node:fs";
import type { Archive } from "../archive/archive.js";
import { dayOf } from "../time.js";
import { REGISTRY, type TableEntry } from "./export-tables.js";
import type { Query, Tally } from "./rows.js";

const count = (value: number): string => value.toLocaleString("en");

function storedDays(archive: Archive, source: TableEntry["source"]): string[] {
  if (source === "series") return archive.series().map((row) => row.date);
  if (source !== "corrections") return archive.days(source);
  return archive
    .corrections()
    .flatMap((row) => [dayOf(row.from), dayOf(row.to)])
    .sort();
}

function whyEmpty(archive: Archive, { table }: Query): string {
  if (!existsSync(archive.root)) return `There is no archive at ${archive.root}.`;
  const days = storedDays(archive, REGISTRY[table].source);
  if (days.length === 0) return `${archive.root} has no ${table} yet.`;
  if (table === "accuracy")
    return "No row matches: that takes a series, a second board or a local exchange on the same days.";
  return `No row matches. The archive has ${table} from ${days[0]} to ${days.at(-1)}.`;
}

/** The notes to print with an export: facts that its rows do not show, or show only in an easily missed column. */
export function notesOn(archive: Archive, query: Query, tally: Tally): string[] {
  const summed = query.table !== "rates" && query.table !== REGISTRY[query.table].source;
  const of = `of ${count(tally.inputs)} ${summed ? "rates behind these rows" : "rows"}`;
  const notes: string[] = [];
  if (tally.rows === 0) notes.push(whyEmpty(archive, query));
  if (query.dollarLeg === "spot" && tally.atPar > 0) {
    notes.push(`${count(tally.atPar)} ${of} have no spot book deep enough, and use the par leg: 1 USDT = 1 USD.`);
  }
  if (tally.simulated > 0) {
    notes.push(`${count(tally.simulated)} ${of} are simulated (origin replay), and say nothing about real markets.`);
  }
  if (query.table === "official" && query.venues) notes.push("Official rates have no venue, so --venues is ignored.");
  if (query.table === "series" && query.venues) notes.push("Series have no venue, so --venues is ignored.");
  if (query.table === "series" && tally.rows > 0) notes.push("Each series is under its publisher's licence, not ours.");
  return notes;
}
