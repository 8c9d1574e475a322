// Compiles the exported API into lib/, with its types. The command line runs from source and does not need it.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const tsc = fileURLToPath(new URL("node_modules/typescript/bin/tsc", root));

if (existsSync(tsc)) {
  rmSync(new URL("lib", root), { recursive: true, force: true });
  const args = [tsc, "-p", "tsconfig.lib.json", "--noCheck"];
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
} else {
  console.error("Without the development dependencies, the importable API is not built. The commands work.");
}
