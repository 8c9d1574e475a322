import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { GitHub } from "../../../collector/operate/github.js";
import { buildRelease } from "../../../collector/release/build.js";
import { committedTree } from "../../../collector/release/checkout.js";
import { checkLimits } from "../../../collector/release/draft.js";
import { whyNothingIsDue } from "../../../collector/release/due.js";
import { publishRelease } from "../../../collector/release/publish.js";
import { zenodoNotes, zenodoRecord } from "../../../collector/release/zenodo.js";
import { licenceOf, resolvePublisher } from "../../../core/export/metadata/publisher.js";
import { parseVersions } from "../../../core/export/metadata/versions.js";
import { parseSettings } from "../../../core/settings.js";
import { cli, launch, ROOT, tempDir } from "../../support/cli.js";
import { fakeGitHub } from "../../support/github.js";
import { NOW, SOMEBODY, sampleRows } from "../../support/research.js";
import { archiveOf } from "../../support/rows.js";

const archive = await archiveOf(sampleRows());

const tree = [".github", "CITATION.cff", "data"].map((path) => ({ path, sha: `sha of ${path}` }));

async function built(through, publisher = SOMEBODY) {
  const folder = tempDir();
  const options = { through, revision: 0, out: folder, publisher, published: [], now: NOW };
  return { version: await buildRelease(archive, options), folder, publisher, tree };
}

const [first, second] = [await built("2025-12-31"), await built("2026-01-01")];

const publish = ({ origin }, publication, token = "made-up") =>
  publishRelease(new GitHub({ repository: "example/rates", token, origin, wait: async () => {} }), publication);

function expectPublished({ state, index }, { version }) {
  expect(state.releases).toMatchObject([{ tag_name: "data-2025-12-31", draft: false }]);
  const assets = state.releases[0].assets.map(({ name, digest }) => [name, digest]);
  expect(assets).toEqual(version.files.map(({ name, sha256 }) => [name, `sha256:${sha256}`]));
  expect(parseVersions(index(), "index")).toEqual([version]);
}

test("a version is tagged without history, filled as a draft, published and listed", async () => {
  const github = await fakeGitHub();
  expect(await publish(github, first)).toBe("published");
  expectPublished(github, first);
  const { log, objects, refs } = github.state;
  expect(log.indexOf("PATCH releases/1")).toBeGreaterThan(log.lastIndexOf("POST releases/1/assets"));
  const commit = objects[refs["tags/data-2025-12-31"]];
  expect(commit.parents).toEqual([]);
  const entries = objects[commit.tree].tree;
  expect(entries.map(({ path }) => path)).toEqual(["data", ".zenodo.json", "CITATION.cff", "2025-12-31.SHA256SUMS"]);
  const zenodo = JSON.parse(entries.find(({ path }) => path === ".zenodo.json").content);
  expect(zenodo).toMatchObject({ upload_type: "dataset", version: "2025-12-31", license: "cc-by-4.0" });
  await publish(github, second);
  expect(parseVersions(github.index(), "index")).toEqual([second.version, first.version]);
});

test("a published version is never written to again", async () => {
  const github = await fakeGitHub();
  await publish(github, first);
  github.state.log.length = 0;
  expect(await publish(github, first)).toBe("unchanged");
  const other = { ...second, version: { ...second.version, version: first.version.version } };
  await expect(publish(github, other)).rejects.toThrow(/never overwritten.*--revision 1/);
  expect(github.state.log.filter((line) => !line.startsWith("GET"))).toEqual([]);
});

test("a release that GitHub publishes under another tag is reported, and not listed", async () => {
  const github = await fakeGitHub((line) => {
    if (line === "PATCH releases/1") github.state.releases[0].tag_name = "untagged-1";
  });
  await expect(publish(github, first)).rejects.toThrow('data-2025-12-31 was published as "untagged-1"');
  expect(github.state.index).toBeNull();
});

const STEPS = [
  "POST git/commits",
  "POST git/refs",
  "POST releases/1/assets",
  "PATCH releases/1",
  "PUT contents/releases.json",
];

function failOnce(step, status) {
  let failed = false;
  return (line) => {
    if (line !== step || failed) return undefined;
    failed = true;
    return status;
  };
}

test.each(STEPS)("a 502 after %s is retried", async (step) => {
  const github = await fakeGitHub(failOnce(step, 502));
  await publish(github, first);
  expectPublished(github, first);
});

test.each([...STEPS, "POST releases"])("a run that died after %s is finished by the next", async (step) => {
  const github = await fakeGitHub(failOnce(step, 400));
  await expect(publish(github, first)).rejects.toThrow(/GitHub answered 400/);
  await publish(github, first);
  expectPublished(github, first);
});

test("a refused token is not tried again", async () => {
  const github = await fakeGitHub();
  await expect(publish(github, first, "wrong")).rejects.toThrow(/401/);
  expect(github.state.log).toHaveLength(1);
});

test("GitHub's limits are checked first", () => {
  expect(() => checkLimits([{ name: "a", bytes: 2 ** 31 }])).toThrow(/2 GiB/);
  expect(() => checkLimits(Array(1001).fill({ name: "a", bytes: 1 }))).toThrow(/1001 files/);
});

test.each([
  ["CC-BY-4.0", "Example Institute", "cc-by-4.0", "Example Institute", 0],
  ["ODbL-1.0", "One, Two, Three", "odbl-1.0", "One, Two, Three", 0],
  ["CDLA-Permissive-2.0", "Example, Inc.", "other-open", "Example Inc.", 2],
  ["CC-BY-NC-SA-3.0-IGO", null, "other-nc", "The parallel-fx project", 1],
])("Zenodo gets a record that it takes for %s by %s", (id, name, license, creator, notes) => {
  const publisher = { ...SOMEBODY, name, licence: licenceOf(id) };
  const description = expect.stringContaining(publisher.licence.name);
  expect(zenodoRecord(publisher, "2026-01-31")).toMatchObject({ license, creators: [{ name: creator }], description });
  expect(zenodoNotes(publisher)).toHaveLength(notes);
});

test("the monthly run has nothing to do where its version is listed, or no ad has come since the last", async () => {
  const published = [(await built("2026-01-31")).version];
  const why = (through, revision = 0) =>
    whyNothingIsDue(archive, { through, revision, publisher: SOMEBODY, published });
  expect(why("2026-01-31")).toMatch(/already published/);
  expect(why("2026-02-28")).toMatch(/No ad was collected/);
  expect([why("2026-01-31", 1), why("2025-12-31")]).toEqual([undefined, undefined]);
});

function commitAll(cwd) {
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...args], { cwd });
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "all");
  return git;
}

test("only a committed archive can be tagged", () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, "a"), "1");
  const sha = String(commitAll(cwd)("hash-object", "a")).trim();
  expect(committedTree(".", cwd)).toEqual([{ mode: "100644", type: "blob", sha, path: "a" }]);
  writeFileSync(join(cwd, "b"), "2");
  expect(() => committedTree(".", cwd)).toThrow(/committed and pushed, but found: b/);
});

test("--publish without a token is wrong usage", async () => {
  const args = ["release", "--data", archive.root, "--through", "2026-01-01", "--out", "out", "--publish"];
  expect(await cli(args, { env: { GITHUB_TOKEN: "" } })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/GITHUB_TOKEN/),
  });
});

test("the workflow asks only to write contents, and its command runs in a fork with no data", async () => {
  const { permissions, jobs } = parse(readFileSync(join(ROOT, ".github/workflows/release.yml"), "utf8"));
  expect([permissions, jobs.release.permissions]).toEqual([{}, { contents: "write" }]);
  const { run } = jobs.release.steps.at(-1);
  expect(run).not.toMatch(/\$\{\{/);
  const env = {
    THROUGH: "last-month",
    REVISION: "0",
    CHANGES: "",
    RUNNER_TEMP: tempDir(),
    GITHUB_TOKEN: "",
    GITHUB_ACTIONS: "true",
    ROOT,
  };
  const { code, stderr } = await launch("sh", ["-c", run.replace("bin/", '"$ROOT"/bin/')], { env }).done;
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^::notice::.*nothing to publish/)]);
});

test("--publish, run in a checkout, lists a release that was published but not listed", async () => {
  const github = await fakeGitHub();
  const cwd = tempDir();
  cpSync(archive.root, join(cwd, "data"), { recursive: true });
  commitAll(cwd);
  // A release that is already there takes one write, where a new one would be paced for half a minute.
  const env = { GITHUB_TOKEN: "made-up", GITHUB_REPOSITORY: "example/rates", PARALLEL_FX_ORIGIN: github.origin };
  const publisher = resolvePublisher(parseSettings({}), { env });
  const publication = await built("2025-12-31", publisher);
  await publish(github, publication);
  github.state.index = null;
  const run = await cli(["release", "--through", "2025-12-31", "--out", "out", "--publish"], { cwd, env });
  expect(run).toMatchObject({ code: 0, stdout: expect.stringMatching(/Already published at .*data-2025-12-31/) });
  expectPublished(github, publication);
});
