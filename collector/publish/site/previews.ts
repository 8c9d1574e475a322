import type { Output } from "./output.js";

/** Each picture in the making holds 3 MB outside the heap. */
const AT_ONCE = 4;

/** Turns charts into PNG files, because link previews take no SVG. Keys are the files' paths. */
export async function writePreviews(output: Output, charts: ReadonlyMap<string, string>): Promise<void> {
  if (charts.size === 0) return;
  const { renderAsync } = await import("@resvg/resvg-js");
  const queue = charts.entries();
  const work = async (): Promise<void> => {
    for (const [path, svg] of queue) output.write(path, (await renderAsync(svg, { logLevel: "off" })).asPng());
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}
