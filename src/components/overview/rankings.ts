import { NOTABLE } from "../../../core/answers/beside-past.js";
import { type Spark, sparkline } from "../../shared/charts/sparkline.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { moveText, premiumText, rateText, type SurePremium } from "../../shared/text/wording.js";
import { cells, datum, table } from "../common/parts/figures.js";

/** One currency on the overview, on one dollar leg. */
export interface RankedRate {
  currency: string;
  name: string;
  href: string;
  venue: string;
  /** The time of observation where the rate is stale, and otherwise null. */
  oldSince: number | null;
  bid: number | null;
  ask: number | null;
  graded: SurePremium | null;
  /** The values that the table sorts by. Each is null unless it is clear and the rate is fresh. */
  premium: number | null;
  change: number | null;
  /** The size of `change` relative to the currency's usual daily move. */
  unusual: number;
  /** Whether the rate is fresh and has one of a day earlier to compare with, whether or not it moved clearly. */
  compared: boolean;
  /** Whether the rate has the `jump` flag: it is far from its last few values. */
  jump: boolean;
  /** `[day, daily rate]` pairs, where day 0 holds the newest slot and earlier days are negative. */
  spark: Spark;
}

export const SORT_KEYS = ["name", "ask", "bid", "premium", "change"] as const;
export type SortKey = (typeof SORT_KEYS)[number];

/** Missing values come last in either direction, and old rates last among them. */
export function sorted(
  { format }: Locale,
  rows: readonly RankedRate[],
  key: SortKey,
  descending: boolean,
): RankedRate[] {
  const sign = descending ? -1 : 1;
  return rows.toSorted((a, b) => {
    if (key === "name") return sign * format.compare(a.name, b.name);
    const [x, y] = [a[key], b[key]];
    const order = x === null || y === null ? Number(x === null) - Number(y === null) : sign * (x - y);
    return order || Number(a.oldSince !== null) - Number(b.oldSince !== null) || format.compare(a.name, b.name);
  });
}

/** The date of an old value, which the page's script turns into its age. */
export function oldMark({ message, format }: Locale, since: number | null): Html | false {
  return (
    since !== null &&
    html`<span class="age stale" data-since="${since}">${message("overview.asOf", { date: format.date(since) })}</span>`
  );
}

/** The swing that fills a row's height. A smaller one is drawn flatter, so that noise does not look like a trend. */
const FULL_SWING = 0.05;

function trend(spark: Spark): Html {
  const rates = spark.map(([, rate]) => rate);
  const swing = rates.length > 1 ? Math.min(1, (Math.max(...rates) / Math.min(...rates) - 1) / FULL_SWING) : 1;
  return html`<div style="--swing:${Math.max(0.05, swing).toFixed(2)}">${sparkline(spark, 1, [-29, 0])}</div>`;
}

/** A note where the bid is above the ask. It repeats the bid, since a phone hides that column. */
function reversedMark(locale: Locale, { ask, bid, graded }: RankedRate): Html | false {
  if (ask === null || bid === null || bid <= ask || graded?.grade === "poor") return false;
  return html`<small class="reversed">${locale.message("overview.reversed", { bid: rateText(locale, bid, graded) })}</small>`;
}

function gapText(locale: Locale, { oldSince, graded }: RankedRate): string {
  return premiumText(locale, oldSince === null ? graded : null, true);
}

export function ratesTable(locale: Locale, summaries: readonly RankedRate[]): Html {
  const { message, format } = locale;
  const headings = [
    { label: message("overview.country"), sort: "name" },
    { label: message("rate.pay"), class: "num", sort: "ask" },
    { label: message("rate.get"), class: "num roomy", sort: "bid" },
    { label: message("overview.gap"), class: "num", sort: "premium" },
    { label: message("overview.day"), class: "num roomy", sort: "change" },
    { label: message("overview.month"), class: "trend roomy" },
  ];
  const rows = summaries.map((row) => {
    const source = format.isolate(`${row.currency} · ${sourceName(row.venue)}`);
    const price = (side: "ask" | "bid"): Html =>
      datum(side, row[side], row[side] === null ? format.number(null) : rateText(locale, row[side], row.graded));
    const change = row.compared && row.change === null ? message("rate.noMove") : moveText(locale, row.change, true);
    const content = [
      html`<a href="${row.href}">${row.name}</a><small>${source}</small>${oldMark(locale, row.oldSince)}`,
      html`${price("ask")}${reversedMark(locale, row)}`,
      price("bid"),
      datum("premium", row.premium, gapText(locale, row)),
      datum("change", row.change, change),
      trend(row.spark),
    ];
    return html`<tr data-currency="${row.currency}" class="${row.oldSince !== null && "silent"}">${cells(headings, content)}</tr>`;
  });
  return table(message("overview.table"), headings, rows);
}

export function largestMoves(locale: Locale, summaries: readonly RankedRate[]): Html {
  const { message } = locale;
  const moves = summaries
    .filter((row) => row.unusual >= NOTABLE)
    .sort((a, b) => b.unusual - a.unusual)
    .slice(0, 6);
  if (moves.length === 0) {
    const count = summaries.filter((row) => row.compared).length;
    return html`<p class="card">${count > 0 ? message("overview.quiet", { count }) : message("overview.noMoves")}</p>`;
  }
  const items = moves.map(
    (row) => html`<li><a href="${row.href}"><span>${row.name}</span>
      <b class="${row.change! > 0 ? "up" : "down"}">${datum("change", row.change, moveText(locale, row.change, true))}</b>
      <small>${row.currency}${row.jump && ` · ${message("overview.sudden")}`}</small></a></li>`,
  );
  return html`<ol class="moves">${items}</ol>`;
}

/** The premiums at which the map's colour deepens. */
export const SHADE_STEPS = [0.05, 0.1, 0.25, 0.5];

/** Shade 0 is clearly below the official rate, 1 is no clear gap, and the rest are clearly above it. */
export function shadeOf({ premium, graded, oldSince }: RankedRate): string {
  if (premium === null) return oldSince === null && graded?.premium_clear === false ? "shade-1" : "shade-none";
  return premium < 0 ? "shade-0" : `shade-${2 + SHADE_STEPS.filter((threshold) => premium >= threshold).length}`;
}

export function mapLabel(locale: Locale, row: RankedRate): string {
  const { message, format } = locale;
  const old = row.oldSince !== null && message("overview.asOf", { date: format.date(row.oldSince) });
  const gap = shadeOf(row) === "shade-none" ? old || message("overview.key.none") : gapText(locale, row);
  return `${row.name} ${format.isolate(`(${row.currency})`)}: ${gap}`;
}
