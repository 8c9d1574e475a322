import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withNewFolder } from "../../../collector/release/folder.js";
import { scratchName } from "../../../core/scratch.js";
import { tempDir } from "../../support/cli.js";

test.each(["release", "."])(
  "what a killed release left goes with the next into %s, and a running one's stays",
  async (out) => {
    const parent = tempDir();
    const running = `.partial-release-${scratchName()}`;
    const killed = running.replace(`-${process.pid}-`, `-${spawnSync("git", ["--version"]).pid}-`);
    for (const name of [running, killed]) mkdirSync(join(parent, name, "files"), { recursive: true });
    await withNewFolder(join(parent, out), async (folder) => writeFileSync(join(folder, "README.md"), ""));
    expect(readdirSync(parent).sort()).toEqual([running, out === "." ? "README.md" : out]);
  },
);
