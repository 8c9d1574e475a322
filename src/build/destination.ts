import { randomBytes } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { codeOf, UsageError } from "../../core/errors.js";

/** Marks a folder as a build, and lists the names in it that the build made. */
const MARKER = ".parallel-fx-build";

/** An absolute path without symbolic links, whether or not it exists yet. */
export function realPath(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPath(dirname(full)), basename(full));
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function isBuild(folder: string): boolean {
  return existsSync(join(folder, MARKER));
}

export function markBuild(site: string): void {
  writeFileSync(join(site, MARKER), `${readdirSync(site).join("\n")}\n`);
}

/** Refuses an output folder whose replacement would lose something. Paths are real paths. */
export function checkDestination(out: string, others: { data: string; cache: string }): void {
  for (const [flag, path] of Object.entries(others)) {
    if (isWithin(out, path) || isWithin(path, out)) {
      throw new UsageError(`--out (${out}) and --${flag} (${path}) must not lie one inside the other.`);
    }
  }
  if (isWithin(out, realPath("."))) throw new UsageError(`--out (${out}) must not hold the working folder.`);
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new UsageError(`--out (${out}) is a file, and a site is a folder.`);
  if (readdirSync(out).length > 0 && !isBuild(out)) {
    throw new UsageError(`${out} holds files and is not an earlier build, so it is left alone. Choose another --out.`);
  }
}

export function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
    cpSync(from, to, { recursive: true });
  }
}

/**
 * Replaces `out` by a finished site. Files that a user added at the top of the old site, such as CNAME or .git, are
 * kept.
 */
export function replaceSite(site: string, out: string): void {
  markBuild(site);
  const beside = join(dirname(out), `.${basename(out)}-${randomBytes(4).toString("hex")}`);
  const [next, old] = [`${beside}-new`, `${beside}-old`];
  mkdirSync(dirname(out), { recursive: true });
  try {
    move(site, next);
    if (existsSync(out)) renameSync(out, old);
    renameSync(next, out);
  } catch (error) {
    if (existsSync(old) && !existsSync(out)) renameSync(old, out);
    rmSync(next, { recursive: true, force: true });
    throw error;
  }
  if (!existsSync(old)) return;
  const built = isBuild(old) ? readFileSync(join(old, MARKER), "utf8").split("\n") : [];
  for (const name of readdirSync(old)) {
    if (!built.includes(name) && !existsSync(join(out, name))) renameSync(join(old, name), join(out, name));
  }
  rmSync(old, { recursive: true });
}
