import type { Row } from "../../../core/archive/stored-tables.js";
import { groupBy } from "../../../core/group-by.js";
import { relativeGap } from "../../../core/methods/rate.js";
import { HOUR } from "../../../core/time.js";
import type { Benchmarks } from "../../shared/model/benchmarks.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { timeElement } from "../../shared/text/times.js";
import { rateText } from "../../shared/text/wording.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { figure, panel } from "../common/parts/controls.js";
import { datum, fitted, observed, table } from "../common/parts/figures.js";
import { countryLink } from "../common/parts/places.js";
import { indexKeys } from "./index-keys.js";

type BenchmarkRow = Row<"benchmarks">;

/** For each pair, its chart's id and its rows as `[time, method, value, venues]`. */
export type BenchmarksData = { id: string; base: string; quote: string; rows: [number, string, number, string][] }[];

const pairOf = ({ base, quote }: BenchmarkRow): string => `${base}/${quote}`;
const venuesOf = ({ venues }: BenchmarkRow): string => venues.split(" ").map(sourceName).join(", ");

/** Groups rows by currency pair, with USDT/USD first. */
function byPair(rows: readonly BenchmarkRow[]): [string, BenchmarkRow[]][] {
  return [...groupBy(rows, pairOf)].sort(
    ([a], [b]) => Number(b === "USDT/USD") - Number(a === "USDT/USD") || (a < b ? 1 : -1),
  );
}

function pairFigure(context: PageContext, id: string, pair: string, rows: BenchmarkRow[]): Html {
  const { message, format } = context;
  const keys = indexKeys(context).filter(({ method }) => rows.some((row) => row.method === method));
  const latest = keys.map(({ method, label }) => {
    const row = rows.findLast((each) => each.method === method)!;
    const shown = format.price(row.value);
    return html`<div><dt>${label}</dt><dd>${fitted(shown, datum(`${method} ${pair}`, row.value, shown))}
      <span>${venuesOf(row)}</span><span>${timeElement(format, row.time)}</span></dd></div>`;
  });
  const { base, quote } = rows[0]!;
  const peg = pair === "USDT/USD";
  const [title, subtitle] = peg
    ? [message("benchmarks.peg"), message("benchmarks.pegNote")]
    : [
        base === "BTC" ? message("benchmarks.bitcoin", { quote }) : pair,
        message("benchmarks.pairNote", { base, quote }),
      ];
  const numbers = html`<dl class="numbers indices">${latest}</dl>`;
  return html`${figure(context, { id, title, subtitle, controls: numbers, keys, panels: panel("index") })}
    <noscript><section><h2>${title}</h2>${numbers}</section></noscript>`;
}

function fixingsTable({ message, format }: PageContext, fixings: Benchmarks["fixings"]): Html {
  const pairs = byPair(fixings).map(([pair]) => pair);
  const days = [...groupBy(fixings, ({ time }) => format.date(time))].reverse().slice(0, 10);
  const rows = days.map(([date, own]) => [
    date,
    ...pairs.map((pair) => {
      const value = own.find((row) => pairOf(row) === pair)?.value ?? null;
      return datum(`qcrr ${pair}`, value, format.price(value));
    }),
  ]);
  return table(
    message("benchmarks.fixings"),
    [{ label: message("benchmarks.date") }, ...pairs.map((label) => ({ label, class: "num" }))],
    rows,
  );
}

/** The VWAP graph's paths from USD as a tree: each asset is a child of the one before it on its path. */
function graphTree({ format }: PageContext, graph: Benchmarks["graph"]): Html {
  const paths = graph.flatMap(({ path }) => (path ? [path.split(" ")] : []));
  const branch = (depth: number, below: string[][]): Html | false => {
    const children = [
      ...groupBy(
        below.filter((path) => path.length > depth),
        (path) => path[depth]!,
      ),
    ];
    const items = children.map(([asset, own]) => {
      const row = graph.find(({ base, quote }) => (base === "USD" ? quote : base) === asset);
      const value = row && html` <small>${format.price(row.value)}</small>`;
      return html`<li><span><b>${asset}</b>${value}</span>${branch(depth + 1, own)}</li>`;
    });
    return items.length > 0 && html`<ul>${items}</ul>`;
  };
  return html`<div class="tree">${branch(0, paths)}</div>`;
}

/** Two cells: our rate within an hour of an exchange's, and the gap between them, unless our range includes theirs. */
function besideAds(context: PageContext, row: BenchmarkRow, country: CountryRates | undefined): Content[] {
  const { message, format } = context;
  const ours = country?.boards[0]?.latest.spot.graded;
  if (!ours || Math.abs(ours.time - row.time) > HOUR) return [format.price(null), format.change(null)];
  const gap = format.change(ours.grade === "poor" ? null : relativeGap(ours.mid, row.value));
  const within = ours.range_low <= row.value && row.value <= ours.range_high;
  return [rateText(context, ours.mid, ours), within ? html`<small>${message("benchmarks.withinRange")}</small>` : gap];
}

function graphTable(context: PageContext, graph: Benchmarks["graph"], countries: readonly CountryRates[]): Html {
  const { message, format } = context;
  const rows = graph.map((row) => {
    const country = countries.find(({ place }) => row.base === "USD" && place.currency === row.quote);
    const name = country ? countryLink(context, country.place) : pairOf(row);
    return [
      html`${name}<small><bdi>${row.path?.replaceAll(" ", " → ")} · ${venuesOf(row)}</bdi></small>`,
      datum(`vwap ${pairOf(row)}`, row.value, format.price(row.value)),
      ...besideAds(context, row, country),
    ];
  });
  const headings = [
    { label: message("benchmarks.asset") },
    { label: message("benchmarks.onExchanges"), class: "num" },
    { label: message("benchmarks.inAds"), class: "num roomy" },
    { label: message("benchmarks.gap"), class: "num verdict" },
  ];
  return table(message("benchmarks.graph"), headings, rows);
}

/** Fills benchmarks.md. */
export function benchmarksView(context: PageContext, { benchmarks, countries, catalogue }: SiteModel): PageView {
  const { message, format } = context;
  const { indices, fixings, graph } = benchmarks;
  const pairs = byPair(indices).map(([pair, rows]) => ({ id: pair.toLowerCase().replace(/\W/g, "-"), pair, rows }));
  const [firstPair, ...otherPairs] = pairs.map(({ id, pair, rows }) => pairFigure(context, id, pair, rows));
  const file = catalogue.downloads.find(({ name }) => name === "benchmarks.csv");
  const newest = indices.at(-1) ?? graph[0];
  const data: BenchmarksData = pairs.map(({ id, rows }) => ({
    id,
    base: rows[0]!.base,
    quote: rows[0]!.quote,
    rows: rows.map(({ time, method, value, venues }) => [time, method, value, venues]),
  }));
  return {
    title: message("benchmarks.title"),
    description: message("benchmarks.lead"),
    parts: {
      observed: newest && observed(context, message("benchmarks.observed"), newest.observed_at),
      firstPair,
      otherPairs,
      fixings: fixings.length > 0 && fixingsTable(context, fixings),
      download: file && newest && html`<a href="${context.filesRoot}${file.url}">${message("benchmarks.download")}</a>`,
      graphTime: graph[0] && timeElement(format, graph[0].time),
      graphTree: graphTree(context, graph),
      graphTable: graphTable(context, graph, countries),
    },
    script: firstPair && { data, messages: ["chart", "benchmarks"] },
    dataset: benchmarks.dataset,
  };
}
