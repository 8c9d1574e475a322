import type { Git } from "../../core/git.js";
import { SECOND } from "../../core/time.js";
import type { Wait } from "./pages.js";
import { branchOf, fetchTip, pushCommit } from "./remote.js";
import { identity } from "./repository.js";

/** Pushes a commit that changes no file to the remote's branch, and returns its hash. The checkout stays as it is. */
export async function pushEmptyCommit(git: Git, message: string, wait: Wait): Promise<string> {
  const branch = branchOf(git);
  for (let tries = 1; ; tries++) {
    try {
      const tip = fetchTip(git, branch);
      const commit = git.run(["commit-tree", `${tip}^{tree}`, "-p", tip, "-m", message], { env: identity(git) });
      pushCommit(git, commit, branch);
      return commit;
    } catch (error) {
      if (tries === 4) throw error;
      await wait(tries * 5 * SECOND);
    }
  }
}
