import { posix } from "node:path";
import { FORMAT_FILE } from "../../core/archive/format.js";
import type { Git } from "../../core/git.js";

interface Commit {
  id: string;
  parents: string[];
  /** The files that it changes. A merge lists none. */
  files: string[];
}

/** The history of some refs, oldest first. What another remote has, such as a fork's upstream, is left out. */
function ownCommits(git: Git, refs: readonly string[]): Commit[] {
  const listing = ["--reverse", "--topo-order", "--root", "--name-only", "--no-renames", "-z", "--format=%x01%H %P"];
  const log = git.run(["log", ...listing, ...refs, "--not", "--exclude=origin/*", "--remotes"]);
  return log
    .split("\x01")
    .slice(1)
    .map((entry) => {
      const [header, ...files] = entry.split(/[\n\0]/).filter(Boolean);
      const [id, ...parents] = header!.trim().split(" ");
      return { id: id!, parents, files };
    });
}

/**
 * A repository's history without the commits that change only data. A commit that descends from none of those keeps its
 * hash, so a fork can still merge from its upstream. The other commits are rewritten.
 */
export class CodeHistory {
  /** Each dropped or rewritten commit's replacement. Any other commit is unchanged. */
  private readonly replaced = new Map<string, string>();
  private readonly archives: string[];
  /** How many commits are dropped. */
  readonly dropped: number = 0;

  constructor(
    private readonly git: Git,
    refs: readonly string[],
    /** A path for git's index, which may be overwritten. */
    private readonly index: string,
  ) {
    const markers = git.lines(["ls-tree", "-r", "-z", "--name-only", "--full-tree", "HEAD"]);
    this.archives = markers
      .filter((file) => posix.basename(file) === FORMAT_FILE && !file.startsWith("test/"))
      .map((file) => file.slice(0, -FORMAT_FILE.length));
    for (const { id, parents, files } of ownCommits(git, refs)) {
      const isData = files.length > 0 && files.every((file) => this.isData(file));
      if (parents.length === 0 || (!isData && parents.every((parent) => !this.replaced.has(parent)))) continue;
      const mapped = parents.map((parent) => this.counterpart(parent));
      // A merge of two branches of data commits has only one distinct parent once they are dropped.
      const tips = mapped.length > 1 ? git.lines(["merge-base", "--independent", ...mapped]) : mapped;
      const kept = [...new Set(mapped)].filter((parent) => tips.includes(parent));
      const tree = isData ? null : this.treeOf(id, kept[0]!);
      const isEmpty = !tree || (kept.length === 1 && tree === git.run(["rev-parse", `${kept[0]}^{tree}`]));
      this.replaced.set(id, isEmpty ? kept[0]! : this.copy(id, tree, kept));
      if (isEmpty) this.dropped++;
    }
  }

  /** The commit that has this one's code, and none of its later data. */
  counterpart(commit: string): string {
    return this.replaced.get(commit) ?? commit;
  }

  /** Whether a file is in an archive. An archive's README counts as code. */
  private isData(file: string): boolean {
    return this.archives.some((folder) => file.startsWith(folder) && file !== `${folder}README.md`);
  }

  /** A commit's tree with the data of `dataFrom`, so that it changes only code and keeps no old slot file reachable. */
  private treeOf(commit: string, dataFrom: string): string {
    const { git } = this;
    const env = { GIT_INDEX_FILE: this.index };
    const changes = git.run(["diff-tree", "-r", "-z", commit, dataFrom]).matchAll(/:\d+ (\d+) \w+ (\w+) \w\0([^\0]+)/g);
    const entries = [...changes].flatMap(([, mode, blob, file]) =>
      this.isData(file!) ? `${mode} ${blob}\t${file}\0` : [],
    );
    git.run(["read-tree", commit], { env });
    git.run(["update-index", "-z", "--index-info"], { env, input: entries.join("") });
    return git.run(["write-tree"], { env });
  }

  /** Rewrites a commit with the same author, dates and message. Its signature would be invalid, and is dropped. */
  private copy(commit: string, tree: string, parents: readonly string[]): string {
    const [headers, ...message] = this.git.run(["cat-file", "commit", commit]).split("\n\n");
    const people = headers!.split("\n").filter((line) => /^(author|committer) /.test(line));
    const lines = [`tree ${tree}`, ...parents.map((parent) => `parent ${parent}`), ...people];
    const input = `${[lines.join("\n"), ...message].join("\n\n")}\n`;
    return this.git.run(["hash-object", "-t", "commit", "-w", "--stdin"], { input });
  }
}
