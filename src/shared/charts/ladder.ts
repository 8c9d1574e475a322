import { seriousPrice } from "../../../core/answers/amount.js";
import type { Snapshot } from "../../../core/answers/snapshot.js";
import type { Side } from "../../../core/methods/quote.js";
import { isSound } from "../../../core/methods/rate.js";
import { axisX, axisY, dot, gridY, line, type Markish, ruleY } from "../../libraries/plot.js";
import type { Locale } from "../text/locale.js";
import { type ChartFrame, type Colour, type Drawing, draw, type Key } from "./frame.js";
import { type Axis, valueAxis } from "./time.js";

type Rung = { size: number; rate: number };

export function ladderKeys({ message }: Locale): Key[] {
  return [
    { label: message("rate.pay"), colour: "premium" },
    { label: message("rate.get"), colour: "rate" },
    { label: message("rate.spread"), colour: "spread" },
  ];
}

/** The latest prices, and below them the spread, against the order size. */
export function ladderCharts([upper, lower]: readonly ChartFrame[], snapshot: Snapshot): Drawing[] {
  const sizes = snapshot.rows.map((row) => row.size_usd);
  const rungsOf = (side: Side): Rung[] =>
    snapshot.rows.flatMap((row) => {
      const rate = seriousPrice(row, side, snapshot.graded?.mid);
      return rate === null ? [] : [{ size: row.size_usd, rate }];
    });
  const [asks, bids] = [rungsOf("ask"), rungsOf("bid")];
  const spreads = snapshot.rows.filter(isSound).map((row) => ({ size: row.size_usd, rate: row.spread }));
  const rates = (rungs: Rung[]): number[] => rungs.map(({ rate }) => rate);
  const prices = valueAxis(upper!, rates([...asks, ...bids]), "linear");
  const percents = valueAxis(lower!, [0, ...rates(spreads)], "percent");
  const marginLeft = Math.max(prices.width, percents.width);

  const rungMarks = ({ colours }: ChartFrame, rungs: Rung[], colour: Colour): Markish => {
    const all = sizes.map((size) => rungs.find((rung) => rung.size === size) ?? { size, rate: Number.NaN });
    return [
      line(all, { x: "size", y: "rate", stroke: colours[colour], strokeWidth: 1.6 }),
      dot(rungs, { x: "size", y: "rate", fill: colours[colour], r: 3.2 }),
    ];
  };
  const panel = (frame: ChartFrame, y: Axis, marks: Markish[]): Drawing => {
    const { colours, format, fontSize } = frame;
    const x = { type: "point", domain: sizes, padding: 0.4, label: null } as const;
    const short = (size: number): string => (size < 1000 ? format.exact(size) : `${format.exact(size / 1000)}k`);
    return draw(frame, { marginLeft, marginRight: 4, marginBottom: fontSize * 2, x, y: { domain: y.domain } }, [
      gridY(y.ticks, { stroke: colours.grid, strokeOpacity: 1 }),
      axisY(y.ticks, { tickFormat: y.format, tickSize: 0, tickPadding: 6, label: null, fill: colours.muted }),
      axisX({ tickFormat: short, tickSize: 0, tickPadding: 6, fill: colours.muted }),
      marks,
    ]);
  };
  const zero = ruleY([0], { stroke: lower!.colours.muted, strokeOpacity: 0.6 });
  return [
    panel(upper!, prices, [rungMarks(upper!, asks, "premium"), rungMarks(upper!, bids, "rate")]),
    panel(lower!, percents, [zero, rungMarks(lower!, spreads, "spread")]),
  ];
}
