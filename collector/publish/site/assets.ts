import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Site } from "../../../src/model.js";
import type { Output } from "./output.js";

const SOURCE = fileURLToPath(new URL("../../../src", import.meta.url));
const ENTRIES = { script: "client/main.ts", style: "style.css" };

/** Bundles the pages' script and stylesheet under hashed names. */
export async function writeAssets(output: Output): Promise<Site["assets"]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: SOURCE,
    entryPoints: Object.values(ENTRIES),
    outdir: resolve(output.root, "assets"),
    entryNames: "[name]-[hash]",
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    minify: true,
    target: "es2022",
    tsconfigRaw: {},
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const sitePath = (file: string): string => relative(output.root, resolve(SOURCE, file)).split(sep).join("/");
  for (const file of outputFiles) output.write(sitePath(file.path), file.contents);
  const bundleOf = (entry: string): string =>
    sitePath(Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === entry)![0]);
  return { script: bundleOf(ENTRIES.script), style: bundleOf(ENTRIES.style) };
}
