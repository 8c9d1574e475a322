import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../core/package.js";
import type { Output } from "./cache/output.js";

export interface Picture {
  path: string;
  svg: string;
  /** In pixels, where it is not the SVG's own. */
  width?: number;
}

export type DrawPng = (picture: Picture) => void;

/**
 * Runs `work`, and writes the pictures that it hands to `draw` as PNG files. Drawing takes a fifth of a rebuild's
 * processor time, so a worker thread does it meanwhile.
 */
export async function withPngs<Result>(output: Output, work: (draw: DrawPng) => Promise<Result>): Promise<Result> {
  const paths: string[] = [];
  let worker: Worker | undefined;
  let drawn: AsyncIterator<Uint8Array[]> | undefined;
  try {
    const result = await work((picture) => {
      worker ??= new Worker(packagePath("bin/data-loader.js"), { argv: ["src/data/png-thread.ts"] });
      drawn ??= on(worker, "message");
      paths.push(picture.path);
      worker.postMessage(picture);
    });
    for (const path of paths) output.write(path, (await drawn!.next()).value[0]);
    return result;
  } finally {
    await worker?.terminate();
  }
}
