import type { Correction } from "../../core/archive/corrections.js";
import { UserError } from "../../core/errors.js";
import type { Publisher } from "../../core/export/metadata/publisher.js";
import { type DataVersion, versionName } from "../../core/export/metadata/versions.js";
import { METHOD_VERSION } from "../../core/methods/rate.js";
import { differences, statedChanges } from "./changes.js";

export type Edition = Omit<DataVersion, "files" | "years">;

export interface EditionOptions {
  through: string;
  revision: number;
  /** The publisher's note on a revision. */
  changes?: string;
  publisher: Publisher;
  /** The index of published versions, newest first. */
  published: readonly DataVersion[];
}

export interface Observed {
  observations: DataVersion["observations"];
  /** The observations with each table hashed in one piece, to compare with versions that list no `years`. */
  whole?: DataVersion["observations"];
  corrections: readonly Correction[];
}

/** This publisher's versions through the same day, newest first. */
export function siblingsOf({ through, publisher, published }: EditionOptions): DataVersion[] {
  return published.filter(
    (other) => other.through === through && other.repository === (publisher.repository ?? other.repository),
  );
}

/** Names a version, unless that name is already published with other contents. */
export function editionOf({ observations, whole, corrections }: Observed, options: EditionOptions): Edition {
  const { through, revision, publisher } = options;
  const version = versionName(through, revision);
  const since = (other: DataVersion): string[] =>
    differences(other, { methodVersion: METHOD_VERSION, observations: other.years ? observations : whole! });
  const siblings = siblingsOf(options);
  const same = siblings.find((other) => other.revision === revision);
  const found = same ? since(same) : [];
  if (found.length > 0) {
    throw new UserError(
      `Version ${version} is published and is never overwritten, but since then ${found.join("; ")}. ` +
        `Pass --revision ${siblings[0]!.revision + 1} with --changes, or rebuild it from its tag.`,
    );
  }
  const before = siblings.find((other) => other.revision < revision);
  const earlier = before && { version: before, differences: since(before) };
  return {
    version,
    through,
    revision,
    changes: revision === 0 ? null : (same?.changes ?? statedChanges({ earlier, note: options.changes, corrections })),
    methodVersion: METHOD_VERSION,
    observations,
    repository: publisher.repository,
    corrections: corrections.map(({ id }) => id),
  };
}
