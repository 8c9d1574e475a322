import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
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
  expect(remote.git.run(["rev-list", "--count", "--all"])).toBe("2");
  await run(server, NOON + 3 * DAY, [quote({ time: NOON + 3 * DAY })]);
  expect([published(remote).length, remote.git.run(["rev-list", "--count", "main"])]).toEqual([4, "2"]);
});

test("shedding is refused where a snapshot arrived meanwhile", async () => {
  const remote = new LocalRemote(tempDir());
  const laptop = remote.clone("full");
  const plan = planShed(laptop);
  await run(remote.clone("runner"), NOON, [quote()]);
  expect(() => shed(laptop, plan)).toThrow("git push failed");
  expect(published(remote)).toEqual([quote()]);
});
