import { appendFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { YEAR_WRITERS } from "../../collector/release/year-keys.js";
import { codeHash } from "../../core/code-hash.js";
import { RATE_MAKERS } from "../../src/data/cache/cache.js";
import { ROOT, tempDir } from "../support/cli.js";

const manifest = (version, ...names) =>
  JSON.stringify({ version, dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });

/** The hash of a small package, with some of its files replaced. */
function hashOf(changes = {}) {
  const files = {
    "package.json": manifest("1.0.0", "used", "unused"),
    "main.ts":
      'import { factor } from "./factor.js"; import { round } from "used/sub"; export const x = round(factor);',
    "factor.ts": "export const factor = 2;",
    "node_modules/used/package.json": manifest("1.0.0", "inner"),
    "node_modules/inner/package.json": manifest("1.0.0", "used"),
    "node_modules/unused/package.json": manifest("1.0.0"),
    ...changes,
  };
  const root = tempDir();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return codeHash(["main.ts"], root);
}

test.each([
  ["a comment, a type and the layout", "factor.ts", "/*! Two. */\nexport const factor: number =\n  2; // Two.", false],
  ["a library that the code does not use", "node_modules/unused/package.json", manifest("2.0.0"), false],
  ["imported code", "factor.ts", "export const factor = 3;", true],
  ["a library's version", "node_modules/used/package.json", manifest("1.0.1", "inner"), true],
  ["the version of a library's library", "node_modules/inner/package.json", manifest("1.0.1"), true],
])("a change to %s (%s)", (_, path, text, counts) => {
  expect(hashOf({ [path]: text }) !== hashOf()).toBe(counts);
});

test("the site's rates and a release's years follow the arithmetic and their file formats, and no other code", () => {
  const root = tempDir();
  for (const name of ["core", "collector", "src/data", "src/shared", "src/components", "package.json"]) {
    cpSync(join(ROOT, name), join(root, name), { recursive: true });
  }
  // A hash is remembered for its root, so each is asked for through a new link.
  const hashes = () => {
    const link = join(tempDir(), "root");
    symlinkSync(root, link, "junction");
    return { site: codeHash(RATE_MAKERS, link), release: codeHash(YEAR_WRITERS, link) };
  };
  let before = hashes();
  const changedBy = (...paths) => {
    for (const path of paths) appendFileSync(join(root, path), "\nconsole.log();\n");
    const earlier = before;
    before = hashes();
    return Object.keys(before).filter((name) => before[name] !== earlier[name]);
  };
  for (const path of ["core/methods/rate.ts", "core/tables/arrow.ts", "core/archive/versions.ts"]) {
    expect(changedBy(path), path).toEqual(["site", "release"]);
  }
  expect(changedBy("core/methods/qcrr.ts")).toContain("site");
  expect(changedBy("src/shared/chart-data/files.ts")).toEqual(["site"]);
  for (const path of ["core/tables/parquet.ts", "collector/release/gzip.ts"]) {
    expect(changedBy(path), path).toEqual(["release"]);
  }
  const others = ["src/components/pages.ts", "core/client/client.ts", "core/tables/xlsx.ts", "core/export/workbook.ts"];
  others.push("core/settings.ts", "core/export/metadata/about.ts", "collector/operate/github.ts");
  expect(changedBy(...others, "collector/release/publish.ts")).toEqual([]);
});
