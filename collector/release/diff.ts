import { createReadStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { csvParseRows } from "d3-dsv";
import { messageOf, UserError } from "../../core/errors.js";
import { DAILY, MONTHLY, REFERENCE } from "../../core/rates/derived-tables.js";
import { csvHeader, formatText } from "../../core/tables/csv.js";
import type { TableSchema } from "../../core/tables/schema.js";

const COMPARED: readonly TableSchema[] = [DAILY, MONTHLY, REFERENCE];

/** Every release has these, whichever code wrote it. */
export const COMPARED_FILES = COMPARED.map(({ name }) => `${name}.csv.gz`);

export const CHANGES = {
  name: "changes",
  description:
    "In a revision: each value that differs from the version before. A row that was added or removed gives a line " +
    "for each of its values. A column that only one of the two versions has is not compared.",
  columns: {
    table: { type: "text", values: COMPARED.map(({ name }) => name), description: "daily, monthly or reference" },
    key: {
      type: "text",
      description: "The row's date, month or time, its currency, its venue and any size_usd, joined by spaces",
    },
    column: { type: "text", description: "The column whose value differs" },
    old: { type: "text", nullable: true, description: "The earlier value. Missing where there was none" },
    new: { type: "text", nullable: true, description: "The later value. Missing where there is none" },
  },
  key: ["table", "key", "column"],
} as const satisfies TableSchema;

/** Far more than any day, month or slot of a release holds. */
const MAX_PERIOD_CHARACTERS = 2 ** 26;

/** The lines of one day, month or slot, each with its newline. */
interface Period {
  name: string;
  text: string;
}

/** Yields a gzipped table's header, then its lines grouped by the first column: a day, month or slot at a time. */
async function* periodsOf(path: string): AsyncGenerator<Period, undefined> {
  let period: Period | undefined;
  let isHeader = true;
  let rest = "";
  try {
    for await (const chunk of pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding("utf8")) {
      const lines = (rest + chunk).split("\n");
      rest = lines.pop()!;
      for (const line of lines) {
        const name = isHeader ? "" : line.slice(0, line.indexOf(","));
        if (period && name < period.name)
          throw new Error(`its rows are out of order after ${JSON.stringify(period.name)}`);
        if (period && name !== period.name) yield period;
        if (name === period?.name) period.text += `${line}\n`;
        else period = { name, text: `${line}\n` };
        isHeader = false;
      }
      if (rest.length > 2 ** 16 || (period?.text.length ?? 0) > MAX_PERIOD_CHARACTERS)
        throw new Error("it is not a table of rates");
    }
    if (!period || rest) throw new Error("it is cut short");
    yield period;
  } catch (error) {
    throw new UserError(`${path} cannot be compared: ${messageOf(error)}.`);
  }
}

type Cells = Record<string, string | undefined>;

/** Escapes a cell so that a spreadsheet cannot take it for a formula, while a negative number stays a number. */
const cell = (text: string): string => (/^-[\d.]+$/.test(text) ? text : formatText(text.replace(/\p{Cc}/gu, "\uFFFD")));

/** Compares the two files of a table a period at a time, and gives the lines of `CHANGES`. */
async function* tableChanges(
  { name: table, key }: TableSchema,
  folders: readonly string[],
  onNote?: (note: string) => void,
): AsyncGenerator<string> {
  const paths = folders.map((folder) => join(folder, `${table}.csv.gz`));
  const sides = paths.map(periodsOf);
  const next = async (side: number): Promise<Period | undefined> => (await sides[side]!.next()).value;
  try {
    const headers = [await next(0), await next(1)].map((header) => csvParseRows(header!.text)[0] ?? []);
    const unfit = headers.findIndex((header) => header[0] !== key[0] || key.some((name) => !header.includes(name)));
    if (unfit >= 0) throw new UserError(`${paths[unfit]} cannot be compared: it lacks the columns ${key.join(", ")}.`);
    const isShared = (name: string): boolean => headers.every((header) => header.includes(name));
    const columns = headers[1]!.filter((name) => isShared(name) && !key.includes(name));
    const unshared = headers.flat().filter((name) => !isShared(name));
    if (unshared.length > 0)
      onNote?.(`only one version of ${table} has ${unshared.map(cell).join(", ")}, which is not compared.`);
    const rowsOf = (side: number, text: string): Map<string, Cells> =>
      new Map(
        csvParseRows(text, (cells): [string, Cells] => {
          const row = Object.fromEntries(headers[side]!.map((name, i) => [name, cells[i]]));
          return [
            key
              .map((name) => row[name])
              .join(" ")
              .trim(),
            row,
          ];
        }),
      );

    const heads = [await next(0), await next(1)];
    while (heads.some(Boolean)) {
      const [period] = heads.flatMap((head) => head?.name ?? []).sort();
      const texts = heads.map((head) => (head?.name === period ? head!.text : ""));
      for (const side of [0, 1]) if (texts[side]) heads[side] = await next(side);
      if (texts[0] === texts[1]) continue;
      const [before, after] = [rowsOf(0, texts[0]!), rowsOf(1, texts[1]!)];
      const keys = [...new Set([...before.keys(), ...after.keys()])].sort();
      const changes = keys.flatMap((row) =>
        columns.map((column) => [table, row, column, before.get(row)?.[column] ?? "", after.get(row)?.[column] ?? ""]),
      );
      yield changes.flatMap((cells) => (cells[3] === cells[4] ? [] : `${cells.map(cell).join(",")}\n`)).join("");
    }
  } finally {
    for (const side of sides) await side.return(undefined);
  }
}

/** The CSV of `CHANGES` between two folders that hold the compared tables, in whole lines. */
export async function* changesCsv(
  older: string,
  newer: string,
  onNote?: (note: string) => void,
): AsyncGenerator<string> {
  yield csvHeader(CHANGES);
  for (const table of COMPARED) yield* tableChanges(table, [older, newer], onNote);
}
