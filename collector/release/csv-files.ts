import { createReadStream, rmSync } from "node:fs";
import { join } from "node:path";
import { sum } from "../../core/methods/numbers.js";
import { csvHeader } from "../../core/tables/csv.js";
import type { EarlierRelease } from "./earlier.js";
import { GZIP_TAIL_BYTES, gzipEnds } from "./gzip.js";
import { RELEASE_TABLES, type ReleaseTable, WHOLE_CSV, type WrittenFile } from "./release-tables.js";
import { writeDigested } from "./table-file.js";
import { segmentPath } from "./year-files.js";
import type { ReleaseYears } from "./years.js";

/** The years that a release reuses from an earlier one. */
export interface Reuse {
  release: EarlierRelease;
  /** `years` has all of that release's years, and `taken` names those that are reused. */
  years: ReleaseYears;
  taken: ReadonlySet<string>;
}

/** The CSV files, by name. A table with no rows still has one, so that a script finds the same names every time. */
export function csvTables(years: ReleaseYears): [name: string, table: ReleaseTable][] {
  const tables = new Map(WHOLE_CSV.map((table) => [`${table}.csv.gz`, table]));
  for (const { csv } of Object.values(years)) {
    for (const [name, { table }] of Object.entries(csv)) tables.set(name, table as ReleaseTable);
  }
  return [...tables];
}

/** Where a year's segment starts in the earlier release's file. */
function offsetIn({ release, years }: Reuse, name: string, year: string): number {
  const { bytes } = release.version.files.find((file) => file.name === name)!;
  const rest = sum(Object.entries(years).map(([other, { csv }]) => (other < year ? 0 : (csv[name]?.bytes ?? 0))));
  return bytes - GZIP_TAIL_BYTES - rest;
}

/** Joins the years' segments of one CSV file, new or reused, and removes them. Nothing is compressed again. */
export async function joinCsv(
  folder: string,
  [name, table]: [string, ReleaseTable],
  years: ReleaseYears,
  reuse?: Reuse,
): Promise<WrittenFile> {
  const schema = RELEASE_TABLES[table];
  const earlier = segmentPath(folder, name, "earlier");
  const segments = Object.entries(years).flatMap(([year, { csv }]) => {
    if (!csv[name]) return [];
    const place = reuse?.taken.has(year)
      ? { path: earlier, start: offsetIn(reuse, name, year) }
      : { path: segmentPath(folder, name, year), start: 0 };
    return { ...csv[name], ...place };
  });
  if (segments.some(({ path }) => path === earlier)) await reuse!.release.copy(name, earlier);
  const [head, tail] = gzipEnds(csvHeader(schema), segments);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield head;
    for (const { path, start, bytes } of segments) yield* createReadStream(path, { start, end: start + bytes - 1 });
    yield tail;
  }
  const digest = await writeDigested(join(folder, name), chunks());
  for (const { path } of segments) rmSync(path, { force: true });
  return { path: name, schema, rows: sum(segments.map(({ rows }) => rows)), ...digest };
}
