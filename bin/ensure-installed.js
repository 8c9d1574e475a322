// Lets `npm start` and `npm test` run on a fresh clone: installs the dependencies unless they are already current.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const packagesOf = (lockfile) => JSON.parse(readFileSync(new URL(lockfile, root), "utf8")).packages;

function isCurrent() {
  try {
    const installed = packagesOf("node_modules/.package-lock.json");
    return Object.entries(packagesOf("package-lock.json")).every(
      ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
    );
  } catch {
    return false;
  }
}

if (!isCurrent()) {
  console.error("Installing dependencies…");
  // npm is a batch file on Windows, which only a shell can start.
  const shell = process.platform === "win32";
  process.exitCode =
    spawnSync("npm", ["ci", "--include=dev"], { cwd: root, shell, stdio: ["ignore", 2, 2] }).status ?? 1;
}
