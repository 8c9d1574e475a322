import { SLOT } from "../../../core/time.js";
import type { BrowserContext } from "../common/browser/dom.js";
import { Figure } from "../common/browser/figure.js";
import { linesView } from "../common/browser/lines-view.js";
import { indexKeys } from "./index-keys.js";
import type { BenchmarksData } from "./page.js";

export function startBenchmarks(context: BrowserContext<BenchmarksData>): void {
  const { format, data } = context;
  for (const { id, base, quote, rows: tuples } of data) {
    const rows = tuples.map(([time, method, value, venues]) => ({ time, method, base, quote, value, venues }));
    const lines = indexKeys(context)
      .map((key) => ({
        ...key,
        name: key.method,
        step: SLOT,
        points: rows.filter(({ method }) => method === key.method),
      }))
      .filter(({ points }) => points.length > 0);
    const span = [rows[0]!.time, rows.at(-1)!.time] as const;
    const axis = { span, percent: false, baseline: base === "USDT" && quote === "USD" ? 1 : undefined };
    new Figure(context, id).show(() => ({
      ...linesView(context, lines, axis, (value) => format.price(value)),
      name: id,
      columns: ["time", "method", "base", "quote", "value", "venues"],
      rows,
    }));
  }
}
