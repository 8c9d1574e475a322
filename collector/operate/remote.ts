import { UserError } from "../../core/errors.js";
import type { Git } from "../../core/git.js";

/** Without these limits, git waits for ever on a stalled connection. */
const env = { GIT_HTTP_LOW_SPEED_LIMIT: "1", GIT_HTTP_LOW_SPEED_TIME: "60" };

export function branchOf(git: Git): string {
  const branch = git.attempt(["symbolic-ref", "--short", "HEAD"]);
  if (!branch) throw new UserError(`${git.folder} is not on a branch, so there is nowhere to push.`);
  return branch;
}

/** The newest commit of a branch on `origin`. No ref moves, and a shallow clone stays shallow. */
export function fetchTip(git: Git, branch: string): string {
  const shallow = git.run(["rev-parse", "--is-shallow-repository"]) === "true" ? ["--depth=1"] : [];
  git.run(["fetch", "--quiet", "--no-tags", "--refmap=", ...shallow, "origin", `refs/heads/${branch}`], { env });
  return git.run(["rev-parse", "FETCH_HEAD"]);
}

export function pushCommit(git: Git, commit: string, branch: string): void {
  git.run(["push", "--quiet", "origin", `${commit}:refs/heads/${branch}`], { env });
}
