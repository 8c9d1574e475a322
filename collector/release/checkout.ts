import { messageOf, UserError } from "../../core/errors.js";
import { Git } from "../../core/git.js";

/** A file or folder of a git tree. */
export interface TreeEntry {
  mode: string;
  type: string;
  sha: string;
  path: string;
}

/** The top-level entries of HEAD. Throws on uncommitted changes, since the tag must hold all that the release read. */
export function committedTree(archiveRoot: string, cwd: string = "."): TreeEntry[] {
  const git = (...args: string[]): string => {
    try {
      return new Git(cwd).run(args).trim();
    } catch (error) {
      throw new UserError(`--publish needs a git checkout that holds the archive: ${messageOf(error)}`);
    }
  };
  const changed =
    git("status", "--porcelain", "--untracked-files=no") || git("ls-files", "--others", "--", archiveRoot);
  if (changed)
    throw new UserError(`--publish needs everything committed and pushed, but found: ${changed.split("\n")[0]}`);
  const lines = git("ls-tree", "-z", "--full-tree", "HEAD").matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)/g);
  return Array.from(lines, ([, mode, type, sha, path]) => ({ mode, type, sha, path }) as TreeEntry);
}
