import type { Snapshot } from "../../../core/answers/snapshot.js";
import { hasFlag } from "../../../core/methods/flags.js";
import { factorApart } from "../../../core/methods/numbers.js";
import type { Side } from "../../../core/methods/quote.js";

export interface Conversion {
  dollars: number;
  local: number;
  /** The quote that was used, and its order size. */
  rate: number;
  size: number;
}

/** One side's quotes that can be relied on: not wide and, where one side stands alone, not far from the rest. */
export function usable({ rows, graded }: Snapshot, side: Side): { size: number; rate: number }[] {
  return rows.flatMap(({ [side]: rate, size_usd, flags }) => {
    if (rate === null || hasFlag(flags, "wide")) return [];
    return graded && factorApart(rate, graded.mid) > 2 ? [] : [{ size: size_usd, rate }];
  });
}

/** Converts at the quote whose order size is nearest to the amount. Null where that side has no usable quote. */
export function convert(snapshot: Snapshot, side: Side, amount: number, unit: "usd" | "local"): Conversion | null {
  const options = usable(snapshot, side).map(({ size, rate }) =>
    unit === "usd"
      ? { dollars: amount, local: amount * rate, rate, size }
      : { dollars: amount / rate, local: amount, rate, size },
  );
  return options.sort((a, b) => factorApart(a.dollars, a.size) - factorApart(b.dollars, b.size))[0] ?? null;
}
