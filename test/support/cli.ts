import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterFile } from "./cleanup.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin", "parallel-fx.js");

/** An empty folder that is removed after the test file. */
export function tempDir() {
  const folder = mkdtempSync(join(tmpdir(), "parallel-fx-test-"));
  afterFile(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a program. `done` gives its exit code and output; `until` waits for a pattern in either stream. */
export function launch(program, args, { cwd = tempDir(), env = {}, detached = false } = {}) {
  const child = spawn(program, args, { cwd, detached, env: { ...process.env, ...env }, stdio: "pipe" });
  child.stdin.end();
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output }));
  });
  const until = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (match) resolve(match);
      };
      child.stdout.on("data", look);
      child.stderr.on("data", look);
      look();
      done.then(() => reject(new Error(`ended without ${pattern}:\n${output.stdout}${output.stderr}`)));
    });
  return { child, done, until };
}

/** Starts the real command line, in an empty folder unless told another. */
export const startCli = (args, options) => launch(process.execPath, [BIN, ...args], options);

/** Runs the real command line to its end: `{ code, stdout, stderr }`. */
export const cli = (args, options) => startCli(args, options).done;
