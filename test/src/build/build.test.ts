import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { dayPath } from "../../../core/archive/layout.js";
import { buildSite, normalBaseUrl } from "../../../src/build/build.js";
import { replaceSite } from "../../../src/build/destination.js";
import { patch } from "../../../src/build/patch.js";
import { sizeWarning } from "../../../src/data/budget.js";
import { cacheFolder } from "../../../src/data/cache/folder.js";
import { cli, tempDir } from "../../support/cli.js";
import { archiveOf, at } from "../../support/rows.js";
import { hashes, json, quoteAt, text } from "../data/support.js";

const noon = at("2026-01-20T12:00:00Z");

/** A new folder that holds these files, each with its own name as its text. */
function folderOf(...names) {
  const folder = tempDir();
  for (const name of names) writeFileSync(join(folder, name), name);
  return folder;
}

describe("two builds at once, from one working folder with no network", () => {
  const cwd = join(tempDir(), "a folder [with] spaces");
  const site = join(cwd, "dist");
  let runs = [];

  beforeAll(async () => {
    mkdirSync(cwd);
    const archive = await archiveOf({ quotes: [quoteAt(noon, 10)] });
    const offline = join(tempDir(), "offline.mjs");
    writeFileSync(offline, 'globalThis.fetch = (url) => { console.error("fetched " + url); process.exit(70); };');
    const options = { cwd, env: { NODE_OPTIONS: `--import ${pathToFileURL(offline)}` } };
    runs = await Promise.all([
      cli(["build", "--data", archive.root, "--base-url", "https://example.org/fx", "--lean"], options),
      cli(["build", "--out", "empty"], options),
    ]);
  });

  test("each shows its own archive", () => {
    expect(runs).toMatchObject([
      { code: 0, stdout: expect.stringContaining("1 currency up to 2026-01-20T12:00:00Z") },
      { code: 0, stderr: "warning: data holds no rates yet, so the site is empty.\n" },
    ]);
    expect(runs[0].stderr).toMatch(
      /^Deriving the rates of 2026-01…\nwarning: .* leaves out each currency's daily\.arrow/,
    );
    expect(json(site, "api/v1/BOB/latest.json").mid).toBe(10);
    expect(json(cwd, "empty/api/v1/latest.json").currencies).toEqual([]);
    expect(readdirSync(cwd).sort()).toEqual([".parallel-fx", "dist", "empty"]);
  });

  test("a page declares its language, allows zooming, and loads only files that exist", () => {
    const page = text(site, "es/countries/bolivia.html");
    expect(page).toMatch(/^<!DOCTYPE html>\n<html lang="es" dir="ltr">/);
    expect(page).toContain('<meta name="viewport" content="width=device-width, initial-scale=1">');
    expect(page).toContain('content="Observable Framework');
    const assets = [
      ...page.matchAll(/(?:<link rel="(?:stylesheet|modulepreload)"[^>]* href=|import\(|from )"([^"]+)"/g),
    ];
    expect(assets.length).toBeGreaterThan(20);
    expect(assets.filter(([, path]) => !existsSync(join(site, "es/countries", path)))).toEqual([]);
    expect(text(site, "404.html")).toMatch(/from "\/fx\/_observablehq\/.*<a class="brand" href="\/fx\/">/s);
  });

  test("a country's link preview is a PNG of 1200 by 630", () => {
    const [, path] = /og:image" content="https:\/\/example\.org\/fx\/([^"]+)"/.exec(
      text(site, "countries/bolivia.html"),
    );
    const png = readFileSync(join(site, path));
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 1200, 630]);
  });

  test("the sitemap lists every page but the 404, with its translations", () => {
    const sitemap = text(site, "sitemap.xml");
    const listed = [...sitemap.matchAll(/<loc>https:\/\/example\.org\/fx\/([^<]*)/g)].map(([, path]) => path);
    const pages = Object.keys(hashes(site)).filter((path) => path.endsWith(".html") && path !== "404.html");
    expect(listed.sort()).toEqual(pages.map((path) => path.replace(/(index)?\.html$/, "")).sort());
    expect(sitemap.split('hreflang="fr" href="https://example.org/fx/fr/countries/bolivia"')).toHaveLength(6);
    expect(text(site, "robots.txt")).toContain("Sitemap: https://example.org/fx/sitemap.xml");
  });

  test("a later build that fails names the cause and leaves the site whole", async () => {
    const before = hashes(site);
    const damaged = await archiveOf({ quotes: [quoteAt(noon, 11)] });
    const path = dayPath(damaged.root, "2026-01-20", damaged.names("2026-01-20")[0]);
    writeFileSync(path, "cut");
    const { code, stderr } = await cli(["build", "--data", damaged.root], { cwd });
    expect(code).toBe(1);
    expect(stderr).toContain(`error: ${path}: its checksum does not match`);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(hashes(site)).toEqual(before);
  });
});

test("an edit to Framework's HTML that matches nothing is an error", () => {
  expect(patch("<html>", /<(\w+)>/, (_, tag) => `<${tag} $&>`)).toBe("<html $&>");
  expect(() => patch('<html lang="en">', "<html>", () => "")).toThrow("nothing that matches <html>");
});

test("an output folder is refused where replacing it would lose something", async () => {
  const folder = folderOf("thesis.tex");
  const build = (out, data = join(tempDir(), "data")) => buildSite({ data, out, cache: tempDir() });
  await expect(build(folder)).rejects.toThrow(/not an earlier build/);
  await expect(build(join(folder, "thesis.tex"))).rejects.toThrow(/is a file/);
  await expect(build(join(folder, "site"), folder)).rejects.toThrow(/one inside the other/);
  await expect(build(join(folder, "site"), join(folder, "site/data"))).rejects.toThrow(/one inside the other/);
  await expect(build(".")).rejects.toThrow(/working folder/);
  expect(readdirSync(folder)).toEqual(["thesis.tex"]);
});

test("a new site replaces what the last build made, and keeps what others added", () => {
  const parent = tempDir();
  const out = join(parent, "dist");
  replaceSite(folderOf("index.html", "gone.html"), out);
  writeFileSync(join(out, "CNAME"), "example.org");
  replaceSite(folderOf("index.html"), out);
  replaceSite(folderOf("index.html"), out);
  expect(readdirSync(out).sort()).toEqual([".parallel-fx-build", "CNAME", "index.html"]);
  expect(readdirSync(parent)).toEqual(["dist"]);
});

test("each archive has its own part of the cache, for as long as the archive exists", () => {
  const [cache, kept, removed] = [tempDir(), tempDir(), tempDir()];
  const parts = [kept, removed].map((data) => cacheFolder(cache, data));
  expect(parts.map((part) => existsSync(part))).toEqual([true, true]);
  rmSync(removed, { recursive: true });
  cacheFolder(cache, tempDir());
  expect(parts.map((part) => existsSync(part))).toEqual([true, false]);
});

test("a base URL is a web address, and gets its slash", () => {
  expect(normalBaseUrl("https://Example.org/my fx")).toBe("https://example.org/my%20fx/");
  for (const text of [
    "example.org",
    "/fx/",
    "ftp://example.org/",
    "https://example.org/?a",
    "https://a:b@example.org",
  ]) {
    expect(() => normalBaseUrl(text)).toThrow(/--base-url: expected an address/);
  }
});

test("a site warns before it reaches the limit of GitHub Pages", () => {
  expect(sizeWarning(799e6)).toBeNull();
  expect(sizeWarning(800e6)).toMatch(/800 MB, which is close to the 1 GB/);
  expect(sizeWarning(1001e6)).toMatch(/over the 1 GB/);
});
