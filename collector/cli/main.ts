import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { codeOf, messageOf, reportFailure } from "../../core/errors.js";

/** Each command has a file in this folder, whose default export sets it up. Only the one that runs is loaded. */
const COMMANDS: Record<string, string> = {
  collect: "collect the current half hour, or what it still lacks",
  schedule: "collect on every half hour, and seal each day that closes",
  tick: "one unattended run: collect, seal, verify, commit and push",
  chain: "in a GitHub workflow, start the run that keeps the next half hour",
  deploy: "in a GitHub workflow, publish the uploaded site on Pages and check that it is served",
  import: "add recorded ads, official rates or a series of your own to the archive",
  withdraw: "take stored rows out of everything that is published, or undo that",
  export: "write a table of the archive as CSV, JSON, Arrow or Parquet",
  rate: "say what a dollar costs in a country, from the archive or a published site",
  study: "compare a currency before and after an event, beside other currencies and earlier days",
  signals: "list the currencies that have moved unusually, from the archive or a published site",
  alert: "post new signals to the webhooks in the settings, as a tick does, or post a test",
  build: "build the site and its static API from the archive",
  serve: "serve a built site on this machine, and print its address",
  start: "collect a few currencies, build the site and serve it; without a network, serve the demo",
  demo: "serve the site on a simulated market; it needs no network and leaves data/ alone",
  dev: "preview the site live while you edit it; where the archive is empty, on the demo",
  seal: "turn each UTC day that has ended into compressed Arrow files",
  verify: "check the archive's schemas, checksums, keys and times",
  status: "report freshness, coverage and failures; exit 1 past the thresholds",
  doctor: "try each source once, and say what works",
  "stand-in": "serve simulated or recorded upstreams on loopback, for PARALLEL_FX_ORIGIN",
  "shed-history": "drop the commits of data from git's history, keeping the code's, and every file and tag",
  release: "write a citable version of the data, the same bytes whenever it is rebuilt",
  diff: "list each daily, monthly and reference value that differs between two release folders, as CSV",
  qrtr: "the time-decayed mean price after each trade of a file, as CSV",
  qcrr: "a fixing from the QRTR values around a time, as JSON",
  brti: "a price from order books, in Adachi and Tani's form of BRTI (not the licensed index), as JSON",
  vwap: "each asset's dollar rate and its path through the VWAP-24H graph, as CSV",
  watch: "show the spot benchmarks live, recomputed every second; stores nothing",
};

/** The program, with the flags and the action of the one command that `args` names. */
export async function buildProgram([first, second]: readonly string[]): Promise<Command> {
  const { version, description } = createRequire(import.meta.url)("parallel-fx/package.json");
  const program = new Command("parallel-fx").description(description).version(version).exitOverride();
  program.addHelpText("after", '\nRun "parallel-fx COMMAND --help" for its flags and an example.');
  const named = first === "help" || first === "--" ? second : first;
  for (const [name, job] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(job);
    if (name === named) (await import(/* @vite-ignore */ `./${name}.js`)).default(command);
  }
  return program;
}

/** Runs a command line and returns its exit code: 0 for success, 1 for failure, 2 for wrong usage. */
export async function main(args: readonly string[]): Promise<number> {
  // A closed pipe is no failure: the program that reads it, such as `head`, has all that it wants.
  process.stdout.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") console.error(`error: cannot write the output: ${messageOf(error)}`);
    process.exit(codeOf(error) === "EPIPE" ? 0 : 1);
  });
  try {
    await (await buildProgram(args)).parseAsync(args, { from: "user" });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return reportFailure(error);
  }
}
