import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const BASE = ["core", "core/methods", "core/currencies", "core/tables"];
const CORE = [...BASE, "core/archive", "core/rates", "core/accuracy", "core/answers", "core/export", "core/client"];
const WORK = ["collector/sources", "collector/collect"];

/** What each folder may import, beside itself. `core` stands for the files at its top. Nothing imports `cli`. */
const ALLOWED = {
  "core/methods": [],
  core: ["core/methods", "core/currencies"],
  "core/currencies": ["core", "core/methods"],
  "core/tables": BASE,
  "core/archive": BASE,
  "core/rates": [...BASE, "core/archive", "core/answers"],
  "core/accuracy": [...BASE, "core/archive", "core/rates", "core/answers"],
  "core/answers": CORE,
  "core/export": [...BASE, "core/archive", "core/rates", "core/accuracy", "core/answers"],
  "core/client": CORE,
  "core/index.ts": CORE,
  "collector/sources": BASE,
  "collector/collect": [...CORE, "collector/sources"],
  "collector/read": [...CORE, "collector/sources"],
  "collector/import": [...CORE, "collector/sources", "collector/read"],
  "collector/calculators": [...CORE, "collector/sources", "collector/read"],
  "collector/release": [...CORE, "collector/sources"],
  "collector/operate": [...CORE, ...WORK, "collector/release"],
  "collector/replay": [...CORE, ...WORK],
  "collector/cli": [
    ...CORE,
    ...WORK,
    ...["read", "import", "calculators", "release", "operate", "replay"].map((name) => `collector/${name}`),
  ],
  src: CORE,
};

/** The command line may start a build or serve one. Nothing else outside the site knows of it. */
const startsBuild = (from, to) => from.startsWith("collector/cli/") && to.startsWith("src/build/");

function folderOf(path) {
  const [top, next, ...rest] = path.split("/");
  return top !== "src" && (rest.length > 0 || next === "index.ts") ? `${top}/${next}` : top;
}

const sources = ["core", "collector", "src"].flatMap((top) =>
  readdirSync(posix.join(ROOT, top), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.startsWith("."))
    .map((name) => {
      const path = posix.join(top, name.replaceAll("\\", "/"));
      const text = readFileSync(posix.join(ROOT, path), "utf8");
      const imports = [...text.matchAll(/^(?:import|export|\})[^"\n]*from "([^"]+)"|\bimport[ (]"([^"]+)"/gm)];
      return { path, text, imports: imports.map((match) => match[1] ?? match[2]) };
    }),
);

test("imports run in one direction", () => {
  const edges = sources.flatMap(({ path, imports }) =>
    imports.filter((name) => name.startsWith(".")).map((name) => [path, posix.join(posix.dirname(path), name)]),
  );
  expect(edges.length).toBeGreaterThan(500);
  const allowed = (from, to) => [folderOf(from), ...ALLOWED[folderOf(from)]].includes(folderOf(to));
  expect(edges.filter(([from, to]) => !allowed(from, to) && !startsBuild(from, to))).toEqual([]);
});

test("the methods do no I/O and read no clock", () => {
  for (const { path, text, imports } of sources.filter(({ path }) => folderOf(path) === "core/methods")) {
    expect(
      imports.filter((name) => !name.startsWith("./") && name !== "node:crypto"),
      path,
    ).toEqual([]);
    expect(text, path).not.toMatch(/Date\.now|new Date\(\)|Math\.random|process\./);
  }
});

test("the product imports only its production dependencies", () => {
  const { dependencies } = JSON.parse(readFileSync(posix.join(ROOT, "package.json"), "utf8"));
  const packages = sources
    .flatMap(({ imports }) => imports.filter((name) => !/^(\.|node:)/.test(name)))
    .map((name) => name.match(/^(@[^/]+\/)?[^/]+/)[0]);
  expect([...new Set(packages)].filter((name) => !(name in dependencies))).toEqual([]);
});
