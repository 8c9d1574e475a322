import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { messageOf, UserError } from "../../core/errors.js";
import { withScratch } from "../../core/scratch.js";
import { CHANGES, COMPARED_FILES, changesCsv } from "./diff.js";
import { type EarlierRelease, ReuseFailure } from "./earlier.js";
import type { EditionOptions } from "./edition.js";
import { gzipped } from "./gzip.js";
import type { WrittenFile } from "./release-tables.js";
import { writeDigested } from "./table-file.js";

export const CHANGES_FILE = "changes.csv.gz";

export interface PreviousOptions extends Pick<EditionOptions, "through" | "revision"> {
  /** The folder of the version that a revision corrects. Unset: that version is sought among `earlier`. */
  previous?: string;
  /** Releases whose unchanged years may be reused, the preferred one first. */
  earlier?: readonly EarlierRelease[];
  onNote?: (note: string) => void;
}

const descriptor = z.object({ version: z.string().regex(/^[\dr-]+$/), through: z.iso.date(), revision: z.int() });

/** The version in a folder. Throws if the folder is not a release, or lacks a table that is compared. */
export function versionIn(folder: string): z.infer<typeof descriptor> {
  const lacking = ["datapackage.json", ...COMPARED_FILES].find((name) => !existsSync(join(folder, name)));
  if (lacking) throw new UserError(`${folder} is not the folder of a release: it has no ${lacking}.`);
  const path = join(folder, "datapackage.json");
  try {
    return descriptor.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (error) {
    throw new UserError(`${path} names no version${error instanceof z.ZodError ? "" : `: ${messageOf(error)}`}.`);
  }
}

/** Refuses a `previous` that this revision does not follow, before any time is spent. */
export function checkPrevious({ previous, through, revision }: PreviousOptions): void {
  const found = previous === undefined ? undefined : versionIn(previous);
  if (!found || (found.through === through && found.revision < revision)) return;
  throw new UserError(
    `${previous} holds version ${found.version}, and revision ${revision} of ${through} does not follow it.`,
  );
}

async function compare(older: string, name: string, folder: string, options: PreviousOptions): Promise<WrittenFile> {
  let rows = -1;
  async function* counted(): AsyncGenerator<string> {
    for await (const lines of changesCsv(older, folder, options.onNote)) {
      rows += lines.split("\n").length - 1;
      yield lines;
    }
  }
  const digest = await writeDigested(join(folder, CHANGES_FILE), gzipped(counted()));
  const description = `Each value of daily, monthly and reference that differs from version ${name}.`;
  return { path: CHANGES_FILE, schema: CHANGES, description, rows, ...digest };
}

/**
 * Writes a revision's changes into `folder`, which holds its compared tables. Where the version before cannot be had it
 * writes none, since an empty file would say that nothing changed.
 */
export async function writeChanges(folder: string, options: PreviousOptions): Promise<WrittenFile | undefined> {
  const { through, revision, previous, earlier = [], onNote } = options;
  if (previous !== undefined) return compare(previous, versionIn(previous).version, folder, options);
  const before = earlier
    .filter(({ version }) => version.through === through && version.revision < revision)
    .sort((a, b) => b.version.revision - a.version.revision);
  // The same version may be at hand twice: in a folder, and on GitHub.
  for (const release of before.filter(({ version }) => version.revision === before[0]!.version.revision)) {
    try {
      return await withScratch(folder, ".previous-", async (older) => {
        mkdirSync(older);
        for (const name of COMPARED_FILES) await release.copy(name, join(older, name));
        return compare(older, release.version.version, folder, options);
      });
    } catch (error) {
      if (!(error instanceof ReuseFailure)) throw error;
      onNote?.(`${error.message}.`);
    }
  }
  onNote?.(`this revision has no ${CHANGES_FILE}. For one, pass --previous with the folder of the version before it.`);
  return undefined;
}
