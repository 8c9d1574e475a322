import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { packagePath } from "../../core/package.js";
import { MODULES } from "./names.js";

/** Framework serves no module from outside its root, and components import core/. So the root gets links to both. */
function linkModules(): void {
  for (const folder of ["core", "src/shared", "src/components"]) {
    const link = join("src", MODULES, folder);
    rmSync(link, { force: true });
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packagePath(folder), link, "junction");
  }
}

/**
 * Bundles only the parts of Plot and D3 that we use. Framework would serve them whole, which takes a country page past
 * 300 kB gzipped.
 */
export async function shakeLibraries(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: packagePath(),
    entryPoints: ["src/libraries/*.ts"],
    outdir: resolve("src", MODULES, "src/libraries"),
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    tsconfigRaw: {},
    write: false,
  });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    // The preview parses a module again whenever it is written.
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  }
}

/**
 * Framework asks the npm registry for the version of each library that its client may load, unless its cache has a
 * folder for that library. An empty folder is enough.
 */
function pinLibraries(): void {
  const client = dirname(createRequire(import.meta.url).resolve("@observablehq/framework/dist/client/index.js"));
  const files = readdirSync(client, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  for (const file of files) {
    for (const [, name] of readFileSync(join(client, file), "utf8").matchAll(/"npm:((?:@[^/"]+\/)?[^/"@]+)/g)) {
      mkdirSync(join("src/.observablehq/cache/_npm", `${name}@0.0.0`), { recursive: true });
    }
  }
}

/** Lets Framework work in the working folder with no network. */
export async function prepareRoot(): Promise<void> {
  process.env.OBSERVABLE_TELEMETRY_DISABLE = "true";
  linkModules();
  pinLibraries();
  await shakeLibraries();
}
