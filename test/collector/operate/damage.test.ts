import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
import { identity } from "../../../collector/operate/repository.js";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { dayPath } from "../../../core/archive/layout.js";
import { seal } from "../../../core/archive/seal.js";
import { DAY, dayOf, SLOT } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { quote } from "../../support/rows.js";
import { NOON } from "../../support/upstream.js";
import { DEPLOY, dataOf, published, run } from "./support.js";

const OLD = NOON - 40 * DAY;
const STORED = [OLD, NOON - SLOT, NOON].map((time) => quote({ time }));

/** A server that has pushed a sealed day, 40 days old, and two slots of today. */
async function started() {
  const remote = new LocalRemote(tempDir());
  const server = remote.clone("full");
  await run(server, NOON, STORED);
  return { remote, server };
}

const folderOf = (git, time) => dayPath(dataOf(git), dayOf(time));
const fileOf = (git, time) => join(folderOf(git, time), new Archive(dataOf(git)).files(dayOf(time))[0].name);

test("whatever is deleted or overwritten is restored and named, and only the new slot is pushed", async () => {
  const { remote, server } = await started();
  const [open, sealed] = [fileOf(server, NOON), fileOf(server, OLD)];
  const removeWithGit = () => server.run(["rm", "--quiet", sealed]);
  const mishaps = [
    [open, () => rmSync(open)],
    [sealed, () => rmSync(dirname(sealed), { recursive: true })],
    [sealed, () => writeFileSync(sealed, "")],
    [sealed, removeWithGit],
    [sealed, () => [removeWithGit(), server.run(["commit", "-m", "Oops"], { env: identity(server) })]],
  ];
  const added = mishaps.map((_, i) => quote({ time: NOON + (i + 1) * SLOT }));
  for (const [i, [path, happen]] of mishaps.entries()) {
    // Before the tick, or during its pass.
    if (i % 2 === 0) happen();
    const result = await run(server, added[i].time, [added[i]], i % 2 === 0 ? undefined : happen);
    expect(result).toEqual({ ...DEPLOY, problems: [expect.stringMatching(/^Restored from git/)] });
    expect(result.problems[0]).toContain(path.slice(server.folder.length + 1));
  }
  expect(published(remote)).toEqual([...STORED, ...added]);
});

test.each([false, true])("a seal by hand is pushed whole, where a file was lost before it: %s", async (lost) => {
  const { remote, server } = await started();
  if (lost) rmSync(fileOf(server, NOON));
  await seal(new Archive(dataOf(server)), NOON + DAY);
  const { problems } = await run(server, NOON + DAY, []);
  expect([problems.length, published(remote)]).toEqual([Number(lost), STORED]);
  expect(remote.git.run(["ls-tree", "-r", "main"])).not.toContain(".csv");
});

function leaveLocks(git, names, age) {
  for (const path of names.map((name) => join(git.folder, ".git", `${name}.lock`))) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "");
    utimesSync(path, new Date(Date.now() - age), new Date(Date.now() - age));
  }
}

test("after a killed commit, its locks are cleared and its staged rows are pushed and deployed", async () => {
  const { remote, server } = await started();
  const staged = quote({ time: NOON + SLOT });
  await append(new Archive(dataOf(server)), [{ quotes: [staged] }]);
  server.run(["add", "."]);
  leaveLocks(server, ["index", "HEAD", "refs/heads/main", "refs/remotes/origin/main"], DAY);
  expect(await run(server, NOON + SLOT, [])).toEqual(DEPLOY);
  expect(published(remote)).toEqual([...STORED, staged]);
});

test("while git cannot work, each slot is still collected, and goes out once it can", async () => {
  const { remote, server } = await started();
  const added = [1, 2, 3].map((slots) => quote({ time: NOON + slots * SLOT }));
  const problemsOf = async (row) =>
    (await run(server, row.time, [row], undefined, { signal: AbortSignal.abort() })).problems;
  leaveLocks(server, ["index"], 0);
  for (const row of added.slice(0, 2)) expect(await problemsOf(row)).toEqual([expect.stringContaining("index.lock")]);
  leaveLocks(server, ["index"], DAY);
  writeFileSync(join(server.folder, ".git", "HEAD"), "");
  expect(await problemsOf(added[2])).toEqual([expect.stringContaining("unpushed")]);
  writeFileSync(join(server.folder, ".git", "HEAD"), "ref: refs/heads/main\n");
  expect(await run(server, NOON + 3 * SLOT, [])).toMatchObject({ changed: true, problems: [] });
  expect(published(remote)).toEqual([...STORED, ...added]);
});
