import type { Archive } from "../../core/archive/archive.js";
import { versionName } from "../../core/export/metadata/versions.js";
import { hasQuotes } from "./build.js";
import { type EditionOptions, siblingsOf } from "./edition.js";

/** Why the monthly run has nothing to publish, which is no failure. Undefined if a release is due. */
export function whyNothingIsDue(archive: Archive, options: EditionOptions): string | undefined {
  const { through, revision } = options;
  if (!hasQuotes(archive, through)) return `Nothing was collected through ${through}`;
  if (siblingsOf(options).some((other) => other.revision === revision)) {
    return `Version ${versionName(through, revision)} is already published`;
  }
  const { publisher, published } = options;
  const last = published.find((other) => other.repository === publisher.repository && other.through < through);
  const isNew = (day: string): boolean => last!.through < day && day <= through;
  if (revision === 0 && last && !archive.days("quotes").some(isNew)) {
    return `No ad was collected from the end of version ${last.version} through ${through}`;
  }
  return undefined;
}
