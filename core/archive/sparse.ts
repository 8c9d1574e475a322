import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { checkoutOf, Git } from "../git.js";
import { FORMAT_FILE } from "./format.js";

/**
 * The folders that a sparse git checkout has left out. Their file names are known from the index, and a folder is
 * checked out the first time it is read or written. So a run downloads only what it uses, and never mistakes a day that
 * is absent from the disk for a gap.
 */
export class SparseFolders {
  /** File names by folder, such as `2026/2026-12-20` or `series/2026-12`. */
  readonly absent = new Map<string, string[]>();
  private included: string[];
  /** What each `checkOut` of this process added: folders with their files' names, and the packs that git fetched. */
  private added: { folders: Map<string, string[] | undefined>; packs: string[] }[] = [];

  private constructor(
    private readonly git: Git,
    private readonly prefix: string,
  ) {
    this.included = git.lines(["sparse-checkout", "list"]);
    for (const entry of git.lines(["ls-files", "-t", "-z", "--", prefix || "."])) {
      if (!entry.startsWith(`S ${prefix}`)) continue;
      const path = entry.slice(2 + prefix.length);
      // Adding any subfolder, even one that does not exist, makes git check out the files at the archive's top.
      if (path === FORMAT_FILE) git.run(["sparse-checkout", "add", `${prefix}0000`]);
      const [, folder, name] = /^([^/]+\/[^/]+)\/([^/]+)$/.exec(path) ?? [];
      if (folder && name) this.absent.set(folder, [...(this.absent.get(folder) ?? []), name]);
    }
  }

  /** Null unless `root` lies in a sparse checkout, and is not ignored there. */
  static detect(root: string): SparseFolders | null {
    const full = resolve(root);
    const top = checkoutOf(full);
    if (!top || !existsSync(join(top, ".git", "info", "sparse-checkout"))) return null;
    const git = new Git(top);
    const prefix = top === full ? "" : `${relative(top, full).split(sep).join("/")}/`;
    if (git.attempt(["config", "--bool", "core.sparseCheckout"]) !== "true") return null;
    return git.attempt(["check-ignore", prefix + FORMAT_FILE]) ? null : new SparseFolders(git, prefix);
  }

  checkOut(wanted: readonly string[]): void {
    const isIncluded = (folder: string): boolean =>
      this.included.some((parent) => `${this.prefix}${folder}/`.startsWith(`${parent}/`));
    const folders = new Map(wanted.filter((each) => !isIncluded(each)).map((each) => [each, this.absent.get(each)]));
    if (folders.size > 0) {
      const paths = [...folders.keys()].map((folder) => this.prefix + folder);
      const before = this.fetchedPacks();
      this.git.run(["sparse-checkout", "add", "--stdin"], { input: paths.join("\n") });
      this.included.push(...paths);
      this.added.push({ folders, packs: this.fetchedPacks().filter((pack) => !before.includes(pack)) });
    }
    for (const folder of wanted) this.absent.delete(folder);
  }

  /**
   * Undoes each `checkOut` whose folders all pass `isDone`, in the work tree and in git's object store. The folders are
   * fetched again if they are read again. Call it only if this process has written nothing in them.
   */
  letGo(isDone: (folder: string) => boolean): void {
    const done = this.added.filter(({ folders }) => [...folders.keys()].every(isDone));
    if (done.length === 0) return;
    const folders = done.flatMap((each) => [...each.folders]);
    const paths = new Set(folders.map(([folder]) => this.prefix + folder));
    this.included = this.git.lines(["sparse-checkout", "list"]).filter((path) => !paths.has(path));
    this.git.run(["sparse-checkout", "set", "--stdin"], { input: this.included.join("\n") });
    this.added = this.added.filter((each) => !done.includes(each));
    for (const [folder, names] of folders) if (names) this.absent.set(folder, names);
    for (const pack of done.flatMap(({ packs }) => packs).filter((each) => this.holdsOnlyFiles(each))) {
      for (const part of ["idx", "pack", "rev", "promisor"]) rmSync(`${pack}.${part}`, { force: true });
    }
  }

  /** The packs of a partial clone, whose objects the remote gives again on demand. Paths with no extension. */
  private fetchedPacks(): string[] {
    const folder = join(this.git.folder, ".git", "objects", "pack");
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.flatMap((name) => (name.endsWith(".promisor") ? join(folder, name.split(".")[0]!) : []));
  }

  /** Whether a pack holds only blobs. Git may have repacked meanwhile, and a pack with commits or trees must stay. */
  private holdsOnlyFiles(pack: string): boolean {
    if (!existsSync(`${pack}.idx`)) return false;
    const types = this.git.lines(["verify-pack", "--verbose", `${pack}.idx`]).map((line) => line.split(" ")[1]);
    return types.every((type) => type !== "commit" && type !== "tree" && type !== "tag");
  }
}
