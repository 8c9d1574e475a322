import { join } from "node:path";
import { DAY, dayOf } from "../core/time.js";
import { BENCH_END, baselineArchive, generatedArchive } from "./archives.js";
import { againstBaseline, measureBaseline } from "./baseline.js";
import { type Benchmark, type Figure, measureCli } from "./harness.js";

/** The cost of a row does not grow with the range. Over this many days, starting up is a twentieth of either run. */
const DAYS = 60;

const benchmark: Benchmark = async (scratch) => {
  const [ours, theirs] = [await generatedArchive("year"), await baselineArchive("year")];
  const range = (data: string): string[] => ["--data", data, "--from", dayOf(BENCH_END - DAYS * DAY)];
  const figures: Figure[] = [];
  for (const format of ["parquet", "csv"]) {
    const before = await measureBaseline(["export", ...range(theirs), "--out", join(scratch, `before.${format}`)]);
    const now = await measureCli(["export", ...range(ours), "--out", join(scratch, `now.${format}`)]);
    if (/Wrote \S+/.exec(before.stderr)?.[0] !== /Wrote \S+/.exec(now.stderr)?.[0]) {
      throw new Error("The two versions wrote different numbers of rows.");
    }
    const name = `export of ${DAYS} days to ${format}`;
    figures.push({ name, value: now.seconds, unit: "s" }, againstBaseline(name, now, before), {
      name: `${name}, peak memory`,
      value: now.peakMB,
      unit: "MB",
      atMost: 1000,
    });
  }
  return figures;
};

export default benchmark;
