import { appendFileSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { addDays } from "../core/time.js";
import { againstBaseline, measureBaseline } from "./baseline.js";
import { type Benchmark, fastest, type Measured, measureCli, recordedPath } from "./harness.js";

/** The recorded file spans 17 days, so copies this far apart share no slot. */
const SHIFT_DAYS = 18;

/** The ads `copies` times over, each copy earlier than the next, as one gzipped file. */
function repeated(text: string, copies: number, path: string): string {
  const start = text.indexOf("\n") + 1;
  appendFileSync(path, gzipSync(text.slice(0, start)));
  for (let copy = copies - 1; copy >= 0; copy--) {
    const days = new Map<string, string>();
    const shifted = text.slice(start).replace(/^\d{4}-\d\d-\d\d/gm, (day) => {
      if (!days.has(day)) days.set(day, addDays(day, -copy * SHIFT_DAYS));
      return days.get(day)!;
    });
    appendFileSync(path, gzipSync(shifted, { level: 1 }));
  }
  return path;
}

const benchmark: Benchmark = async (scratch) => {
  const text = gunzipSync(readFileSync(recordedPath("ads/six-currencies-2025-12.csv.gz"))).toString();
  const [small, large] = [1, 10].map((copies) => repeated(text, copies, join(scratch, `ads-${copies}.csv.gz`)));
  const job = (file: string, measure = measureCli): (() => Promise<Measured>) => {
    return () => measure(["import", file, "--data", mkdtempSync(join(scratch, "data-"))]);
  };
  const [once, before] = (await fastest(3, job(small!), job(small!, measureBaseline))) as [Measured, Measured];
  const [tenfold, tenfoldBefore] = (await fastest(2, job(large!), job(large!, measureBaseline))) as [
    Measured,
    Measured,
  ];
  return [
    { name: "import of the recorded ads", value: once.seconds, unit: "s" },
    againstBaseline("import of the recorded ads", once, before),
    { name: "import of ten times as many", value: tenfold.seconds, unit: "s" },
    againstBaseline("import of ten times as many", tenfold, tenfoldBefore),
    { name: "import time, ten times against once", value: tenfold.seconds / once.seconds, unit: "×", atMost: 12 },
    { name: "import memory, ten times", value: tenfold.peakMB, unit: "MB", atMost: 1000 },
  ];
};

export default benchmark;
