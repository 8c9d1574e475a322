import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { serveSite as serve } from "../../../src/build/serve.js";
import { startCli, tempDir } from "../../support/cli.js";
import { serveSite } from "../../support/site.js";

const folder = tempDir();
const dir = join(folder, "dist");
let url: string;

beforeAll(async () => {
  const files = [
    "index.html",
    "404.html",
    "data.html",
    "es/index.html",
    "api/v1/latest.csv",
    "_import/page.0123abcd.js",
    ".git/config",
    "../secret",
  ];
  for (const path of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), path);
  }
  ({ url } = await serveSite(dir));
});

test.each([
  ["", 200, "index.html"],
  ["data?size=500", 200, "data.html"],
  ["data.html", 200, "data.html"],
  ["es/", 200, "es/index.html"],
  ["api/v1/latest.csv", 200, "api/v1/latest.csv"],
  ["data/", 404, "404.html"],
  ["api", 404, "404.html"],
  ["../data", 404, "404.html"],
  ["..%2fsecret", 404, "404.html"],
  [".git/config", 404, "404.html"],
  ["%E0%A4%A", 404, "404.html"],
])("GET %s", async (path, status, body) => {
  const response = await fetch(url + path);
  expect([response.status, await response.text()]).toEqual([status, body]);
});

test("the browser may keep only the files whose names hold a hash", async () => {
  const caching = async (path) => (await fetch(url + path)).headers.get("cache-control");
  const paths = ["_import/page.0123abcd.js", "data", "api/v1/latest.csv"];
  expect(await Promise.all(paths.map(caching))).toEqual(["max-age=600", "no-cache", "no-cache"]);
});

test("a folder without its slash, and the bare host, redirect", async () => {
  expect((await fetch(`${url}es?q=1`)).url).toBe(`${url}es/?q=1`);
  expect((await fetch(new URL("/", url))).url).toBe(url);
});

test("tables come with their type, and in ranges", async () => {
  const get = (range) => fetch(`${url}api/v1/latest.csv`, { headers: { range } });
  const part = await get("bytes=4-5");
  expect([part.headers.get("content-type"), await part.text()]).toEqual(["text/csv; charset=utf-8", "v1"]);
  expect((await get("bytes=5-4")).status).toBe(200);
});

test("any origin may read a file, or learn that there is none", async () => {
  for (const path of ["api/v1/latest.csv", "api/v1/days/1999-01-01.json"]) {
    expect((await fetch(url + path)).headers.get("access-control-allow-origin")).toBe("*");
  }
});

test("the default port gives way, and a chosen one does not", async () => {
  const [first, second] = [await serve({ dir }), await serve({ dir })];
  const port = Number(new URL(first.url).port);
  expect(Number(new URL(second.url).port)).toBeGreaterThan(port);
  await expect(serve({ dir, port })).rejects.toThrow(`Port ${port} is in use`);
  await Promise.all([first.close(), second.close()]);
});

test("a folder with no site is refused", async () => {
  await expect(serve({ dir: folder })).rejects.toThrow(/holds no site/);
});

test("the command prints its address, and stops cleanly", async () => {
  const { child, done, until } = startCli(["serve", "--port", "0"], { cwd: folder });
  const [address] = await until(/http:\/\/127\.0\.0\.1:\d+\//);
  expect(await (await fetch(address)).text()).toBe("index.html");
  child.kill("SIGINT");
  expect(await done).toMatchObject({ code: 0, stdout: `${address}\n` });
});
