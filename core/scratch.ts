import { createHash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf } from "./errors.js";
import { MINUTE } from "./time.js";

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
/** When we cannot tell whether its process is alive, a temporary file counts as abandoned after this long unchanged. */
const LAPSE = 10 * MINUTE;

/** A process's start time, which tells it from a later process that reuses its pid. Null where there is no /proc. */
function startOf(pid: number): string | null {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)!.split(" ");
    return fields[0] === "Z" ? "ended" : fields[19]!;
  } catch {
    return null;
  }
}

function isInUse(path: string, name: string): boolean {
  const [host, pid, start] = name.split("-");
  if (host === HOST) {
    try {
      process.kill(Number(pid), 0);
    } catch (error) {
      if (codeOf(error) !== "EPERM") return false;
    }
    const started = startOf(Number(pid));
    if (started !== null) return started === start;
  }
  return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < LAPSE;
}

/** A unique name for a temporary file or folder. It names this process, so others can tell when it is abandoned. */
export function scratchName(): string {
  return [HOST, process.pid, startOf(process.pid), randomBytes(4).toString("hex")].join("-");
}

/** Removes the entries of a folder that start with `prefix` and whose process has died. Returns those still in use. */
export function clearAbandoned(folder: string, prefix: string = ""): string[] {
  const names = readdirSync(folder).filter((name) => name.startsWith(prefix));
  const inUse = names.filter((name) => isInUse(join(folder, name), name.slice(prefix.length)));
  for (const name of names) if (!inUse.includes(name)) rmSync(join(folder, name), { recursive: true, force: true });
  return inUse;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Calls `work` with a temporary path in a folder, and removes that path afterwards, also on failure or Ctrl-C. Paths
 * with the same prefix that a killed process left behind are removed first.
 */
export async function withScratch<Result>(
  folder: string,
  prefix: string,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  clearAbandoned(folder, prefix);
  const path = join(folder, prefix + scratchName());
  const clean = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    clean();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(path);
  } finally {
    clean();
  }
}
