import { exchangeDays } from "../../../core/accuracy/exchanges.js";
import type { Archive } from "../../../core/archive/archive.js";
import { runsOf } from "../../../core/group-by.js";
import { deriveDays, type Selection } from "../../../core/rates/derive.js";
import { addDays } from "../../../core/time.js";
import { LEGS } from "../../shared/chart-data/legs.js";
import type { Day } from "./day.js";

const UNQUOTED = { quotes: [], official: new Map(), depth: [], rates: { spot: [], p2p: [] } };

/**
 * The given days of the archive, oldest first, on both legs. Days that follow each other are derived in one run,
 * because a run begins by reading the week before it.
 */
export function* readDays(archive: Archive, days: readonly string[], selection: Selection = {}): Generator<Day> {
  for (const run of runsOf(days, (day, last) => day === addDays(last, 1))) {
    archive.prefetch(run);
    const derived = deriveDays(archive, { ...selection, from: run[0], to: run.at(-1) }, LEGS);
    for (const day of run) {
      const quoted = archive.files(day, "quotes").length > 0;
      const rates = quoted ? derived.next().value : UNQUOTED;
      const currencies = selection.currencies && new Set(selection.currencies);
      const methods = archive.read("methods", day, { currencies });
      const benchmarks = archive.read("benchmarks", day);
      yield { ...rates, day, methods, benchmarks, exchanges: exchangeDays(archive, day) };
    }
  }
}
