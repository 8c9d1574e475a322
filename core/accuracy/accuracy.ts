import { TABLES } from "../archive/stored-tables.js";
import { summariseGaps } from "../methods/accuracy.js";
import { compareBy, type RowOf, type TableSchema } from "../tables/schema.js";
import { type AccuracyInput, COMPARED_KINDS, type ComparedKind, comparisons } from "./pairs.js";

const { currency, venue } = TABLES.quotes.columns;
const fraction = { type: "number", unit: "fraction" } as const;

export const ACCURACY = {
  name: "accuracy",
  description: "How far our daily reference fixing lay from each other series, other board and local exchange.",
  columns: {
    currency,
    venue,
    against: { type: "text", description: "The name of the series, the other board or the exchange" },
    kind: { type: "text", values: COMPARED_KINDS, description: "exchange, board, or the kind of the series" },
    days: { type: "integer", description: "Days that both have, without those on which theirs was stuck" },
    from: { type: "date", description: "The first of those days" },
    to: { type: "date", description: "The last of those days" },
    median_gap: { ...fraction, description: "Median of ours / theirs - 1" },
    median_abs_gap: { ...fraction, description: "Median size of that gap, whatever its sign" },
    p90_abs_gap: { ...fraction, description: "90th percentile of its size" },
    within_range: { ...fraction, description: "Share of the days on which their value lay inside our range" },
  },
  key: ["currency", "venue", "against", "kind"],
} as const satisfies TableSchema;

export type AccuracyRow = RowOf<typeof ACCURACY>;

/** The kinds of source that can check our rate, closest market first. Official rates cannot: that gap is a premium. */
const CHECKS: readonly ComparedKind[] = ["exchange", "crypto", "board", "securities", "cash", "other"];

/** A comparison over fewer days than this ranks below all that have enough days, even against a more distant market. */
const ENOUGH_DAYS = 7;

/** The `accuracy` table over the days of `input.daily`, in key order. */
export function accuracyRows(input: AccuracyInput): AccuracyRow[] {
  return comparisons(input)
    .map(({ days, ...pair }) => ({
      ...pair,
      days: days.length,
      from: days[0]!.date,
      to: days.at(-1)!.date,
      ...summariseGaps(days),
    }))
    .sort(compareBy(ACCURACY.key));
}

/** A currency's most informative comparison, if it has one. It is chosen by kind and length, never by its gap. */
export function bestCheck(rows: readonly AccuracyRow[], code: string, board?: string): AccuracyRow | undefined {
  const rank = ({ kind, days }: AccuracyRow): number => CHECKS.indexOf(kind) + (days < ENOUGH_DAYS ? CHECKS.length : 0);
  return rows
    .filter((row) => row.currency === code && row.venue === (board ?? row.venue) && CHECKS.includes(row.kind))
    .sort((a, b) => rank(a) - rank(b) || b.days - a.days)[0];
}
