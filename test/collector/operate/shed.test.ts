import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
import { identity } from "../../../collector/operate/repository.js";
import { planShed, shed } from "../../../collector/operate/shed.js";
import { DAY } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { quote } from "../../support/rows.js";
import { NOON } from "../../support/upstream.js";
import { published, run } from "./support.js";

test("shedding history keeps every row and each tag's files, and a server's old clone carries on", async () => {
  const remote = new LocalRemote(tempDir());
  const server = remote.clone("full");
  for (const day of [0, 1, 2]) await run(server, NOON + day * DAY, [quote({ time: NOON + day * DAY })]);
  server.run(["push", "--quiet", "origin", "HEAD~1:refs/tags/2026-01-20"]);
  const state = () => [published(remote), remote.git.run(["rev-parse", "main^{tree}", "2026-01-20^{tree}"])];
  const before = state();
  const laptop = remote.clone("full");
  shed(laptop, planShed(laptop));
  expect(state()).toEqual(before);
  expect(remote.git.run(["rev-list", "--count", "--all"])).toBe("3");
  await run(server, NOON + 3 * DAY, [quote({ time: NOON + 3 * DAY })]);
  expect([published(remote).length, remote.git.run(["rev-list", "--count", "main"])]).toEqual([4, "3"]);
});

test("shedding is refused where a snapshot arrived meanwhile", async () => {
  const remote = new LocalRemote(tempDir());
  await run(remote.clone("runner"), NOON, [quote()]);
  const laptop = remote.clone("full");
  const plan = planShed(laptop);
  await run(remote.clone("runner"), NOON, [quote({ currency: "ARS" })]);
  expect(() => shed(laptop, plan)).toThrow("git push failed");
  expect(published(remote)).toHaveLength(2);
});

function edit(git, file, text, subject) {
  writeFileSync(join(git.folder, file), text);
  git.run(["add", "."]);
  git.run(["commit", "--message", subject], { env: identity(git) });
}

const pull = (git, from) => git.run(["pull", "--no-rebase", "--no-edit", from, "main"], { env: identity(git) });

test.each([false, true])(
  "a fork merges from its upstream after shedding, where that has data too: %s",
  async (hasData) => {
    const fork = new LocalRemote(tempDir());
    const [upstream, laptop] = [fork.clone("full"), fork.clone("full")];
    const collect = (day) => run(fork.clone("runner"), NOON + day * DAY, [quote({ time: NOON + day * DAY })]);
    if (hasData) edit(upstream, "archive/notes.txt", "", "Add data upstream");
    edit(upstream, "adapter.ts", "first", "Add an adapter");
    edit(upstream, "archive/README.md", "Words", "Describe the archive");
    upstream.run(["tag", "v1"]);
    await collect(0);
    pull(laptop, "origin");
    pull(laptop, upstream.folder);
    edit(laptop, "settings.json", "{}", "Choose settings");
    await collect(1);
    pull(laptop, "origin");
    laptop.run(["fetch", "--tags", upstream.folder, ...(hasData ? ["main:refs/remotes/upstream/main"] : [])]);
    laptop.run(["push", "--tags", "origin", "main"]);
    const before = fork.git.run(["rev-parse", "main^{tree}", "v1"]);

    shed(laptop, planShed(laptop));
    expect(fork.git.run(["rev-parse", "main^{tree}", "v1"])).toBe(before);
    const subjects = (git) => git.lines(["log", "--format=%s", "main"]);
    expect(subjects(fork.git)).toEqual(["Shed the history of the data", "Choose settings", ...subjects(upstream)]);
    expect(fork.git.lines(["show", "--format=", "--name-only", "main~"])).toEqual(["settings.json"]);
    expect(fork.git.run(["rev-list", "--objects", "--all"])).not.toContain("2026-01-20/1200-quotes");

    edit(upstream, "adapter.ts", "mended", "Mend the adapter");
    pull(laptop, upstream.folder);
    laptop.run(["push", "origin", "main"]);
    await collect(2);
    pull(laptop, "origin");
    // The next year's shedding must keep that merge, which has a parent on each side.
    shed(laptop, planShed(laptop));
    edit(upstream, "adapter.ts", "mended again", "Mend it again");
    pull(laptop, upstream.folder);
    expect([readFileSync(join(laptop.folder, "adapter.ts"), "utf8"), published(fork).length]).toEqual([
      "mended again",
      3,
    ]);
  },
);
