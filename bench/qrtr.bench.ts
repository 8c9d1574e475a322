import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { readTape } from "../collector/calculators/read-trades.js";
import { qrtrOfTape, type Tape } from "../core/methods/qrtr.js";
import { DAY } from "../core/time.js";
import { againstBaseline, measureBaseline } from "./baseline.js";
import { BIN, type Figure, fastest, measure, measureCli, ROOT, recordedPath } from "./harness.js";

const TRADES = recordedPath("trades/bitflyer-btc-jpy-2018-01-28-and-29.csv.gz");
const PYTHON = process.env.PARALLEL_FX_PYTHON ?? "/usr/bin/python3";
const PANDAS_JOB = [join(ROOT, "bench", "qrtr.py"), TRADES];
const COPIES = 10;

/** The tape ten times over, end to end. */
function repeated({ time, price, size }: Tape): Tape {
  const n = time.length;
  const tile = (column: Float64Array, step: number): Float64Array =>
    Float64Array.from({ length: COPIES * n }, (_, i) => column[i % n]! + step * Math.floor(i / n));
  return { time: tile(time, 3 * DAY), price: tile(price, 0), size: tile(size, 0) };
}

/** The file ten times over, each copy a year later. */
function repeatedFile(scratch: string): string {
  const [header, ...lines] = gunzipSync(readFileSync(TRADES)).toString().trimEnd().split("\n");
  const body = `${lines.join("\n")}\n`;
  const copies = Array.from({ length: COPIES }, (_, i) => body.replaceAll(",2018-", `,${2009 + i}-`));
  const path = join(scratch, "trades.csv.gz");
  writeFileSync(path, gzipSync(`${header}\n${copies.join("")}`, { level: 1 }));
  return path;
}

/** The fastest of many runs of each job, in milliseconds. The jobs take turns. */
function fastestCalls(...jobs: (() => unknown)[]): number[] {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < 25; round++) {
    for (const [i, job] of jobs.entries()) {
      const start = performance.now();
      job();
      best[i] = Math.min(best[i]!, performance.now() - start);
    }
  }
  return best;
}

/** The comparison counts only if both programs print the same rows. */
function largestDifference(): number {
  const rows = (program: string, args: string[]): string[][] =>
    execFileSync(program, args, { maxBuffer: 1e8, stdio: ["ignore", "pipe", "ignore"], encoding: "utf8" })
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
  const ours = rows(process.execPath, [BIN, "qrtr", TRADES]);
  const theirs = rows(PYTHON, PANDAS_JOB);
  if (ours.length !== theirs.length || ours.some(([time], i) => Date.parse(time!) !== Date.parse(theirs[i]![0]!))) {
    throw new Error("qrtr and pandas print different rows");
  }
  return ours.reduce((most, [, value], i) => Math.max(most, Math.abs(Number(value) - Number(theirs[i]![1]))), 0);
}

export default async function qrtrBenchmark(scratch: string): Promise<Figure[]> {
  const tape = await readTape(TRADES, {}, () => {});
  const long = repeated(tape);
  const hour = { window: 3600 };
  const [plain, windowed, longPlain, longWindowed] = fastestCalls(
    () => qrtrOfTape(tape),
    () => qrtrOfTape(tape, hour),
    () => qrtrOfTape(long),
    () => qrtrOfTape(long, hour),
  ) as [number, number, number, number];
  const difference = largestDifference();
  const longFile = repeatedFile(scratch);
  const [ours, pandas, before, longRun] = await fastest(
    5,
    () => measureCli(["qrtr", TRADES]),
    () => measure(PYTHON, PANDAS_JOB),
    () => measureBaseline(["qrtr", TRADES]),
    () => measureCli(["qrtr", longFile]),
  );
  return [
    { name: `QRTR of ${tape.time.length} trades`, value: plain, unit: "ms" },
    { name: "windowed (3,600 s) / unbounded", value: windowed / plain, unit: "×", atMost: 2 },
    { name: "ten times the trades, unbounded", value: longPlain / plain, unit: "×", atMost: 12 },
    { name: "ten times the trades, windowed", value: longWindowed / windowed, unit: "×", atMost: 12 },
    { name: "ten times the trades, whole command", value: longRun!.seconds / ours!.seconds, unit: "×", atMost: 12 },
    { name: "qrtr command", value: ours!.seconds, unit: "s" },
    { name: "the same job in pandas", value: pandas!.seconds, unit: "s" },
    { name: "qrtr command / pandas", value: ours!.seconds / pandas!.seconds, unit: "×", atMost: 1 },
    againstBaseline("qrtr command", ours!, before!),
    { name: "qrtr command, peak memory", value: ours!.peakMB, unit: "MB" },
    { name: "largest difference from pandas", value: difference, unit: "JPY", atMost: 0.001 },
  ];
}
