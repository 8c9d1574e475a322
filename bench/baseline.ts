import { execFileSync } from "node:child_process";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { BENCH_HOME, type Figure, type Measured, measure, ROOT, type RunOptions, scratchFolder } from "./harness.js";

/** The release that some figures are ratios of. */
export const BASELINE = "0689569";

/** No command that a user waits for may take twice as long as in that release. */
export function againstBaseline(name: string, now: Measured, before: Measured): Figure {
  return {
    name: `${name}, time as a ratio to ${BASELINE}'s`,
    value: now.seconds / before.seconds,
    unit: "×",
    atMost: 2,
  };
}

/** A checkout of that release with its own dependencies, made once. It needs the git history and the registry. */
export function baselineRoot(): string {
  const root = join(BENCH_HOME, BASELINE);
  if (existsSync(root)) return root;
  console.error(`Installing ${BASELINE}…`);
  const cwd = scratchFolder();
  execFileSync("git", ["clone", "--quiet", "--no-checkout", ROOT, "."], { cwd });
  execFileSync("git", ["checkout", "--quiet", BASELINE], { cwd });
  execFileSync("npm", ["ci", "--omit=dev"], { cwd, stdio: "ignore" });
  renameSync(cwd, root);
  return root;
}

export function measureBaseline(args: readonly string[], options?: RunOptions): Promise<Measured> {
  return measure(process.execPath, [join(baselineRoot(), "bin", "parallel-fx.js"), ...args], options);
}
