import { execFileSync } from "node:child_process";
import { messageOf, UserError } from "../../common/errors.js";

/** The git tree that is checked out. A tag of it rebuilds the release only if it holds all that the release reads. */
export function committedTree(archiveRoot: string, cwd: string = "."): string {
  const git = (...args: string[]): string => {
    try {
      return execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 }).trim();
    } catch (error) {
      throw new UserError(`--publish needs a git checkout that holds the archive: ${messageOf(error)}`);
    }
  };
  const changed =
    git("status", "--porcelain", "--untracked-files=no") || git("ls-files", "--others", "--", archiveRoot);
  if (changed)
    throw new UserError(`--publish needs everything committed and pushed, but found: ${changed.split("\n")[0]}`);
  return git("rev-parse", "HEAD^{tree}");
}
