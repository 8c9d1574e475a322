import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { build } from "esbuild";
import { tsImport } from "tsx/esm/api";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { UNSENT_FOLDER } from "../../../collector/operate/repository.js";
import { ROOT } from "../../support/cli.js";

// It imports JSON in a way that Node alone refuses.
const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } = await tsImport(
  "@actions/workflow-parser",
  import.meta.url,
);

const read = (path) => readFileSync(join(ROOT, ".github", path), "utf8");

test.each(readdirSync(join(ROOT, ".github", "workflows")))(
  "%s is valid, sets its permissions, and puts no expression in a shell",
  async (name) => {
    const content = read(`workflows/${name}`);
    const { context, value } = parseWorkflow({ name, content }, new NoOperationTraceWriter());
    const template = await convertWorkflowTemplate(context, value);
    expect([...context.errors.getErrors(), ...(template.errors ?? [])]).toEqual([]);
    expect(validateWorkflow(content).errors).toEqual([]);
    const { permissions, jobs } = parse(content);
    expect(permissions).toBeDefined();
    expect(Object.values(jobs).flatMap((job) => job.steps.filter((step) => step.run?.includes("${{")))).toEqual([]);
  },
);

test.each(["setup", "publish"])("the shared action %s is valid", (name) => {
  expect(validateAction(read(`actions/${name}/action.yml`)).errors).toEqual([]);
});

test("the collector ticks several times a slot, early enough for a whole pass, and takes outside timers", () => {
  const { on, jobs } = parse(read("workflows/collect.yml"));
  const minutes = on.schedule[0].cron.split(" ")[0].split(",").map(Number);
  expect(minutes.length).toBeGreaterThanOrEqual(6);
  // A minute to set up, and 12 for the pass.
  for (const minute of minutes) expect(minute % 5 !== 0 && (minute % 30) + 13 < 30).toBe(true);
  expect(Object.keys(on)).toEqual(["schedule", "workflow_dispatch", "repository_dispatch", "push"]);
  expect(jobs.collect.permissions).toEqual({ contents: "write" });
  expect(jobs.site).toMatchObject({ needs: "collect", permissions: { contents: "read" } });
});

const collect = parse(read("workflows/collect.yml"));
const { Evaluator, Lexer, Parser, data } = await tsImport("@actions/expressions", import.meta.url);

/** An expression's value, by GitHub's own evaluator, in a run that was not cancelled. */
function evaluate(expression, context) {
  const { tokens } = new Lexer(expression.slice(3, -2).replace(/!cancelled\(\)|always\(\)/, "true")).lex();
  const tree = new Parser(tokens, Object.keys(context), []).parse();
  return new Evaluator(tree, JSON.parse(JSON.stringify(context), data.reviver)).evaluate().coerceString();
}
const holds = (condition, context) => evaluate(condition, context) === "true";

const [NOTHING, LOG, RATES] = [
  { pushed: "false", changed: "false" },
  { pushed: "true", changed: "false" },
  { pushed: "true", changed: "true" },
];

test.each([
  ["a tick with new rates", "schedule", {}, RATES, ["collect", "site"]],
  ["a tick that only logged a failure", "schedule", {}, LOG, ["collect"]],
  ["a tick in a whole slot", "schedule", {}, NOTHING, ["collect"]],
  ["a tick where a server collects", "schedule", {}, {}, ["collect"]],
  ["an outside timer in a whole slot", "workflow_dispatch", { rebuild: false }, NOTHING, ["collect"]],
  ["a run by hand in a whole slot", "workflow_dispatch", { rebuild: true }, NOTHING, ["collect", "commit", "site"]],
  ["a run by hand where a server collects", "workflow_dispatch", { rebuild: true }, {}, ["collect", "commit", "site"]],
  ["a run by hand that pushed", "workflow_dispatch", { rebuild: true }, LOG, ["collect", "site"]],
  ["a push", "push", {}, {}, ["site"]],
])("%s does what it should", (_, event_name, inputs, outputs, expected) => {
  const [steps, needs] = [{ tick: { outputs } }, { collect: { outputs } }];
  const context = { github: { event_name }, vars: {}, inputs, steps, needs };
  const { collect: job, site } = collect.jobs;
  const parts = { collect: job, commit: job.steps.find((step) => step.run?.includes("--new-commit")), site };
  expect(Object.keys(parts).filter((name) => holds(parts[name].if, context))).toEqual(expected);
  expect(collect.on.workflow_dispatch.inputs.rebuild.default).toBe(true);
});

test("the variable SCHEDULE chooses one of the two schedules", () => {
  const [full, light] = collect.on.schedule.map(({ cron }) => cron);
  const runsOn = (vars) =>
    [full, light].filter((schedule) =>
      holds(collect.jobs.collect.if, { github: { event_name: "schedule", event: { schedule } }, vars }),
    );
  expect([runsOn({}), runsOn({ SCHEDULE: "light" })]).toEqual([[full], [light]]);
});

test.each([
  ["cron", { SCHEDULE: "chain" }, { event_name: "schedule" }, {}, [true, true]],
  ["a run by hand", { SCHEDULE: "chain" }, { ref_name: "main" }, { rebuild: true }, [true, true]],
  ["a run by hand on another branch", { SCHEDULE: "chain" }, { ref_name: "trial" }, { rebuild: true }, [false, true]],
  ["a link's tick", { SCHEDULE: "chain" }, { ref_name: "main" }, { rebuild: false }, [false, true]],
  ["cron with SCHEDULE unset", {}, { event_name: "schedule" }, {}, [false, false]],
  ["cron beside a server", { SCHEDULE: "chain", COLLECTOR: "server" }, { event_name: "schedule" }, {}, [false, false]],
])("whether %s starts the chain, and whether a link then runs", (_, vars, github, inputs, expected) => {
  const jobs = [collect.jobs.chain, parse(read("workflows/chain.yml")).jobs.link];
  expect(jobs.map((job) => holds(job.if, { vars, github, inputs }))).toEqual(expected);
  expect(jobs.map((job) => job.permissions.actions)).toEqual(["write", "write"]);
});

test.each([
  ["an ordinary day", "false", "", { LEAN: "", WHOLE: "yes" }],
  ["the job that follows a timeout", "true", "", { LEAN: "yes", WHOLE: "" }],
  ["the rest of that day", "false", "true", { LEAN: "yes", WHOLE: "" }],
])("%s builds the right site, and only a whole one may time out", (_, lean, hit, expected) => {
  const { steps } = parse(read("actions/publish/action.yml")).runs;
  const step = (id) => steps.find((each) => each.id === id);
  const context = { inputs: { lean }, steps: { timeout: { outputs: { "cache-hit": hit } } } };
  const [LEAN, WHOLE] = [step("build").env.LEAN, step("deploy").env.WHOLE].map((text) => evaluate(text, context));
  expect({ LEAN, WHOLE }).toEqual(expected);
  expect(step("timeout").with).toMatchObject(steps.at(-1).with);
  expect(step("timeout").with.key).toContain("today.outputs.date");
  const after = (timed_out) => holds(collect.jobs.lean.if, { needs: { site: { outputs: { timed_out } } } });
  expect(["true", ""].map(after)).toEqual([true, false]);
});

test("a push of code, settings, a correction or rates rebuilds the site, and a push of a log does not", () => {
  const glob = (text) => new RegExp(`^${text.replace(/\*\*?/g, (stars) => (stars === "*" ? "[^/]*" : ".*"))}$`);
  const rebuilds = (path) => !collect.on.push["paths-ignore"].some((pattern) => glob(pattern).test(path));
  const day = "data/2026/2026-01-20";
  const wanted = [
    ...["src/index.md", "core/rates/derive.ts", "observablehq.config.ts", "package-lock.json"],
    ...["parallel-fx.config.json", "data/corrections/2026-01/any.csv", `${day}/1200-quotes-0123abcd.csv`],
  ];
  expect([...wanted, `${day}/1200-passes-0123abcd.csv`, "docs/method.md"].filter(rebuilds)).toEqual(wanted);
});

test("the folder that tick sets files aside in is restored before it, and saved even where it fails", () => {
  const { steps } = collect.jobs.collect;
  const at = steps.findIndex((step) => step.id === "tick");
  const path = `.git/${UNSENT_FOLDER}`;
  expect(steps[at - 1]).toMatchObject({ uses: expect.stringContaining("cache/restore"), with: { path } });
  expect(steps[at + 1]).toMatchObject({ if: expect.stringContaining("always()"), with: { path } });
  expect(steps[at + 1].with.key.startsWith(steps[at - 1].with["restore-keys"])).toBe(true);
});

test("each sparse checkout holds all that the commands and the site import, and all that the package ships", async () => {
  const code = ["bin", "collector", "src"].flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true })
      .filter((name) => /^[^.].*\.[jt]s$/.test(name))
      .map((name) => `${top}/${name}`),
  );
  const options = { absWorkingDir: ROOT, packages: "external", platform: "node", format: "esm", outdir: "unused" };
  const entryPoints = [...code, "observablehq.config.ts"];
  const { metafile } = await build({
    ...options,
    entryPoints,
    bundle: true,
    splitting: true,
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const imported = Object.keys(metafile.inputs);
  expect(imported).toContain("core/archive/sparse.ts");
  const opened = imported.flatMap((path) =>
    Array.from(readFileSync(join(ROOT, path), "utf8").matchAll(/packagePath\(["`]([^"`]+)/g), ([, name]) => name),
  );
  const shipped = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).files;
  const tops = new Set([".github", ...imported, ...opened, ...shipped].map((path) => path.split("/")[0]));
  // A cone has every file at the top. The archive fetches its own folders, and the others are made on the runner.
  const folders = readdirSync(ROOT, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && tops.has(entry.name))
    .map(({ name }) => name)
    .filter((name) => !["data", "lib", "node_modules"].includes(name));
  for (const { steps } of ["collect", "chain", "doctor", "release"].flatMap((name) =>
    Object.values(parse(read(`workflows/${name}.yml`)).jobs),
  )) {
    expect(steps[0].with["sparse-checkout"].trim().split("\n").sort()).toEqual(folders.sort());
  }
});

test("the workflows run on a Node that is maintained, and CI also on the oldest that the package supports", () => {
  const { "node-version": used } = parse(read("actions/setup/action.yml")).runs.steps[0].with;
  const oldest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).engines.node.replace(">=", "");
  expect(used).toBeGreaterThanOrEqual(24);
  expect(parse(read("workflows/ci.yml")).jobs.check.strategy.matrix.node).toEqual(
    expect.arrayContaining([oldest, String(used)]),
  );
});
