import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { Archive, DamagedFile } from "../../core/archive/archive.js";
import { LOGS, MANIFEST, parseFileName, sha256 } from "../../core/archive/layout.js";
import { WORK_FOLDER } from "../../core/archive/lock.js";
import { mergeArchive } from "../../core/archive/merge.js";
import { UserError } from "../../core/errors.js";
import { checkoutOf, Git } from "../../core/git.js";
import { MINUTE } from "../../core/time.js";
import { branchOf, fetchTip, pushCommit } from "./remote.js";

/** Who commits, where git has no one configured. */
export function identity(git: Git): NodeJS.ProcessEnv {
  if (process.env.GIT_AUTHOR_EMAIL || git.attempt(["config", "user.email"])) return {};
  const [name, email] = ["parallel-fx", "parallel-fx@localhost"];
  return { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: email, GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email };
}

/** The folder in `.git` for files that could not be pushed. The workflow carries it from one runner to the next. */
export const UNSENT_FOLDER = "parallel-fx-unsent";

/** A staged or unpushed change outside the archive. Only the maintainer can clear it, so retrying is useless. */
export class ForeignChange extends UserError {}

/** No git command holds a lock for this long. */
const LOCK_LIFE = 10 * MINUTE;

/** The git checkout that holds an archive, and its branch on `origin`. */
export class Repository {
  readonly git: Git;
  private readonly gitFolder: string;
  /** The archive's folder, from the top of the checkout. */
  private readonly path: string;
  /** Our files that the remote lacks, kept outside the work tree while that is replaced by the remote's. */
  private readonly unsent: string;

  constructor(private readonly data: string) {
    mkdirSync(data, { recursive: true });
    const top = checkoutOf(realpathSync(data));
    if (!top) throw new UserError(`${data} is not inside a git checkout.`);
    this.git = new Git(top);
    this.path = relative(top, realpathSync(data)).split(sep).join("/") || ".";
    this.gitFolder = resolve(top, this.git.attempt(["rev-parse", "--git-dir"]) ?? ".git");
    this.unsent = join(this.gitFolder, UNSENT_FOLDER);
  }

  /** Removes the lock files that a killed git left behind, on the index, a ref, the config or any other file. */
  clearStaleLocks(): void {
    // A linked work tree has its own folder inside the shared one.
    const shared = this.git.attempt(["rev-parse", "--path-format=absolute", "--git-common-dir"]) ?? this.gitFolder;
    const clear = (folder: string): void => {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && entry.name !== "objects") clear(path);
        if (!entry.isFile() || !path.endsWith(".lock")) continue;
        const made = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
        if (Math.abs(Date.now() - made) > LOCK_LIFE) rmSync(path, { force: true });
      }
    };
    clear(shared);
  }

  /**
   * Restores each archive file that was deleted or overwritten, then runs `seal`, which again removes those that an
   * earlier seal had rightly removed. Returns the restored files, except those whose folder ends up as it was.
   */
  async restoreAndSeal(seal: () => Promise<unknown>): Promise<string[]> {
    const { git } = this;
    const isInFolder = (file: string): boolean => relative(this.path, file).includes(sep);
    const pushed = git.attempt(["merge-base", "HEAD", `refs/remotes/origin/${branchOf(git)}`]) ?? "HEAD";
    // Where to restore from (a commit, or the index), and which files. A staged edit is a maintainer's repair.
    const sources: [string[], string[]][] = [
      [[pushed], this.changes(["--diff-filter=D", pushed])],
      [["HEAD"], this.changes(["--diff-filter=D", "HEAD"])],
      [[], this.changes(["--diff-filter=MT"]).filter(isInFolder)],
    ];
    const state = (file: string): string => {
      const folder = join(git.folder, dirname(file));
      const names = existsSync(folder) ? readdirSync(folder) : [];
      return names.includes(basename(file)) ? sha256(readFileSync(join(git.folder, file))) : names.join();
    };
    const before = new Map(sources.flatMap(([, files]) => files.map((file) => [file, state(file)])));
    for (const [source, files] of sources.filter(([, files]) => files.length > 0)) {
      const command = ["checkout", "--quiet", "--pathspec-from-file=-", "--pathspec-file-nul", ...source];
      git.run(command, { input: files.join("\0"), env: { GIT_LITERAL_PATHSPECS: "1" } });
    }
    await seal();
    return [...before.keys()].filter((file) => state(file) !== before.get(file));
  }

  /** Commits the archive and nothing else. */
  commit(message: string): void {
    const { git, path } = this;
    const files = this.files(["--others", "--modified", "--deleted"]);
    if (files.length > 0) git.run(["update-index", "--add", "--remove", "-z", "--stdin"], { input: files.join("\0") });
    const staged = git.lines(["diff", "--cached", "--name-only", "--no-renames", "-z"]);
    if (staged.length === 0) return;
    const foreign = staged.find((file) => !this.holds(file));
    if (foreign)
      throw new ForeignChange(`${foreign} is staged, and a snapshot must hold only ${path}. Commit or unstage it.`);
    git.run(["commit", "--quiet", "--no-verify", "--message", message], { env: identity(git) });
  }

  isDirty(): boolean {
    return this.git.run(["status", "--porcelain", "--", this.path]) !== "";
  }

  /** Whether an uncommitted file holds anything but logs. Call it before sealing, which makes new files of old rows. */
  hasNewObservations(): boolean {
    const added = [...this.files(["--others"]), ...this.changes(["--cached", "--diff-filter=A"])];
    return added.some((file) => !LOGS.includes(parseFileName(basename(file))?.table ?? ""));
  }

  head(): string {
    return this.git.run(["rev-parse", "HEAD"]);
  }

  /** The subjects of the commits that the remote lacks. */
  unpushed(): string[] {
    return this.git.lines(["log", "--format=%s", "HEAD", "--not", "--remotes"]);
  }

  push(): void {
    pushCommit(this.git, "HEAD", branchOf(this.git));
  }

  /**
   * Moves to the remote's newest commit, and sets our unpushed files aside for `takeIn`. Call it with the archive
   * committed.
   */
  catchUp(): void {
    const { git } = this;
    const branch = branchOf(git);
    const tip = fetchTip(git, branch);
    if (git.attempt(["merge-base", "--is-ancestor", tip, "HEAD"]) === null) {
      const foreign = this.unpushedFiles().find((file) => !this.holds(file));
      if (foreign) throw new ForeignChange(`An unpushed commit changes ${foreign}. Pull and push it yourself first.`);
      this.setAside();
      git.run(["reset", "--quiet", "--keep", tip]);
    }
    git.run(["update-ref", `refs/remotes/origin/${branch}`, tip]);
  }

  /** Copies each archive file that the remote lacks, committed or not, into the folder of unsent files. */
  setAside(): void {
    for (const file of new Set([...this.unpushedFiles(), ...this.files(["--others"])])) {
      const from = join(this.git.folder, file);
      if (!this.holds(file) || !existsSync(from) || file.endsWith(MANIFEST)) continue;
      cpSync(from, join(this.unsent, relative(this.path, file)));
    }
  }

  hasSetAside(): boolean {
    return existsSync(this.unsent) && readdirSync(this.unsent).length > 0;
  }

  /**
   * Adds what was set aside to the archive, uncommitted. Unlike a merge in git, this works where the remote's history
   * was shed. A damaged file is reported and dropped, or it would hold up the others for ever.
   */
  async takeIn(report: (problem: string) => void): Promise<void> {
    while (this.hasSetAside()) {
      try {
        await mergeArchive(new Archive(this.data), this.unsent);
        rmSync(this.unsent, { recursive: true });
        // The workflow saves the empty folder, to supersede the copy that it restored.
        mkdirSync(this.unsent);
      } catch (error) {
        if (!(error instanceof DamagedFile && error.path.startsWith(this.unsent))) throw error;
        report(`${error.path} was left out: ${error.reason}.`);
        rmSync(error.path);
      }
    }
  }

  private files(kinds: readonly string[]): string[] {
    const excluded = ["--exclude-standard", `--exclude=${WORK_FOLDER}`];
    return this.git.lines(["ls-files", "-z", ...excluded, ...kinds, "--", this.path]);
  }

  private changes(options: readonly string[]): string[] {
    return this.git.lines(["diff", "--name-only", "--no-renames", "-z", ...options, "--", this.path]);
  }

  private unpushedFiles(): string[] {
    return this.git.lines(["log", "--format=", "--name-only", "--no-renames", "-z", "HEAD", "--not", "--remotes"]);
  }

  private holds(file: string): boolean {
    return this.path === "." || file.startsWith(`${this.path}/`);
  }
}
