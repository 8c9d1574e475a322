import type { Figure } from "./harness.js";
import { killRepeatedly } from "./kills.js";

export default async function kills(scratch: string): Promise<Figure[]> {
  const { midWrite, faults } = await killRepeatedly(scratch, 100);
  for (const fault of faults) console.error(fault);
  return [
    { name: "of 100 kills, those inside a write", value: midWrite, unit: "kills" },
    { name: "rows lost, faults left, or reruns that went wrong", value: faults.length, unit: "faults", atMost: 0 },
  ];
}
