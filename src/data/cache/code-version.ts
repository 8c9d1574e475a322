import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { sha256 } from "../../../core/archive/layout.js";
import { packagePath } from "../../../core/package.js";

/** The project's own imports that survive compilation. */
const IMPORT = /^(?:import|export) (?!type )[^;=(]*?from "(\.[^"]+)\.js";/gm;

/** The source text of a module and of all that it imports from this project, by URL. */
export function sourcesBehind(module: URL, sources: Map<string, string> = new Map()): Map<string, string> {
  if (sources.has(module.href)) return sources;
  const text = readFileSync(module, "utf8");
  sources.set(module.href, text);
  for (const [, path] of text.matchAll(IMPORT)) sourcesBehind(new URL(`${path}.ts`, module), sources);
  return sources;
}

/** Changes with the code behind some of the package's modules, and with no other, such as a page's or an adapter's. */
export function codeVersion(paths: readonly string[]): string {
  const modules = paths.map((path) => pathToFileURL(packagePath(path)));
  const sources = modules.reduce((found, module) => sourcesBehind(module, found), new Map<string, string>());
  // An older Node may not read what a newer one serialized.
  return sha256([process.versions.node.split(".")[0], ...sources.values()].join("\0"));
}
