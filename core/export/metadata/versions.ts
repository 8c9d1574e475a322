import { existsSync, readFileSync } from "node:fs";
import { z } from "zod";
import { messageOf, UserError } from "../../errors.js";

/** The index of published versions. The release workflow commits it, so that a build needs no network to list them. */
export const VERSIONS_FILE = "releases.json";

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);

/** A row count and a hash, by table. */
export const tableHashes = z.record(z.string(), z.object({ rows: z.int(), sha256 }));
export type TableHashes = z.infer<typeof tableHashes>;

const entry = z.object({
  version: z.string().regex(/^\d{4}-\d\d-\d\d(-r\d+)?$/),
  through: z.iso.date(),
  revision: z.int().min(0),
  /** What a revision changed. */
  changes: z.string().nullable(),
  methodVersion: z.int(),
  observations: z.object({ sha256, tables: tableHashes }),
  /** Where it was published. A fork inherits the index, but not the releases. */
  repository: z
    .string()
    .regex(/^[\w.-]+\/[\w.-]+$/)
    .nullable(),
  /** The ids of the corrections in force. */
  corrections: z.array(z.string()).optional(),
  /** By year, a hash of the inputs of that year's files. The earliest versions lack it. */
  years: z.record(z.string(), sha256).optional(),
  files: z.array(z.object({ name: z.string().regex(/^\w[\w.-]*$/), bytes: z.int(), sha256 })),
});

export type DataVersion = z.infer<typeof entry>;
export type VersionFile = DataVersion["files"][number];

/** The first edition has revision 0, and is named by its day alone. */
export function versionName(through: string, revision: number): string {
  return revision === 0 ? through : `${through}-r${revision}`;
}

export function tagOf(version: string): string {
  return `data-${version}`;
}

export function releaseUrl(repository: string | null, version: string): string | null {
  return repository && `https://github.com/${repository}/releases/tag/${tagOf(version)}`;
}

export function assetUrl({ repository, version }: DataVersion, name: string): string | null {
  return repository && `https://github.com/${repository}/releases/download/${tagOf(version)}/${name}`;
}

function newestFirst(versions: readonly DataVersion[]): DataVersion[] {
  return versions.toSorted((a, b) => b.through.localeCompare(a.through) || b.revision - a.revision);
}

export function parseVersions(text: string, place: string): DataVersion[] {
  try {
    return newestFirst(z.array(entry).parse(JSON.parse(text)));
  } catch (error) {
    throw new UserError(`${place}: ${error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)}`);
  }
}

/** The text of the index, with one line for each version, so that a release's commit adds one line. */
export function formatVersions(versions: readonly DataVersion[]): string {
  const lines = newestFirst(versions).map((version) => JSON.stringify(version));
  return `[\n${lines.join(",\n")}\n]\n`;
}

/** Newest first. Without the file there are none. */
export function readVersions(path: string = VERSIONS_FILE): DataVersion[] {
  return existsSync(path) ? parseVersions(readFileSync(path, "utf8"), path) : [];
}
