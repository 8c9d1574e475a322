import type { Archive } from "../../../core/archive/archive.js";
import { DAY } from "../../../core/time.js";
import type { Benchmarks } from "../../shared/model/benchmarks.js";
import type { PeriodSummary } from "../cache/summary.js";
import { lastWeek } from "./last-week.js";

const FIXING_DAYS = 30;

export function benchmarksOf(archive: Archive, { fixings, graph }: PeriodSummary): Omit<Benchmarks, "dataset"> {
  return {
    indices: lastWeek(archive, "benchmarks").filter(({ method }) => method === "brti" || method === "qrtr"),
    fixings: fixings.filter(({ time }) => time > fixings.at(-1)!.time - FIXING_DAYS * DAY),
    graph,
  };
}
