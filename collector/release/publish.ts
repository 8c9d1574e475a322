import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST } from "../../core/archive/layout.js";
import { UserError } from "../../core/errors.js";
import { toJson } from "../../core/export/metadata/about.js";
import type { Publisher } from "../../core/export/metadata/publisher.js";
import {
  type DataVersion,
  formatVersions,
  parseVersions,
  tagOf,
  VERSIONS_FILE,
} from "../../core/export/metadata/versions.js";
import type { GitHub, GitHubRelease } from "../operate/github.js";
import type { TreeEntry } from "./checkout.js";
import { checkLimits, Draft } from "./draft.js";
import { zenodoRecord } from "./zenodo.js";

export interface Publication {
  version: DataVersion;
  /** The folder that holds the version's files. */
  folder: string;
  publisher: Publisher;
  /** The top-level entries of the git tree that the version was built from. GitHub must have their objects. */
  tree: readonly TreeEntry[];
}

/**
 * Tags a commit with no parent, holding the archive and the code as they were read. It does not depend on the branch,
 * which moves every half hour, and it keeps no old history alive once that is shed. Zenodo archives this tree.
 */
async function tagSnapshot(
  github: GitHub,
  { version: { version }, folder, publisher, tree }: Publication,
): Promise<void> {
  const post = (path: string, body: object): Promise<{ sha: string }> =>
    github.persist(() => github.send("POST", path, body));
  const added = Object.entries({
    ".zenodo.json": toJson(zenodoRecord(publisher, version)),
    "CITATION.cff": readFileSync(join(folder, "CITATION.cff"), "utf8"),
    [`${version}.${MANIFEST}`]: readFileSync(join(folder, MANIFEST), "utf8"),
  }).map(([path, content]) => ({ path, mode: "100644", type: "blob", content }));
  // A workflow's token may not create a ref that brings workflow files with it.
  const kept = tree.filter(({ path }) => path !== ".github" && added.every((entry) => entry.path !== path));
  const snapshot = await post("git/trees", { tree: [...kept, ...added] });
  const { sha } = await post("git/commits", { message: `Data version ${version}`, tree: snapshot.sha, parents: [] });
  const ref = `tags/${tagOf(version)}`;
  await github.persist(async () => {
    // A tag with no published release is left over from a run that failed.
    if (await github.find(`git/ref/${ref}`)) await github.send("PATCH", `git/refs/${ref}`, { sha, force: true });
    else await github.send("POST", "git/refs", { ref: `refs/${ref}`, sha });
  });
}

async function create(github: GitHub, publication: Publication, draft: Draft): Promise<void> {
  const { version, folder } = publication;
  await draft.keepOnly(version.files);
  for (const file of version.files) await draft.upload(file, join(folder, file.name));
  const wrong = await draft.firstMismatch(version.files);
  if (wrong) throw new UserError(`${wrong} did not arrive whole. The release is still a draft; run it again.`);
  await tagSnapshot(github, publication);
  const { id } = await draft.release();
  const body = readFileSync(join(folder, "README.md"), "utf8");
  // GitHub takes the tag off a draft that is edited without `tag_name`, and publishes it as `untagged-…`.
  const change = { tag_name: tagOf(version.version), body, draft: false };
  const reply = await github.persist(() => github.send<GitHubRelease>("PATCH", `releases/${id}`, change));
  if (reply.draft || reply.tag_name !== change.tag_name) {
    const outcome = reply.draft ? "is still a draft" : `was published as ${JSON.stringify(reply.tag_name)}`;
    throw new UserError(
      `The release of ${change.tag_name} ${outcome}, and is not listed. Delete it on GitHub, and run this again.`,
    );
  }
}

/** Adds the version to the index through GitHub's API, which cannot conflict with the collector's pushes. */
async function record(github: GitHub, version: DataVersion): Promise<void> {
  const path = `contents/${VERSIONS_FILE}`;
  await github.persist(async () => {
    // The contents API omits the contents of a file over 1 MB, so they are fetched as a blob.
    const file = await github.find<{ sha: string }>(path, "application/vnd.github.object+json");
    const blob = file && (await github.send<{ content: string }>("GET", `git/blobs/${file.sha}`));
    const versions = blob ? parseVersions(Buffer.from(blob.content, "base64").toString(), VERSIONS_FILE) : [];
    if (versions.some((other) => other.version === version.version && other.repository === version.repository)) return;
    const content = Buffer.from(formatVersions([...versions, version])).toString("base64");
    await github.send("PUT", path, { message: `List data version ${version.version}`, content, sha: file?.sha });
  });
}

/**
 * Publishes a built version and lists it. `draft` may hold some of its files already. After a failure at any step,
 * running it again finishes the job.
 */
export async function publishRelease(
  github: GitHub,
  publication: Publication,
  draft: Draft = new Draft(github, publication.version.version),
): Promise<"published" | "unchanged"> {
  const { version } = publication;
  checkLimits(version.files);
  const existing = !(await draft.release()).draft;
  const differs = existing && (await draft.firstMismatch(version.files));
  if (differs) {
    throw new UserError(
      `Version ${version.version} is published with another ${differs}, and is never overwritten. ` +
        `Pass --revision ${version.revision + 1} with --changes.`,
    );
  }
  if (!existing) await create(github, publication, draft);
  await record(github, version);
  return existing ? "unchanged" : "published";
}
