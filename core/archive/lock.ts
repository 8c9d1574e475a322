import { mkdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, UserError } from "../errors.js";
import { clearAbandoned, scratchName } from "../scratch.js";
import { MINUTE } from "../time.js";

/** Holds a scratch folder for each writer. The folder is also the writer's claim to the lock. */
export const WORK_FOLDER = ".work";

const PATIENCE = 15 * MINUTE;

function withdraw(work: string, own: string): void {
  rmSync(join(work, own), { recursive: true, force: true });
  try {
    rmdirSync(work);
  } catch {
    // Another writer is using it.
  }
}

/**
 * Runs `write` as the archive's only writer, with a scratch folder on the same disk. Each writer creates its folder and
 * then looks for other writers' folders, so if two overlap, at least one sees the other, backs off and retries.
 */
export async function withLock<Result>(
  root: string,
  write: (scratch: string) => Result | Promise<Result>,
): Promise<Result> {
  const work = join(root, WORK_FOLDER);
  const own = scratchName();
  const giveUp = performance.now() + PATIENCE;
  for (;;) {
    let holders = ["another"];
    try {
      mkdirSync(join(work, own), { recursive: true });
      holders = clearAbandoned(work).filter((claim) => claim !== own);
    } catch (error) {
      // Another writer removed the work folder as it finished, so try again.
      if (codeOf(error) !== "ENOENT" || performance.now() > giveUp) throw error;
    }
    try {
      if (holders.length === 0) return await write(join(work, own));
    } finally {
      withdraw(work, own);
    }
    if (performance.now() > giveUp) {
      throw new UserError(`${root}: process ${holders[0]!.split("-")[1]} has been writing here for 15 minutes.`);
    }
    await sleep(20 + Math.random() * 180);
  }
}
