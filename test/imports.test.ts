import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const BASE = ["methods", "common", "tables"];

/** What each folder may import, beside itself. No folder may import `cli`. */
const ALLOWED = {
  methods: [],
  common: ["methods"],
  tables: ["methods", "common"],
  sources: BASE,
  archive: BASE,
  rates: [...BASE, "archive"],
  import: [...BASE, "archive", "rates"],
  collect: [...BASE, "archive", "rates", "sources"],
  operate: [...BASE, "archive", "rates", "sources", "collect"],
  replay: [...BASE, "archive", "rates", "sources", "collect"],
  src: [...BASE, "archive", "rates"],
  publish: [...BASE, "archive", "rates", "src"],
  "src/data": ["publish"],
  "index.ts": [...BASE, "publish"],
  cli: [...BASE, "archive", "rates", "sources", "import", "collect", "operate", "replay", "publish"],
};

function folderOf(path) {
  const [top, next] = path.split("/");
  return top === "collector" ? next : path.startsWith("src/data/") ? "src/data" : top;
}

const sources = ["collector", "src"].flatMap((top) =>
  readdirSync(posix.join(ROOT, top), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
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
  expect(edges.filter(([from, to]) => ![folderOf(from), ...ALLOWED[folderOf(from)]].includes(folderOf(to)))).toEqual(
    [],
  );
});

test("the methods do no I/O and read no clock", () => {
  for (const { path, text, imports } of sources.filter(({ path }) => folderOf(path) === "methods")) {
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
