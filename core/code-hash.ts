import { createHash } from "node:crypto";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { buildSync } from "esbuild";
import { packagePath } from "./package.js";

/** The installed version of each wanted dependency of a package, and of all that those depend on. */
function libraryVersions(manifest: string, wanted: (name: string) => boolean, seen = new Set<string>()): string[] {
  const { dependencies = {} } = JSON.parse(readFileSync(manifest, "utf8"));
  const { resolve } = createRequire(realpathSync(manifest));
  return Object.keys(dependencies)
    .filter(wanted)
    .flatMap((name) => {
      const found = (resolve.paths(`${name}/`) ?? [])
        .map((folder) => join(folder, name, "package.json"))
        .find(existsSync);
      if (!found || seen.has(found)) return [];
      seen.add(found);
      const { version } = JSON.parse(readFileSync(found, "utf8"));
      return [`${name}@${version}`, ...libraryVersions(found, () => true, seen)];
    });
}

const hashes = new Map<string, string>();

/**
 * A hash of some modules, for the keys of cached results. It covers their code, all the code that they import, and the
 * installed versions of the libraries among those imports. Comments, types and formatting do not affect it.
 */
export function codeHash(modules: readonly string[], root: string = packagePath()): string {
  const key = [root, ...modules].join();
  if (hashes.has(key)) return hashes.get(key)!;
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [...modules],
    outdir: "unwritten",
    write: false,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    minifyWhitespace: true,
    legalComments: "none",
    tsconfigRaw: {},
  });
  const code = outputFiles.map(({ text }) => text).join("\0");
  const isNamed = (name: string): boolean => code.includes(`"${name}"`) || code.includes(`"${name}/`);
  const libraries = new Set(libraryVersions(join(root, "package.json"), isNamed));
  // Hashing the deflated text detects a change in zlib's output, which is far rarer than a new version of Node.
  const deflated = deflateRawSync([code, ...[...libraries].sort()].join("\0"));
  hashes.set(key, createHash("sha256").update(deflated).digest("hex"));
  return hashes.get(key)!;
}
