import { join } from "node:path";
import type { Archive } from "../../core/archive/archive.js";
import { formatManifest, MANIFEST } from "../../core/archive/layout.js";
import { UserError } from "../../core/errors.js";
import type { DataVersion, VersionFile } from "../../core/export/metadata/versions.js";
import { addDays, dayOf } from "../../core/time.js";
import { csvTables, joinCsv, type Reuse } from "./csv-files.js";
import { COMPARED_FILES } from "./diff.js";
import { documents } from "./documents.js";
import type { Draft } from "./draft.js";
import { ReuseFailure } from "./earlier.js";
import { type EditionOptions, editionOf, siblingsOf } from "./edition.js";
import { withNewFolder } from "./folder.js";
import { ledgerHashes, readLedgers, writeLedgers } from "./ledger-files.js";
import { combineYears, Observations, withOverallHash } from "./observations.js";
import { checkPrevious, type PreviousOptions, writeChanges } from "./previous.js";
import { RELEASE_TABLES, type ReleaseTable, type WrittenFile } from "./release-tables.js";
import { SpilledSegments } from "./spill.js";
import { writeDigested } from "./table-file.js";
import { writeYear } from "./write-year.js";
import { daysByYear, yearKeys } from "./year-keys.js";
import type { ReleaseYears } from "./years.js";

export interface ReleaseOptions extends EditionOptions, PreviousOptions {
  out: string;
  /** The current time, used only to check that the day `through` has ended. */
  now: number;
  /** Called with each data file as soon as it is complete. It may remove the file. */
  onFile?: (file: VersionFile, path: string) => Promise<void>;
  /** Holds finished years' CSV segments, to save disk space. A sparse checkout then drops those years' days too. */
  spillTo?: Draft;
  onDay?: (day: string) => void;
}

export function hasQuotes(archive: Archive, through: string): boolean {
  return archive.days("quotes").some((day) => day <= through);
}

/** The earlier release with the most years whose keys are unchanged, and which can therefore be reused. */
async function reuseOf(
  keys: Record<string, string>,
  folder: string,
  options: ReleaseOptions,
): Promise<Reuse | undefined> {
  const [best] = (options.earlier ?? [])
    .map((release) => ({
      release,
      taken: new Set(Object.keys(keys).filter((year) => release.version.years?.[year] === keys[year])),
    }))
    .sort((a, b) => b.taken.size - a.taken.size);
  if (!best?.taken.size) return undefined;
  options.onNote?.(`taking ${[...best.taken].join(", ")} from version ${best.release.version.version}.`);
  return { ...best, years: await best.release.years(folder) };
}

async function writeVersion(
  archive: Archive,
  folder: string,
  options: ReleaseOptions,
  cold: boolean,
): Promise<DataVersion> {
  const { through, publisher, onDay } = options;
  const keys = yearKeys(archive, through);
  const ledgers = readLedgers(archive, through);
  // A version that lists no years hashed each table in one piece, so comparing with it needs every row hashed again.
  const whole = siblingsOf(options).some((other) => !other.years) ? new Observations() : undefined;
  const reuse = whole || cold ? undefined : await reuseOf(keys, folder, options);
  const written: WrittenFile[] = [];
  const listed = ({ path, bytes, sha256 }: WrittenFile): VersionFile => ({ name: path, bytes, sha256 });
  const finished = async (file: WrittenFile): Promise<void> => {
    written.push(file);
    await options.onFile?.(listed(file), join(folder, file.path));
  };

  // Spilling pays only for more than two years, and a routine release derives at most two, in January.
  const derived = Object.keys(keys).filter((year) => !reuse?.taken.has(year));
  const spilled = options.spillTo && derived.length > 2 && new SpilledSegments(folder, options.spillTo, derived.length);
  const years: ReleaseYears = {};
  for (const [year, days] of daysByYear(archive, through)) {
    const taken = reuse?.taken.has(year) ? reuse : undefined;
    years[year] = taken ? taken.years[year]! : await writeYear(archive, days, { through, folder, whole, onDay });
    for (const [path, { table, ...file }] of Object.entries(years[year].parquet)) {
      await taken?.release.copy(path, join(folder, path));
      await finished({ path, schema: RELEASE_TABLES[table as ReleaseTable], ...file });
    }
    if (spilled && !taken && year !== derived.at(-1)) {
      archive.disk.letGoOfDays();
      await spilled.spill(year, years[year]);
    }
  }
  // Rates and observations are read separately, so they agree only if nothing landed in between.
  if (JSON.stringify(yearKeys(archive, through)) !== JSON.stringify(keys)) {
    throw new UserError("The archive changed while the release was being written. Run it again.");
  }
  const edition = editionOf(
    {
      observations: withOverallHash({ ...combineYears(years), ...ledgerHashes(ledgers) }),
      whole: whole && withOverallHash({ ...whole.digest(), ...ledgerHashes(ledgers) }),
      corrections: ledgers.corrections,
    },
    options,
  );
  const tables = csvTables(years);
  if (spilled) tables.sort(([a], [b]) => spilled.groupOf(a) - spilled.groupOf(b));
  // `finished` may remove a file, so those that a revision compares with the last version are handed over later.
  const compared: WrittenFile[] = [];
  for (const table of tables) {
    if (spilled) await spilled.restore(table[0]);
    const file = await joinCsv(folder, table, years, reuse);
    if (COMPARED_FILES.includes(file.path)) compared.push(file);
    else await finished(file);
  }
  const changes = options.revision > 0 ? await writeChanges(folder, options) : undefined;
  for (const file of [...compared, ...(changes ? [changes] : [])]) await finished(file);
  for (const file of await writeLedgers(folder, ledgers)) await finished(file);

  const files = written.sort((a, b) => (a.path < b.path ? -1 : 1)).map(listed);
  const add = async (name: string, text: string): Promise<void> => {
    files.push({ name, ...(await writeDigested(join(folder, name), [text])) });
  };
  const contents = { files: written, years, corrections: ledgers.corrections };
  for (const [name, text] of documents(edition, publisher, contents)) await add(name, text);
  await add(MANIFEST, formatManifest(new Map(files.map((file) => [file.name, file.sha256]))));
  return { ...edition, years: keys, files };
}

/**
 * Writes a citable version into a new folder. Its bytes depend on the observations through that day, and neither on a
 * clock nor on what was reused.
 */
export async function buildRelease(archive: Archive, options: ReleaseOptions): Promise<DataVersion> {
  const { through, now } = options;
  if (through >= dayOf(now)) {
    throw new UserError(`${through} has not closed in UTC. The last day that has is ${addDays(dayOf(now), -1)}.`);
  }
  if (!hasQuotes(archive, through)) throw new UserError(`${archive.root} has no quotes on or before ${through}.`);
  checkPrevious(options);
  const write = (cold: boolean): Promise<DataVersion> =>
    withNewFolder(options.out, (folder) => writeVersion(archive.asOf(through), folder, options, cold));
  try {
    return await write(false);
  } catch (error) {
    if (!(error instanceof ReuseFailure)) throw error;
    options.onNote?.(`${error.message}. Building every year from the archive.`);
    return write(true);
  }
}
