import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { messageOf, UserError } from "../common/errors.js";
import { dayFolder } from "./layout.js";

/**
 * The days that a sparse git checkout has left out. Their file names are known from the index, and a day is checked
 * out the first time its contents are needed. So a run downloads only what it reads, and never mistakes a day that is
 * absent from the disk for a gap.
 */
export class SparseDays {
  /** File names by day. */
  readonly absent = new Map<string, string[]>();

  private constructor(
    private readonly top: string,
    private readonly prefix: string,
  ) {
    for (const entry of this.git("ls-files", "-t", "-z", "--", prefix || ".").split("\0")) {
      if (!entry.startsWith(`S ${prefix}`)) continue;
      const [, day, name] = /^\d{4}\/(\d{4}-\d\d-\d\d)\/([^/]+)$/.exec(entry.slice(2 + prefix.length)) ?? [];
      if (day && name) this.absent.set(day, [...(this.absent.get(day) ?? []), name]);
    }
  }

  /** Null unless `root` lies in a sparse checkout. */
  static detect(root: string): SparseDays | null {
    const full = resolve(root);
    let top = full;
    while (!existsSync(join(top, ".git")) && dirname(top) !== top) top = dirname(top);
    if (!existsSync(join(top, ".git", "info", "sparse-checkout"))) return null;
    return new SparseDays(top, top === full ? "" : `${relative(top, full).split(sep).join("/")}/`);
  }

  checkOut(days: readonly string[]): void {
    const wanted = days.filter((day) => this.absent.has(day));
    if (wanted.length === 0) return;
    this.git("sparse-checkout", "add", ...wanted.map((day) => this.prefix + dayFolder(day)));
    for (const day of wanted) this.absent.delete(day);
  }

  private git(...args: string[]): string {
    try {
      return execFileSync("git", args, { cwd: this.top, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
    } catch (error) {
      throw new UserError(`The archive is in a sparse checkout, and git could not supply it: ${messageOf(error)}`);
    }
  }
}
