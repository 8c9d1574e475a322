import { existsSync, mkdirSync, readdirSync, renameSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../../core/errors.js";
import { withScratch } from "../../core/scratch.js";

const PARTIAL = ".partial-release-";

function checkVacant(out: string): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new UserError(`${out} is a file, and a release is a folder.`);
  if (readdirSync(out).every((name) => name.startsWith(PARTIAL))) return;
  throw new UserError(
    `${out} is not empty, and a release is never overwritten. Choose another --out; a correction also needs --revision.`,
  );
}

/** Lets `write` fill a scratch folder, which becomes `out` only if it succeeds. `out` must be absent or empty. */
export async function withNewFolder<Result>(out: string, write: (folder: string) => Promise<Result>): Promise<Result> {
  checkVacant(out);
  // A folder that exists may be a mount or the working folder, so it is filled, not replaced.
  const parent = existsSync(out) ? out : dirname(resolve(out));
  mkdirSync(parent, { recursive: true });
  return withScratch(parent, PARTIAL, async (folder) => {
    mkdirSync(folder);
    const result = await write(folder);
    checkVacant(out);
    if (!existsSync(out)) renameSync(folder, out);
    else for (const name of readdirSync(folder)) renameSync(join(folder, name), join(out, name));
    return result;
  });
}
