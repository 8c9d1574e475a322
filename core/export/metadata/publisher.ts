import { Git } from "../../git.js";
import type { Settings } from "../../settings.js";

export interface Licence {
  /** An SPDX identifier. */
  id: string;
  name: string;
  url: string | null;
}

/** Who publishes the data. A field that is not set is null, and is left out of citations and metadata. */
export interface Publisher {
  name: string | null;
  url: string | null;
  doi: string | null;
  /** `owner/name` on GitHub. */
  repository: string | null;
  licence: Licence;
}

export function licenceOf(id: string): Licence {
  const [, terms, version] = /^CC-(BY(?:-[A-Z]{2})*)-(\d\.\d)$/.exec(id) ?? [];
  if (terms) {
    const url = `https://creativecommons.org/licenses/${terms.toLowerCase()}/${version}/`;
    return { id, name: `CC ${terms} ${version}`, url };
  }
  return { id, name: id, url: id.startsWith("LicenseRef-") ? null : `https://spdx.org/licenses/${id}.html` };
}

/** `owner/name` from a GitHub remote in any of git's notations. Any credentials in it are dropped. */
export function repositoryOf(remote: string): string | null {
  return /^(?:\w+:\/\/)?(?:[^@/]+@)?github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote.trim())?.[1] ?? null;
}

/** The `publisher` setting, completed from the repository: `GITHUB_REPOSITORY`, or else the remote `origin`. */
export function resolvePublisher(
  { publisher, license }: Pick<Settings, "publisher" | "license">,
  { env = process.env, cwd = "." }: { env?: NodeJS.ProcessEnv; cwd?: string } = {},
): Publisher {
  const remote = (): string => new Git(cwd).attempt(["config", "--get", "remote.origin.url"]) ?? "";
  const repository =
    publisher.repository ?? repositoryOf(`github.com/${env.GITHUB_REPOSITORY ?? ""}`) ?? repositoryOf(remote());
  return {
    name: publisher.name ?? repository?.split("/")[0] ?? null,
    url: publisher.url ?? (repository && `https://github.com/${repository}`),
    doi: publisher.doi ?? null,
    repository,
    licence: licenceOf(license),
  };
}
