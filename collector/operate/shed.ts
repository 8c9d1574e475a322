import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../../core/errors.js";
import type { Git } from "../../core/git.js";
import { CodeHistory } from "./code-history.js";
import { branchOf } from "./remote.js";
import { identity } from "./repository.js";

export interface ShedPlan {
  branch: string;
  /** How many commits are dropped. */
  commits: number;
  /** The refs to move: the branch, and the tags that would keep the dropped commits reachable. */
  moves: { ref: string; from: string; to: string }[];
  /** The remote's other branches, which keep the dropped commits reachable until they are deleted. */
  otherBranches: string[];
}

/** Makes one commit with a ref's current files, on top of its code's history. Those files hold every row. */
function moveOf(git: Git, history: CodeHistory, ref: string): ShedPlan["moves"] {
  const [former, date] = git.run(["log", "-1", "--format=%H %cI", ref]).split(" ");
  const code = history.counterpart(former!);
  if (code === former) return [];
  const message = `Shed the history of the data\n\nHolds the same files as the former commit ${former}.`;
  const env = { ...identity(git), GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  const to = git.run(["commit-tree", `${ref}^{tree}`, "-p", code, "-m", message], { env });
  return [{ ref, from: git.run(["rev-parse", ref]), to }];
}

/** Plans the shedding, and moves no ref. The checkout must be a full clone, clean, and up to date with its remote. */
export function planShed(git: Git): ShedPlan {
  if (git.run(["rev-parse", "--is-shallow-repository"]) === "true") {
    throw new UserError("This clone is shallow. Shed history from a full clone, and keep a bundle of it.");
  }
  const branch = branchOf(git);
  git.run(["fetch", "--quiet", "--tags", "--prune", "origin"]);
  const level = git.run(["rev-parse", "HEAD"]) === git.run(["rev-parse", `refs/remotes/origin/${branch}`]);
  if (!level || git.run(["status", "--porcelain", "--untracked-files=no"])) {
    throw new UserError(`This checkout differs from origin/${branch}. Pull, commit or push first.`);
  }
  const remote = (kind: string): string[] =>
    git.lines(["ls-remote", "--refs", `--${kind}`, "origin"]).map((line) => line.split(`refs/${kind}/`)[1]!);
  const refs = [`refs/heads/${branch}`, ...remote("tags").map((tag) => `refs/tags/${tag}`)];
  const scratch = mkdtempSync(join(tmpdir(), "parallel-fx-shed-"));
  try {
    const history = new CodeHistory(git, refs, join(scratch, "index"));
    return {
      branch,
      commits: history.dropped,
      moves: refs.flatMap((ref) => moveOf(git, history, ref)),
      otherBranches: remote("heads").filter((name) => name !== branch),
    };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Force-pushes the plan atomically. The push is refused if any of its refs has moved since the plan was made. */
export function shed(git: Git, { moves }: ShedPlan): void {
  if (moves.length === 0) return;
  const leases = moves.map(({ ref, from }) => `--force-with-lease=${ref}:${from}`);
  git.run(["push", "--quiet", "--atomic", ...leases, "origin", ...moves.map(({ ref, to }) => `${to}:${ref}`)]);
  for (const { ref, to } of moves) git.run(["update-ref", ref, to]);
}
