import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const BIN = join(ROOT, "bin", "parallel-fx.js");
export const MB = 1e6;

/** Generated archives are kept here between runs. */
export const BENCH_HOME = join(tmpdir(), "parallel-fx-bench");

/** One measured figure. With `atMost`, the run fails where the value is above it. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
}

/** The default export of each `bench/*.bench.ts`. `scratch` is an empty folder that is removed afterwards. */
export type Benchmark = (scratch: string) => Promise<Figure[]>;

export function scratchFolder(): string {
  mkdirSync(BENCH_HOME, { recursive: true });
  return mkdtempSync(join(BENCH_HOME, "scratch-"));
}

/** A file of the recorded data, which lives outside the repository. */
export function recordedPath(name: string): string {
  return resolve(ROOT, process.env.PARALLEL_FX_RECORDED ?? "../shared/data", name);
}

export function folderBytes(folder: string): number {
  const stats = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => statSync(join(folder, name)));
  return stats.reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0);
}

/** Resident bytes of a process and all its descendants. Linux only. */
function treeMemory(pid: number): number {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) * 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" ").filter(Boolean),
    );
    return children.reduce((sum, child) => sum + treeMemory(Number(child)), own);
  } catch {
    return 0;
  }
}

export interface Measured {
  seconds: number;
  /** The highest resident memory of the process tree, sampled every 50 ms. */
  peakMB: number;
  stderr: string;
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** The expected exit code. Default 0. */
  exit?: number;
}

/** Runs a program to its end, with its output discarded. Throws on an unexpected exit code. */
export function measure(
  program: string,
  args: readonly string[],
  { cwd, env, exit = 0 }: RunOptions = {},
): Promise<Measured> {
  return new Promise((done, fail) => {
    const start = performance.now();
    const child = spawn(program, args, {
      cwd,
      // Nothing listens on this origin: a benchmark that sets no stand-in must not reach an exchange.
      env: { ...process.env, PARALLEL_FX_ORIGIN: "http://127.0.0.1:9", ...env },
      stdio: ["ignore", "ignore", "pipe"],
    });
    let peak = 0;
    let stderr = "";
    const sampler = setInterval(() => {
      peak = Math.max(peak, treeMemory(child.pid!));
    }, 50);
    child.stderr.on("data", (text) => {
      stderr += text;
    });
    child.on("error", fail).on("close", (code) => {
      clearInterval(sampler);
      if (code === exit) done({ seconds: (performance.now() - start) / 1000, peakMB: peak / MB, stderr });
      else fail(new Error(`${program} ${args.join(" ")} exited ${code}:\n${stderr}`));
    });
  });
}

export function measureCli(args: readonly string[], options?: RunOptions): Promise<Measured> {
  return measure(process.execPath, [BIN, ...args], options);
}

/** The fastest of several runs of each job. The jobs take turns, so that a busy moment hits them alike. */
export async function fastest(rounds: number, ...jobs: (() => Promise<Measured>)[]): Promise<Measured[]> {
  const best: Measured[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const [i, job] of jobs.entries()) {
      const run = await job();
      if (!best[i] || run.seconds < best[i].seconds) best[i] = run;
    }
  }
  return best;
}
