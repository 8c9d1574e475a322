import { doubtsOfficial } from "../../../core/answers/fitness.js";
import type { RatePoint } from "../../../core/answers/points.js";
import { DAY, dayOf, MINUTE } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { RateHistory, TimeSpan } from "../../shared/chart-data/load.js";
import type { HistoryChart } from "../../shared/charts/history.js";
import { ladderCharts, ladderKeys } from "../../shared/charts/ladder.js";
import { hourName, rhythmChart, shifted, spreadByHour, weekdayName } from "../../shared/charts/rhythm.js";
import type { BoardRates } from "../../shared/model/country.js";
import { historyCaption, provenance } from "../../shared/text/describe.js";
import type { Html } from "../../shared/text/html.js";
import { signalSentence } from "../../shared/text/signal-sentence.js";
import { type ChartEnd, publishedText } from "../../shared/text/summary.js";
import { premiumText, priceText, rangeText, rateText, sureRateOf } from "../../shared/text/wording.js";
import type { BrowserContext } from "../common/browser/dom.js";
import { tipTime, tooltip } from "../common/browser/pointer.js";
import type { View } from "../common/browser/view.js";
import { flagNames } from "../common/parts/figures.js";
import type { CountryData } from "./page.js";

export interface ChosenSeries {
  board: BoardRates;
  leg: ShownLeg;
  /** Null selects the reference rate, over all sizes. */
  size: number | null;
}

type CountryContext = BrowserContext<CountryData>;

// The columns have the names and the values that `export` gives them.
const SERIES = ["currency", "venue", "size_usd"];
const SLOT_COLUMNS = [
  "time",
  ...SERIES,
  ...["bid", "ask", "mid", "spread", "official", "premium", "flags", "dollar_leg", "origin"],
];
const DAY_COLUMNS = ["date", ...SERIES, "fixing", "mean_spread", "official", "premium", "flags"];
const SURENESS = ["range_low", "range_high", "grade", "premium_clear"];

function fileName({ data }: CountryContext, { board, leg }: ChosenSeries, ...rest: (string | number)[]): string {
  return [data.currency, board.venue, leg, ...rest].join("-");
}

function pointTip(
  context: CountryContext,
  size: number | null,
  point: RatePoint,
  step: number,
  implied?: number,
): Html {
  const { message, format } = context;
  const daily = step === DAY;
  const { time, bid, ask, mid, spread, official, premium, flags } = point;
  const rate = sureRateOf(point);
  const sides = !daily && rate?.grade !== "poor";
  const price = (value: number | null): string => priceText(context, value, rate);
  const lines = [
    sides && ([message("rate.pay"), price(ask)] as const),
    sides && ([message("rate.get"), price(bid)] as const),
    rate?.grade !== "poor" && ([message(daily ? "chart.fixing" : "chart.mid"), rateText(context, mid, rate)] as const),
    rate !== null && ([message("chart.band"), rangeText(context, rate)] as const),
    [message("rate.spread"), format.percent(spread, 1)] as const,
    official !== null &&
      !doubtsOfficial(flags) &&
      ([message("chart.official"), publishedText(context, official)] as const),
    premium !== null && ([message("rate.premium"), premiumText(context, rate, true)] as const),
    implied !== undefined && ([message("chart.implied"), price(implied)] as const),
  ];
  const basis = size === null ? message("country.overSizes") : format.dollars(size);
  const { signals, currency } = context.data;
  const begun = signals.filter((signal) => signal.time === time || (daily && dayOf(signal.time) === dayOf(time)));
  const notes = [...begun.map((signal) => signalSentence(context, { ...signal, currency })), flagNames(context, flags)];
  return tooltip(`${tipTime(context, time, step)} · ${basis}`, lines, notes.join(" ").trim());
}

export function historyView(
  context: CountryContext,
  chosen: ChosenSeries,
  history: RateHistory,
  chart: HistoryChart,
  zoom: (span: TimeSpan) => void,
  end?: ChartEnd,
): View {
  const { data } = context;
  const { points, step, span } = history;
  const daily = step === DAY;
  const implied = new Map(chart.implied.map(({ time, value }) => [time, value]));
  const identity = { currency: data.currency, venue: chosen.board.venue, size_usd: chosen.size };
  // The exchange-implied rate also gets rows at times when the board has none.
  const byTime = new Map(points.map((point) => [point.time, point]));
  const times = [...new Set([...byTime.keys(), ...implied.keys()])].sort((a, b) => a - b);
  const rows = times.map((time) => {
    const point = byTime.get(time);
    const asDay = { date: dayOf(time), fixing: point?.mid, mean_spread: point?.spread };
    return { time, ...point, ...identity, ...asDay, implied: implied.get(time) };
  });
  const describe = (index: number): Html =>
    pointTip(context, chosen.size, points[index]!, step, implied.get(points[index]!.time));
  return {
    name: fileName(context, chosen, chosen.size ?? "reference", dayOf(span[0]), dayOf(span[1])),
    subtitle: historyCaption(context, data.currency, identity.venue, chosen.size, history, chart.log),
    provenance: provenance(context, data.name, chosen.board, chosen.leg, end),
    keys: chart.keys(context),
    draw: (frames) => chart.draw((["rate", "spread", "premium"] as const).map((panel, i) => [panel, frames[i]!])),
    probe: { stops: points.map(({ time }) => ({ x: time })), describe, zoom },
    columns: [...(daily ? DAY_COLUMNS : SLOT_COLUMNS), ...SURENESS, ...(implied.size > 0 ? ["implied"] : [])],
    rows,
    image: `api/v1/${data.currency}/chart.svg`,
  };
}

export function ladderView(context: CountryContext, chosen: ChosenSeries): View {
  const { message, format } = context;
  const snapshot = chosen.board.latest[chosen.leg];
  const describe = (index: number): Html => {
    const { size_usd, bid, ask, spread } = snapshot.rows[index]!;
    const lines = [
      [message("rate.pay"), priceText(context, ask, snapshot.graded)],
      [message("rate.get"), priceText(context, bid, snapshot.graded)],
      [message("rate.spread"), format.percent(spread, 1)],
    ] as const;
    return tooltip(format.dollars(size_usd), lines, flagNames(context, snapshot.rows[index]!.flags));
  };
  return {
    name: fileName(context, chosen, "sizes"),
    provenance: provenance(context, context.data.name, chosen.board, chosen.leg),
    keys: ladderKeys(context),
    draw: (frames) => ladderCharts(frames, snapshot),
    probe: { stops: snapshot.rows.map((row) => ({ x: row.size_usd })), describe },
    columns: SLOT_COLUMNS,
    rows: snapshot.rows,
  };
}

export function rhythmView(context: CountryContext, chosen: ChosenSeries & { size: number }, week: RateHistory): View {
  const { message, format, data } = context;
  const hours = spreadByHour(week.points);
  // The chart shows hours in the reader's time zone. The download stays in UTC.
  const end = week.span[1];
  const offset = format.zone === "UTC" ? 0 : -new Date(end).getTimezoneOffset() * MINUTE;
  const cells = hours.map((hour) => shifted(hour, offset)).sort((a, b) => a.weekday - b.weekday || a.hour - b.hour);
  const zone = format.zoneName(end);
  const describe = (index: number): Html => {
    const { weekday, hour, mean_spread } = cells[index]!;
    return tooltip(`${weekdayName(context, weekday)} ${hourName(context, hour, offset)} ${zone}`, [
      [message("rate.spread"), format.percent(mean_spread)],
    ]);
  };
  const identity = { currency: data.currency, venue: chosen.board.venue, size_usd: chosen.size };
  return {
    name: fileName(context, chosen, chosen.size, "hours"),
    subtitle: message("country.rhythmNote", { size: format.dollars(chosen.size), zone }),
    provenance: provenance(context, context.data.name, chosen.board, chosen.leg),
    keys: [],
    draw: ([frame]) => [rhythmChart(frame!, cells, offset)],
    probe: { stops: cells.map(({ hour, weekday }) => ({ x: hour, y: weekday })), describe },
    columns: [...SERIES, "iso_weekday", "hour_utc", "mean_spread", "slots"],
    rows: hours.map((hour) => ({ ...hour, ...identity, iso_weekday: hour.weekday, hour_utc: hour.hour })),
  };
}
