import { once } from "node:events";
import { Option } from "commander";
import { buildSite, DEFAULT_CACHE } from "../../src/build/build.js";
import { DEFAULT_PORT, serveSite } from "../../src/build/serve.js";
import { wholeNumber } from "./options.js";
import { stopSignal } from "./stop.js";

/** Where `demo`, and `start` against a stand-in, keep their files. Git ignores it. */
export const OWN_FOLDER = DEFAULT_CACHE;

export function portOption(): Option {
  const description = `the port (default: ${DEFAULT_PORT}, or the next that is free)`;
  return new Option("--port <n>", description).argParser(wholeNumber(0, 65535));
}

/** Prints the site's address, and serves it until Ctrl-C. */
export async function serveUntilStopped(options: Parameters<typeof serveSite>[0]): Promise<void> {
  const stopped = once(stopSignal(), "abort");
  const site = await serveSite(options);
  console.log(site.url);
  await stopped;
  await site.close();
}

export async function buildAndServe(data: string, out: string, port?: number): Promise<void> {
  const { warnings, simulated } = await buildSite({ data, out, onProgress: console.error });
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.error(`Serving the ${simulated ? "simulated " : ""}site until Ctrl-C, at:`);
  await serveUntilStopped({ dir: out, port });
}
