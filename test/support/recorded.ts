import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { ROOT } from "./cli.js";

// Recorded data may not be redistributed, so it lives outside the repository. Only test/real/ reads it.
const FOLDER = resolve(ROOT, process.env.PARALLEL_FX_RECORDED ?? "../shared/data");

export function recordedPath(name) {
  const path = join(FOLDER, name);
  if (!existsSync(path)) throw new Error(`${path} is missing. Set PARALLEL_FX_RECORDED to the recorded data's folder.`);
  return path;
}

export function recordedText(name) {
  const bytes = readFileSync(recordedPath(name));
  return (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}
