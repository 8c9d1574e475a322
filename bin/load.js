// Runs the TypeScript sources through a compiled copy, which starts several times faster than tsx. A copy is named by
// a hash of the sources' text, so a stale one is never found. core/code-hash.ts cannot serve here: it needs compiling
// itself, and runs esbuild, which would slow every command's start.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COPIES = join(ROOT, "lib", "compiled");

/** A command that has run for a long time may still load modules from an earlier copy. */
const KEPT_COPIES = 10;

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    // The preview keeps its cache and its bundles among the sources.
    if (entry.name.startsWith(".") || path === "src/modules") return [];
    return entry.isDirectory() ? sourcesIn(path) : /\.(ts|js|json)$/.test(path) ? [path] : [];
  });
}

function versionOf(sources) {
  const hash = createHash("sha256");
  for (const path of ["bin/load.js", ...sources]) hash.update(`\0${path}\0${readFileSync(join(ROOT, path), "utf8")}`);
  return hash.digest("hex").slice(0, 16);
}

async function compile(sources, copy) {
  mkdirSync(COPIES, { recursive: true });
  const outdir = mkdtempSync(`${copy}-`);
  try {
    const { build } = await import("esbuild");
    await build({
      absWorkingDir: ROOT,
      entryPoints: sources,
      outbase: ROOT,
      outdir: join(outdir, "copy"),
      loader: { ".json": "copy" },
      target: "node20.20",
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
      logLevel: "silent",
    });
    // A file that was saved meanwhile would leave new code under the old name.
    if (copy.endsWith(versionOf(sources))) renameSync(join(outdir, "copy"), copy);
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
  const copies = readdirSync(COPIES).map((name) => join(COPIES, name));
  copies.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const old of copies.slice(KEPT_COPIES)) rmSync(old, { recursive: true, force: true });
}

/** The folder of a copy of today's sources, made where there is none. Null where none can be made. */
export async function compiledCopy() {
  const sources = ["core", "collector", "src", "observablehq.config.ts"]
    .filter((name) => existsSync(join(ROOT, name)))
    .flatMap((name) => (name.endsWith(".ts") ? name : sourcesIn(name)))
    .sort();
  const copy = join(COPIES, versionOf(sources));
  // The package may be read-only, or another process may finish first. tsx reports a fault in a source.
  if (!existsSync(copy)) await compile(sources, copy).catch(() => {});
  return existsSync(copy) ? copy : null;
}

/** Imports one of the project's modules, such as `collector/cli/main`. */
export async function load(path) {
  const copy = await compiledCopy();
  if (copy) return import(pathToFileURL(join(copy, `${path}.js`)));
  // The tsconfig.json of whatever folder the command runs in must not change how it is compiled.
  (await import("tsx/esm/api")).register({ tsconfig: false });
  return import(pathToFileURL(join(ROOT, `${path}.ts`)));
}
