import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/**
 * The folders of each part, lowest first. A folder may import those before it, and `collector` and `src` all of `core`.
 * `.` stands for the files at the top of a part, and `*` for each page's folder, so no page imports another.
 */
const LAYERS = {
  core: "methods . currencies settings.ts tables archive rates accuracy answers export client index.ts",
  collector: "sources collect operate release replay read import calculators cli",
  src: "messages libraries shared data/cache data/model data/api data components/common components/* components build",
};

/** A file's part, the place of its folder in that part's list, and the folder. */
function layerOf(path) {
  const [part, ...rest] = path.split("/");
  const layers = LAYERS[part].split(" ");
  const two = rest.length > 2 ? [`${rest[0]}/${rest[1]}`, `${rest[0]}/*`] : [];
  const layer = [...two, rest[0], ...(rest.length === 1 ? ["."] : [])].find((name) => layers.includes(name));
  if (!layer) throw new Error(`${path} lies in no listed folder`);
  return { part, rank: layers.indexOf(layer), folder: layer.replace("*", rest[1]) };
}

function mayImport(from, to) {
  const [user, used] = [layerOf(from), layerOf(to)];
  if (user.part === used.part) return used.rank < user.rank || used.folder === user.folder;
  // The command line may start a build or serve one. Nothing else outside the site knows of it.
  return used.part === "core" || (user.folder === "cli" && used.folder === "build");
}

/** What each module imports. Types count, and so do imports at run time. */
const sources = Object.keys(LAYERS).flatMap((top) =>
  readdirSync(posix.join(ROOT, top), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !/^(\.|modules)/.test(name))
    .map((name) => {
      const path = posix.join(top, name.replaceAll("\\", "/"));
      const text = readFileSync(posix.join(ROOT, path), "utf8");
      const found = [...text.matchAll(/^(?:import|export|\})[^"\n]*from "([^"]+)"|\bimport[ (]"([^"]+)"/gm)];
      const imports = found.map((match) => match[1] ?? match[2]);
      const ours = imports.filter((name) => name.startsWith("."));
      return { path, text, imports, ours: ours.map((name) => posix.join(path, "..", name).replace(/\.js$/, ".ts")) };
    }),
);

test("imports run in one direction", () => {
  const edges = sources.flatMap(({ path, ours }) => ours.map((to) => [path, to]));
  expect(edges.length).toBeGreaterThan(500);
  expect(edges.filter(([from, to]) => !mayImport(from, to))).toEqual([]);
});

test.each([
  ["core/rates/a.ts", "core/answers/b.ts"],
  ["core/client/a.ts", "collector/sources/b.ts"],
  ["collector/operate/a.ts", "collector/release/b.ts"],
  ["collector/release/a.ts", "src/build/b.ts"],
  ["collector/cli/a.ts", "src/data/b.ts"],
  ["src/shared/text/a.ts", "src/data/model/b.ts"],
  ["src/data/api/a.ts", "src/components/common/parts/b.ts"],
  ["src/components/overview/a.ts", "src/components/country/b.ts"],
  ["src/components/country/a.ts", "src/components/overview/b.ts"],
])("%s may not import %s", (from, to) => {
  expect(mayImport(from, to)).toBe(false);
});

test("a page's Markdown imports only its own folder and the common one", () => {
  const pages = readdirSync(posix.join(ROOT, "src")).filter((name) => name.endsWith(".md"));
  for (const page of [...pages, "countries/[slug].md"]) {
    const own =
      { "index.md": "overview", "404.md": "not-found", "countries/[slug].md": "country" }[page] ??
      page.replace(".md", "");
    const text = readFileSync(posix.join(ROOT, "src", page), "utf8");
    const folders = Array.from(text.matchAll(/from "[./]+components\/([\w-]+)/g), ([, folder]) => folder);
    expect([own, "common"], page).toEqual(expect.arrayContaining(folders));
  }
});

test("no file imports itself by way of others", () => {
  const graph = new Map(sources.map(({ path, ours }) => [path, ours]));
  const cleared = new Set();
  const circles = [];
  const visit = (path, way) => {
    if (way.includes(path)) return circles.push([...way.slice(way.indexOf(path)), path].join(" → "));
    if (!cleared.has(path)) for (const next of graph.get(path) ?? []) visit(next, [...way, path]);
    cleared.add(path);
  };
  for (const path of graph.keys()) visit(path, []);
  expect(circles).toEqual([]);
});

test("the methods do no I/O and read no clock", () => {
  for (const { path, text, imports } of sources.filter(({ path }) => path.startsWith("core/methods/"))) {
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
