import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { LocalRemote } from "../../../bench/week.js";
import { GitHub } from "../../../collector/operate/github.js";
import { identity } from "../../../collector/operate/repository.js";
import { Draft } from "../../../collector/release/draft.js";
import { releaseInFolder, releaseOnGitHub } from "../../../collector/release/earlier.js";
import { publishRelease } from "../../../collector/release/publish.js";
import { append } from "../../../core/archive/append.js";
import { Archive } from "../../../core/archive/archive.js";
import { mergeBatches } from "../../../core/archive/stored-tables.js";
import { cli, tempDir } from "../../support/cli.js";
import { fakeGitHub } from "../../support/github.js";
import { contents, release } from "../../support/releases.js";
import { dayRows, exported, SOMEBODY, withdrawDay } from "../../support/research.js";
import { archiveOf, at, official, quote } from "../../support/rows.js";

const DAYS = ["2024-06-01", "2024-12-31", "2025-01-01", "2025-06-01", "2026-01-20", "2026-02-20"];
const through = "2026-02-28";

/** Three years, in which EGP has only the first. */
const threeYears = () =>
  archiveOf(
    mergeBatches([
      ...DAYS.map((day) => dayRows(day)),
      { quotes: [quote({ time: at("2024-06-01T12:00Z"), currency: "EGP" })] },
    ]),
  );

const archive = await threeYears();
const january = await release(archive, { through: "2026-01-31" });
const cold = await release(archive, { through });
const published = await release(archive, { through, publisher: SOMEBODY });
const earlier = [releaseInFolder(january.version, january.out)];

test("closed years are taken from the last release, and the bytes are those of a cold build", async () => {
  const warm = await release(archive, { through, earlier });
  expect([cold.derived, warm.derived]).toEqual([["2024", "2025", "2026"], ["2026"]]);
  expect(warm.files).toEqual(cold.files);
  expect(warm.version).toEqual(cold.version);
});

test("a CSV that was joined from three years is one gzip member, and holds the export", async () => {
  const bytes = cold.files["rates-BOB.csv.gz"];
  const expected = await exported(archive, { currencies: ["BOB"] });
  expect(gunzipSync(bytes)).toEqual(expected);
  expect(bytes.readUInt32LE(bytes.length - 4)).toBe(expected.length);
});

test.each([
  ["a withdrawal", (changed) => withdrawDay(changed, "2024-06-01", { currencies: ["EGP"] }, "Junk."), ["2024", "2026"]],
  ["late ads", (changed) => append(changed, [dayRows("2025-07-01")]), ["2025", "2026"]],
  [
    "ads that the next year looks back to",
    (changed) => append(changed, [dayRows("2024-12-30")]),
    ["2024", "2025", "2026"],
  ],
  [
    "an official rate that the year before looks ahead to",
    (changed) => append(changed, [{ official: [official({ date: "2026-01-02" })] }]),
    ["2025", "2026"],
  ],
  [
    "a revised official rate",
    (changed) =>
      append(changed, [
        {
          official: [official({ date: "2025-06-01", rate: 7, origin: "import", fetched_at: at("2026-02-10T00:00Z") })],
        },
      ]),
    ["2025", "2026"],
  ],
])("after %s, only the years that it bears on are derived", async (_, change, years) => {
  const changed = await threeYears();
  await change(changed);
  const warm = await release(changed, { through, earlier });
  expect(warm.derived).toEqual(years);
  expect(warm.files).toEqual((await release(changed, { through })).files);
});

test.each(["years.json", "rates-2024.parquet", "daily.csv.gz"])(
  "a damaged or lost %s costs only time",
  async (name) => {
    const out = tempDir();
    cpSync(january.out, out, { recursive: true });
    for (const spoil of [() => writeFileSync(join(out, name), "damaged"), () => rmSync(join(out, name))]) {
      spoil();
      const warm = await release(archive, { through, earlier: [releaseInFolder(january.version, out)] });
      expect(warm.notes.at(-1)).toContain(`${name} of version 2026-01-31 cannot be reused`);
      expect(warm.files).toEqual(cold.files);
    }
  },
);

test("on GitHub, the closed years pass through the disk a file at a time, and a sparse checkout never fetches them", async () => {
  const { origin, state } = await fakeGitHub();
  const github = new GitHub({ repository: "example/rates", token: "made-up", origin, wait: async () => {} });
  const first = await release(archive, { through: "2026-01-31", publisher: SOMEBODY });
  await publishRelease(github, { version: first.version, folder: first.out, publisher: SOMEBODY, tree: [] });

  const { root } = await threeYears();
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...args], { cwd: root });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "all"],
    ["sparse-checkout", "set", "0000"],
  ])
    git(...args);
  const draft = new Draft(github, through);
  const seen = [];
  const onFile = async (file, path) => {
    seen.push(...readdirSync(join(path, "..")).filter((name) => name !== file.name && /202[45]|earlier/.test(name)));
    await draft.upload(file, path);
    rmSync(path);
  };
  const options = { through, publisher: SOMEBODY, onFile, earlier: [releaseOnGitHub(first.version, github)] };
  const { version, out, derived, files } = await release(new Archive(root), options);
  await publishRelease(github, { version, folder: out, publisher: SOMEBODY, tree: [] }, draft);

  expect([derived, seen]).toEqual([["2026"], []]);
  expect(["2024", "2025", "2026"].filter((year) => existsSync(join(root, year)))).toEqual(["2026"]);
  expect(Object.keys(files).filter((name) => /\.(gz|parquet)$/.test(name))).toEqual([]);
  const assets = Object.fromEntries(state.releases[1].assets.map(({ name, id }) => [name, state.bodies[id]]));
  expect(assets).toEqual(published.files);
});

test("a cold build on a runner holds one year at a time, in the folder, the checkout and git's store", async () => {
  const remote = new LocalRemote(tempDir());
  const desk = remote.clone("full");
  cpSync(archive.root, join(desk.folder, "archive"), { recursive: true });
  desk.run(["add", "."]);
  desk.run(["commit", "--quiet", "--message", "Three years"], { env: identity(desk) });
  desk.run(["push", "--quiet"]);
  const runner = remote.clone("runner");
  const root = join(runner.folder, "archive");
  const { origin, state } = await fakeGitHub();
  const github = new GitHub({ repository: "example/rates", token: "made-up", origin, wait: async () => {} });
  const draft = new Draft(github, through);
  const waiting = [];
  const onFile = async (file, path) => {
    const segments = readdirSync(join(path, "..")).filter((name) => /\.gz\.\d{4}$|\.part$/.test(name));
    if (file.name.endsWith("-2026.parquet")) expect(segments.filter((name) => /202[45]/.test(name))).toEqual([]);
    waiting.push(segments.filter((name) => name.endsWith("2025")).length * Number(file.name.endsWith(".gz")));
    await draft.upload(file, path);
    rmSync(path);
  };
  const { version, out } = await release(new Archive(root), { through, publisher: SOMEBODY, onFile, spillTo: draft });
  await publishRelease(github, { version, folder: out, publisher: SOMEBODY, tree: [] }, draft);

  const assets = Object.fromEntries(state.releases[0].assets.map(({ name, id }) => [name, state.bodies[id]]));
  expect(assets).toEqual(published.files);
  expect(Math.max(...waiting)).toBeLessThan(Object.keys(JSON.parse(assets["years.json"])[2025].csv).length - 2);
  expect(["2024", "2025", "2026"].filter((year) => existsSync(join(root, year)))).toEqual(["2026"]);
  const missing = runner.lines(["rev-list", "--objects", "--missing=print", "HEAD"]).filter((line) => line[0] === "?");
  const quotes = desk.lines(["ls-tree", "-r", "HEAD"]).filter((line) => /archive\/202[45]\/.*quotes/.test(line));
  expect(missing).toEqual(expect.arrayContaining(quotes.map((line) => `?${line.split(/\s/)[2]}`)));
  expect([quotes.length > 0, runner.run(["status", "--porcelain"])]).toEqual([true, ""]);

  // The release is published now, so nothing can be spilled in it, and the days are fetched once more.
  const again = await release(new Archive(root), { through, publisher: SOMEBODY, spillTo: new Draft(github, through) });
  expect(again.files).toEqual(published.files);
});

test("--remember does the same for releases in folders", async () => {
  const cwd = tempDir();
  const run = (day) =>
    cli(["release", "--data", archive.root, "--through", day, "--out", day, "--remember", "last.json"], {
      cwd,
      env: { GITHUB_REPOSITORY: "" },
    });
  await run("2026-01-31");
  expect((await run(through)).stderr).toContain("taking 2024, 2025 from version 2026-01-31");
  expect(contents(join(cwd, through))).toEqual(cold.files);
});
