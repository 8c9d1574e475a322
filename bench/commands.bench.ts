import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { DAY, dayOf } from "../core/time.js";
import { BENCH_END, baselineArchive, copyArchive, generatedArchive } from "./archives.js";
import { againstBaseline, measureBaseline } from "./baseline.js";
import { type Figure, fastest, type Measured, measureCli } from "./harness.js";

/** The commands that read or seal an archive and have no other ratio to the baseline, each with its exit code. */
const COMMANDS: [command: string, exit: number][] = [
  // The generated archives ended long ago, so their rates are stale and their status is unhealthy.
  ["rate bolivia", 4],
  ["status", 1],
  ["verify", 0],
  ["seal", 0],
  ["export --table quotes --out quotes.csv", 0],
  ["export --table daily --out daily.csv", 0],
  ["export --table panel-monthly --out panel.xlsx", 0],
  [`release --through ${dayOf(BENCH_END - DAY)} --out release`, 0],
];

export default async function commands(scratch: string): Promise<Figure[]> {
  const [ours, theirs] = [await generatedArchive("month"), await baselineArchive("month")];
  const figures: Figure[] = [];
  for (const [command, exit] of COMMANDS) {
    const onCopy = (run: typeof measureCli, archive: string): Promise<Measured> => {
      const cwd = mkdtempSync(join(scratch, "run-"));
      copyArchive(archive, join(cwd, "data"));
      return run(command.split(" "), { cwd, exit });
    };
    const [now, before] = await fastest(
      2,
      () => onCopy(measureCli, ours),
      () => onCopy(measureBaseline, theirs),
    );
    const name = command.replace(/ --(out|through).*/, "");
    figures.push({ name, value: now!.seconds, unit: "s" }, againstBaseline(name, now!, before!));
  }
  return figures;
}
