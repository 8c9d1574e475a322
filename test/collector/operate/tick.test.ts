import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LocalRemote, simulateRuns } from "../../../bench/week.js";
import { identity } from "../../../collector/operate/repository.js";
import { Archive } from "../../../core/archive/archive.js";
import { dayPath } from "../../../core/archive/layout.js";
import { DAY, SLOT } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { quote } from "../../support/rows.js";
import { NOON, ratesOf } from "../../support/upstream.js";
import { DEPLOY, dataOf, published, refusePushes, run } from "./support.js";

test("dropped, late, doubled and overlapping runs across midnight leave one record a slot", {
  timeout: 300_000,
}, async () => {
  const { faults, overlaps, gaps } = await simulateRuns(tempDir(), NOON + 18 * SLOT, 12);
  expect(faults).toEqual([]);
  expect(Math.min(overlaps, gaps)).toBeGreaterThan(0);
});

test("a rejected push keeps both sides' rows, even where the other side has sealed the day", async () => {
  const remote = new LocalRemote(tempDir());
  const [late, midnight] = [NOON + 23 * SLOT, NOON + 24 * SLOT];
  const theirs = [quote({ bid_prices: [1] }), quote({ time: midnight })];
  const result = await run(remote.clone("runner"), late + 28 * 60_000, [quote(), quote({ currency: "ARS" })], () =>
    run(remote.clone("runner"), midnight, theirs),
  );
  expect(result).toEqual(DEPLOY);
  expect(published(remote)).toEqual([quote({ currency: "ARS" }), ...theirs]);
});

test("a tick with nothing new pushes nothing", async () => {
  const remote = new LocalRemote(tempDir());
  await run(remote.clone("runner"), NOON, [quote()]);
  expect(await run(remote.clone("runner"), NOON, [quote()])).toEqual({ ...DEPLOY, pushed: false, changed: false });
});

test("a runner's checkout fetches only the days that it uses, and reads the others on demand", async () => {
  const remote = new LocalRemote(tempDir());
  await run(remote.clone("full"), NOON, [quote({ time: NOON - 30 * DAY }), quote()]);
  const runner = remote.clone("runner");
  await run(runner, NOON + SLOT, [quote({ time: NOON + SLOT })]);
  expect(existsSync(dayPath(dataOf(runner), "2025-12-21"))).toBe(false);
  expect(ratesOf(new Archive(dataOf(runner)))).toHaveLength(3);
});

test("rows that could not be pushed go with the next tick", async () => {
  const remote = new LocalRemote(tempDir());
  const accept = refusePushes(remote);
  const server = remote.clone("full");
  expect((await run(server, NOON, [quote()])).problems).toEqual([expect.stringContaining("kept here, unpushed")]);
  accept();
  await run(remote.clone("runner"), NOON, [quote({ currency: "ARS" })]);
  await run(server, NOON + SLOT, [quote({ time: NOON + SLOT })]);
  expect(published(remote)).toHaveLength(3);
});

test("a failed pass is reported, and what it stored is still pushed", async () => {
  const remote = new LocalRemote(tempDir());
  const result = await run(remote.clone("runner"), NOON, [quote()], () => Promise.reject(new Error("broke")));
  expect([result, published(remote)]).toEqual([{ ...DEPLOY, problems: ["broke"] }, [quote()]]);
});

test("a maintainer's unpushed commit is never thrown away", async () => {
  const remote = new LocalRemote(tempDir());
  const laptop = remote.clone("full");
  writeFileSync(join(laptop.folder, "notes.txt"), "mine");
  laptop.run(["add", "."]);
  laptop.run(["commit", "-m", "Notes"], { env: identity(laptop) });
  await run(remote.clone("runner"), NOON, [quote()]);
  expect((await run(laptop, NOON, [quote({ currency: "ARS" })])).problems).toEqual([
    expect.stringContaining("notes.txt"),
  ]);
  expect(readFileSync(join(laptop.folder, "notes.txt"), "utf8")).toBe("mine");
});
