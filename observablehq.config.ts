import { readFile } from "node:fs/promises";

// `parallel-fx build` runs Framework with this file in a staging folder, where src/routes is the root and
// src/data/site.json.ts is the one data loader.

const DATA = "/data/site.json";

export default {
  root: "src",
  output: "dist",
  base: process.env.PARALLEL_FX_BASE_PATH ?? "/",
  // The pages bring their own layout and stylesheet, and load nothing from another host.
  style: null,
  globalStylesheets: [],
  pages: [],
  sidebar: false,
  toc: false,
  pager: false,
  head: null,
  header: null,
  footer: null,
  // Framework searches the root once for each interpreter and path.
  interpreters: {
    ...Object.fromEntries("ts py r R rs go java jl php sh exe".split(" ").map((extension) => [`.${extension}`, null])),
    ".js": [process.execPath, "--max-semi-space-size=64"],
  },
  async *dynamicPaths(): AsyncGenerator<string> {
    // Framework runs the loader before it asks for the next path, so the archive decides which pages exist.
    yield DATA;
    const { pages }: { pages: { path: string }[] } = JSON.parse(await readFile(`dist${DATA}`, "utf8"));
    for (const page of pages) yield `/${page.path}`;
  },
};
