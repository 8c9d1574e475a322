import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "./errors.js";

/** The top of the checkout that holds an absolute path, or null. It does not run git, so it works where git fails. */
export function checkoutOf(path: string): string | null {
  if (existsSync(join(path, ".git"))) return path;
  return dirname(path) === path ? null : checkoutOf(dirname(path));
}

/** Runs git in one folder. Arguments never pass through a shell. */
export class Git {
  constructor(readonly folder: string) {}

  /** Returns git's output, without the final newline. Throws with git's error message if it fails. */
  run(args: readonly string[], options: { input?: string; env?: NodeJS.ProcessEnv } = {}): string {
    const { status, stdout, stderr, error } = spawnSync("git", args, {
      cwd: this.folder,
      input: options.input,
      env: { ...process.env, GIT_TERMINAL_PROMPT: "0", ...options.env },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw new UserError(`git ${args[0]} failed: ${error?.message ?? stderr.trim()}`);
    return stdout.replace(/\n$/, "");
  }

  lines(args: readonly string[]): string[] {
    return this.run(args)
      .split(/[\n\0]/)
      .filter(Boolean);
  }

  /** As `run`, with null for a failure. */
  attempt(args: readonly string[]): string | null {
    try {
      return this.run(args);
    } catch {
      return null;
    }
  }
}
