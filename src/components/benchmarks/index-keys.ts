import type { Key } from "../../shared/charts/frame.js";
import type { Locale } from "../../shared/text/locale.js";

/** The spot indices, as charts show them. */
export function indexKeys({ message }: Locale): (Key & { method: string })[] {
  return [
    { method: "brti", label: message("benchmarks.methods.brti"), colour: "rate" },
    { method: "qrtr", label: message("benchmarks.methods.qrtr"), colour: "premium" },
  ];
}
