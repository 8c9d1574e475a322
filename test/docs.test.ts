import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { append } from "../core/archive/append.js";
import { Archive } from "../core/archive/archive.js";
import { BIN, launch, ROOT, tempDir } from "./support/cli.js";
import { quote } from "./support/rows.js";

const pages = ["README.md", "data/README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("$path links only to files and headings that exist", ({ path, text }) => {
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(ROOT, dirname(path), file) : join(ROOT, path);
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  const files = [...text.matchAll(/`((?:core|collector|test|bench|src|\.github)\/[\w./-]+\.(?:ts|yml))`/g)].filter(
    ([, file]) => !file.includes("NAME") && !existsSync(join(ROOT, file)),
  );
  expect([...links, ...files].map(([match]) => match)).toEqual([]);
});

test("the docs' export and release commands run as written on an archive", async () => {
  const lines = pages.flatMap(({ text }) => text.match(/^(?:npx )?parallel-fx (export|release) .*/gm) ?? []);
  expect(lines.length).toBeGreaterThan(3);
  const cwd = tempDir();
  await append(new Archive(join(cwd, "data")), [{ quotes: [quote()] }]);
  for (const line of new Set(lines)) {
    rmSync(join(cwd, "release"), { recursive: true, force: true });
    const script = line.replace(/^(?:npx )?parallel-fx/, '"$0" "$1"');
    const { code, stderr } = await launch("sh", ["-c", script, process.execPath, BIN], { cwd }).done;
    expect(code, `${line}\n${stderr}`).toBe(0);
  }
});
