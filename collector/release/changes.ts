import { type Correction, correctionsSince } from "../../core/archive/corrections.js";
import type { DataVersion } from "../../core/export/metadata/versions.js";
import { dayOf } from "../../core/time.js";

export type VersionContents = Pick<DataVersion, "observations" | "methodVersion">;

/** How a version's observations and method differ from an earlier one's, as phrases. An unlisted table has no rows. */
export function differences(earlier: VersionContents, later: VersionContents): string[] {
  const [before, after] = [earlier.observations.tables, later.observations.tables];
  const phrases = Object.keys({ ...after, ...before }).flatMap((name) => {
    const [was, is] = [before[name]?.rows ?? 0, after[name]?.rows ?? 0];
    if (was !== is) return [`${name} went from ${was} to ${is} rows`];
    return is === 0 || before[name]!.sha256 === after[name]!.sha256 ? [] : [`${name} has other values`];
  });
  if (earlier.methodVersion === later.methodVersion) return phrases;
  return [...phrases, `the method went from version ${earlier.methodVersion} to ${later.methodVersion}`];
}

export function correctionSentence({ id, action, table, from, to, currencies, venues, reason }: Correction): string {
  const extent = [currencies, venues].filter(Boolean).join(", ");
  const what = `${action === "withdraw" ? "withdraws" : "replaces"} ${table}${extent && ` (${extent})`}`;
  return `Correction ${id} ${what} from ${dayOf(from)} to ${dayOf(to)}: "${reason}".`;
}

export interface Revision {
  /** The version before it, where that is on record, and how this one differs. */
  earlier?: { version: DataVersion; differences: string[] };
  note?: string;
  corrections: readonly Correction[];
}

/** What a revision changed: the publisher's note, a comparison with the version before, and the corrections since. */
export function statedChanges({ earlier, note, corrections }: Revision): string {
  const { made, undone } = correctionsSince(earlier?.version.corrections, corrections);
  const sentences = [
    note?.replace(/\s+/g, " ").trim(),
    earlier &&
      `Compared with ${earlier.version.version}: ${earlier.differences.join("; ") || "the same observations and method"}.`,
    ...made.map(correctionSentence),
    ...undone.map((id) => `Correction ${id} was undone.`),
  ];
  return (
    sentences.filter(Boolean).join(" ") ||
    "No note was given. To see which tables changed, compare the observations in the two datapackage.json files."
  );
}
