import type { RatePoint } from "../../../core/answers/points.js";
import { DAY, dayOf } from "../../../core/time.js";
import type { TimeSpan } from "../../shared/chart-data/load.js";
import { cashPremium, type OtherLine } from "../../shared/chart-data/others.js";
import { trace } from "../../shared/chart-data/trace.js";
import type { Colour, Key } from "../../shared/charts/frame.js";
import type { ChartLine } from "../../shared/charts/time.js";
import { needsLogScale, OTHERS_STEP, yearsCharts } from "../../shared/charts/years.js";
import type { OtherSeries } from "../../shared/model/others.js";
import { periodCaption } from "../../shared/text/describe.js";
import { type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { publishedText } from "../../shared/text/summary.js";
import { rateText, sureRateOf } from "../../shared/text/wording.js";
import type { BrowserContext } from "../common/browser/dom.js";
import { tooltip } from "../common/browser/pointer.js";
import type { CsvRow, View } from "../common/browser/view.js";
import { swatch } from "../common/parts/controls.js";
import { seriesCredits, seriesLabel } from "./years-words.js";

/** The colours of other publishers' lines. Blue is kept for our rate, and grey for official series. */
const COLOURS: readonly Colour[] = ["premium", "implied", "spread", "rose", "warn", "muted"];

const COLUMNS = "date currency series kind mid range_low range_high grade cash_premium publisher license".split(" ");

export interface YearsData {
  currency: string;
  series: readonly OtherSeries[];
}

export interface LoadedYears {
  span: TimeSpan;
  /** In the order of `series`. */
  lines: readonly OtherLine[];
  /** Our daily reference, where a board gives one. */
  ours: { venue: string; points: readonly RatePoint[] } | null;
}

export function yearsView(
  context: BrowserContext<YearsData>,
  loaded: LoadedYears,
  zoom: (span: TimeSpan) => void,
): View {
  const { message, format, site, data } = context;
  const { currency, series } = data;
  const { span } = loaded;
  const inside = ({ time }: { time: number }): boolean => span[0] <= time && time <= span[1];
  const lines = loaded.lines.map((line) => ({ ...line, points: line.points.filter(inside) }));
  const others = lines
    .map((line, i) => {
      const dashed = line.kind === "official";
      const points = line.points.map(({ time, mid }) => ({ time, value: mid }));
      const colour = dashed ? "official" : line.name === "blue" ? "rate" : COLOURS[i % COLOURS.length]!;
      const drawn: ChartLine = { name: "other", colour, points, step: OTHERS_STEP, dashed };
      const values = new Map(points.map(({ time, value }) => [time, value]));
      return { ...drawn, values, about: series[i]!, label: seriesLabel(context, line) };
    })
    .filter(({ points }) => points.length > 0);
  const cash = cashPremium(lines);
  const premiums = new Map(cash?.points.map(({ time, premium }) => [time, premium]));
  const premium: ChartLine = {
    name: "premium",
    colour: "premium",
    points: Array.from(premiums, ([time, value]) => ({ time, value })),
    step: OTHERS_STEP,
  };
  // Argentina's "blue" rate is drawn in blue, so our line then takes another colour.
  const colour: Colour = lines.some(({ name }) => name === "blue") ? "ink" : "rate";
  const years = { span, others, premium, colour, ours: trace(loaded.ours?.points ?? []) };
  const ours = new Map(years.ours.sound.map((point) => [point.time, point]));
  const ourLabel = message("country.years.ours", { venue: sourceName(loaded.ours?.venue ?? "") });
  const log = needsLogScale(years);
  const times = [...new Set([...ours.keys(), ...others.flatMap(({ values }) => [...values.keys()])])].sort(
    (a, b) => a - b,
  );

  const keys: Key[] = others.map(({ label, colour, dashed }) => ({
    label,
    colour,
    shape: dashed ? "dashes" : undefined,
  }));
  if (ours.size > 0) keys.unshift({ label: ourLabel, colour });
  if (years.ours.sound.some(({ grade }) => grade === "poor"))
    keys.push({ label: message("chart.poor"), colour: "warn", shape: "band" });

  const describe = (index: number): Html => {
    const time = times[index]!;
    const own = ours.get(time);
    return tooltip(format.date(time), [
      own !== undefined && [html`${swatch(colour)}${ourLabel}`, rateText(context, own.mid, sureRateOf(own))],
      ...others.map(
        ({ label, colour, values }) =>
          values.has(time) && ([html`${swatch(colour)}${label}`, publishedText(context, values.get(time)!)] as const),
      ),
      premiums.has(time) && [message("country.years.premium"), format.change(premiums.get(time)!)],
    ]);
  };
  const rowsOn = (time: number): CsvRow[] => {
    const day = { date: dayOf(time), currency };
    const theirs = others
      .filter(({ values }) => values.has(time))
      .map(({ values, about: { name, kind, publisher, license } }) => {
        const cash_premium = name === cash?.cash ? premiums.get(time) : null;
        return { ...day, series: name, kind, mid: values.get(time), cash_premium, publisher, license };
      });
    if (!ours.has(time)) return theirs;
    const { mid, range_low, range_high, grade } = ours.get(time)!;
    const credit = { publisher: site.publisher ?? message("site.name"), license: site.licence.name };
    return [
      { ...day, series: loaded.ours!.venue, kind: "crypto", mid, range_low, range_high, grade, ...credit },
      ...theirs,
    ];
  };

  const credits = seriesCredits(
    context,
    others.map(({ about }) => about),
  );
  return {
    name: [currency, "series", ...span.map(dayOf)].join("-"),
    subtitle: `${message("country.years.unit", { code: currency })} ${periodCaption(context, { span, step: DAY }, log)}`,
    provenance:
      ours.size > 0
        ? `${credits} ${message("country.years.credit", { names: ourLabel, credit: `${message("site.name")} (${site.licence.name})` })}`
        : credits,
    keys,
    draw: (frames) => yearsCharts(frames, years, log),
    probe: { stops: times.map((x) => ({ x })), describe, zoom },
    columns: COLUMNS,
    rows: times.flatMap(rowsOn),
  };
}
