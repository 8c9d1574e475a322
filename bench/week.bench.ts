import type { Figure } from "./harness.js";
import { simulateRuns } from "./week.js";

export default async function week(scratch: string): Promise<Figure[]> {
  const { runs, overlaps, reached, gaps, faults } = await simulateRuns(
    scratch,
    Date.parse("2026-01-05T00:00:00Z"),
    336,
  );
  for (const fault of faults) console.error(fault);
  return [
    { name: "workflow runs in a simulated week", value: runs, unit: "runs" },
    { name: "pairs of runs that overlapped", value: overlaps, unit: "pairs" },
    { name: "slots reached", value: reached, unit: "slots" },
    { name: "slots left as gaps", value: gaps, unit: "slots" },
    { name: "slots doubled, lost or invented, and other faults", value: faults.length, unit: "faults", atMost: 0 },
  ];
}
