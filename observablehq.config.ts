import type MarkdownIt from "markdown-it";
import { pageTags } from "./src/build/markdown.js";
import { COUNTRY_PAGE } from "./src/build/names.js";

const output = "dist";

// The pages' {{tags}} are filled as the preview serves them, or once a build has ended.
const live = process.argv.includes("preview") ? await import("./src/build/live.js") : null;
if (process.argv.includes("build")) await (await import("./src/build/hook.js")).hookIntoBuild(output);

const part = (tag: string) => (page: { path: string }) => live?.fillLive(page.path, tag) ?? tag;

export default {
  root: "src",
  output,
  style: "style.css",
  head: part("{{head}}"),
  header: part("{{header}}"),
  footer: part("{{footer}}"),
  // The header has the navigation, and no font comes from another host.
  pages: [],
  sidebar: false,
  toc: false,
  pager: false,
  globalStylesheets: [],
  dynamicPaths: [`/${COUNTRY_PAGE}`],
  markdownIt: (md: MarkdownIt) => live?.livePages(pageTags(md)) ?? pageTags(md),
};
