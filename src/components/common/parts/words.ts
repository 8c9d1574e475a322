import type { LocaleFormat } from "../../../shared/text/format.js";

/** "3 hours", "10 days". */
export function duration(format: LocaleFormat, count: number, unit: "hour" | "day"): string {
  return format.number(count, { style: "unit", unit, unitDisplay: "long" });
}
