import { shownSize } from "../../../core/answers/headline.js";
import { openingSize } from "../../../core/answers/snapshot.js";
import { formatTime } from "../../../core/time.js";
import { LEGS } from "../../shared/chart-data/legs.js";
import { ChartDataLoader, type TimeSpan } from "../../shared/chart-data/load.js";
import { horizon, RANGES, rangeSpan, spanAround } from "../../shared/chart-data/ranges.js";
import { HistoryChart } from "../../shared/charts/history.js";
import { chartEnd, datedLine, embeddedRate } from "../../shared/text/describe.js";
import { html } from "../../shared/text/html.js";
import { fullSummary, pointSummary, seriesSummary, timeSummary } from "../../shared/text/summary.js";
import { showAges } from "../common/browser/age.js";
import { onClockChange } from "../common/browser/clock.js";
import { type BrowserContext, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { Figure } from "../common/browser/figure.js";
import { askedTime, query } from "../common/browser/query.js";
import { enableSharing } from "../common/browser/share.js";
import { clampSpan, readSpan, writeSpan } from "../common/browser/zoom.js";
import { referenceSteps, workings } from "../common/parts/workings.js";
import { agreement, sizesTable } from "./boards.js";
import { startConverter } from "./converter-client.js";
import { countsView } from "./counts-view.js";
import { headlineCard } from "./headline.js";
import { marketSummary } from "./market.js";
import type * as PastCode from "./moment.js";
import { startPicker } from "./moment-picker.js";
import type { CountryData } from "./page.js";
import { type ChosenSeries, historyView, ladderView, rhythmView } from "./views.js";
import { startYears } from "./years-client.js";

/** The controls inside the "Details" disclosure, which starts open where the URL sets any of them. */
const DETAILS = ["size", "venue", "leg", "log"];

/** The rates at a past time, and the lazily loaded module that renders them. */
type Past = PastCode.LoadedMoment & { code: typeof PastCode };

function selection({ boards }: CountryData, past?: Past | null): ChosenSeries {
  const named = (name?: string | null) => boards.find(({ venue }) => venue === name);
  const board = named(query.get("venue")) ?? named(past?.board?.graded?.venue) ?? boards[0]!;
  const leg = query.pick("leg", LEGS);
  const sizes = board.latest[leg].rows.map((row) => row.size_usd);
  const opening = past ? null : openingSize(board.latest.spot);
  const size = query.pick<number | "all">("size", ["all", ...sizes], opening ?? "all");
  return { board, leg, size: size === "all" ? null : size };
}

function showLatest(context: BrowserContext<CountryData>, { board, leg, size }: ChosenSeries): void {
  const { data, site } = context;
  const snapshot = board.latest[leg];
  const row = snapshot.rows.find((each) => each.size_usd === size) ?? shownSize(snapshot.rows);
  // The accuracy check and the record high or low apply only to the default board and leg.
  const isOpening = board === data.boards[0] && leg === LEGS[0];
  const circumstances = { latest: site.latest, unpriced: data.unpriced, record: isOpening ? data.record : null };
  fill(find("#headline"), headlineCard(context, board, leg, circumstances));
  fill(find("#converted"), datedLine(context, board, leg));
  fill(find("#sizes"), sizesTable(context, board, leg));
  fill(find("#workings"), [
    workings(context, row, board.quotes[snapshot.rows.indexOf(row)]!),
    referenceSteps(context, snapshot),
  ]);
  if (data.boards.length > 1) fill(find("#boards"), agreement(context, data.boards, leg));
  const market = document.querySelector("#market");
  if (market) fill(market, marketSummary(context, board));
  find(".check").hidden = !isOpening;
  const embedded = document.querySelector(".embedded .embedded-rate");
  if (embedded) fill(embedded, embeddedRate(context, data.name, board, leg));
  showAges(context);
}

function showPast(context: BrowserContext<CountryData>, past: Past): void {
  const link = (at: number | null): string =>
    query.url({ at: at === null ? null : formatTime(at), ...writeSpan(null) });
  fill(find("#headline"), past.code.momentCard(context, past, link));
  if (!past.market) return;
  const { board, boards, leg } = past.market;
  document.body.dataset.past = "priced";
  fill(find("#converted"), timeSummary(context, board, leg));
  fill(find("#sizes"), sizesTable(context, board, leg));
  if (context.data.boards.length > 1) fill(find("#boards"), agreement(context, boards, leg));
}

function startBoards(context: BrowserContext<CountryData>, loader: ChartDataLoader): void {
  const { data, site, message } = context;
  const [history, ladder, rhythm] = ["history", "ladder", "rhythm"].map((id) => new Figure(context, id));
  const counts = document.getElementById("counts") && new Figure(context, "counts");
  const controls = find<HTMLFormElement>("#history form");
  const [reset, farOfficial] = [find("#history .reset"), find("#history .far-official")];
  let past: Past | null = null;
  let requests = 0;
  const convert = startConverter(context, () => past?.market ?? { ...selection(data), boards: data.boards });
  const showPicker = startPicker(context, (at) => change({ at, ...writeSpan(null) }));
  /** The summary of a past time or period, which replaces the latest rate in a shared message or an embed. */
  let pastSummary: string | null = null;
  const showYears = data.series.length > 0 ? startYears(context, loader, () => selection(data)) : null;

  /** Whether the official rate is drawn may depend on the data, so its controls follow the chart. */
  function showOfficial(chart: HistoryChart, asked: boolean | null): void {
    setControls(controls, { official: asked ?? chart.farOfficial === null });
    farOfficial.hidden = !chart.farOfficial;
    farOfficial.classList.toggle("above", chart.farOfficial?.above === true);
    farOfficial.textContent = `${chart.edgeNote(context)} · ${message("chart.bringIn")}`;
  }

  async function loadPast(at: number): Promise<Past> {
    const code = await import("./moment.js");
    const { leg } = selection(data);
    const venue = data.boards.find((board) => board.venue === query.get("venue"))?.venue;
    return { ...(await code.loadMoment(data, loader, { at, leg, venue, now: Date.now() })), code };
  }

  /** Renders what the URL asks for. A past time first clears the latest prices, so that they never show as past. */
  async function update(): Promise<void> {
    const [at, request, headline] = [askedTime(), ++requests, find("#headline")];
    showPicker();
    if (at === null) return show();
    if (!past) {
      document.body.dataset.past = "bare";
      headline.replaceChildren();
      // These charts are hidden for a past time and never drawn, so they must not stay marked as loading.
      for (const stage of document.querySelectorAll(".present .stage")) stage.ariaBusy = "false";
    }
    headline.ariaBusy = "true";
    const loaded = await loadPast(at).catch(console.error);
    if (request !== requests) return;
    document.body.dataset.past = "bare";
    past = loaded ?? null;
    if (past) show();
    else
      fill(headline, html`<p class="warning">${message("chart.failed")} <a href="">${message("chart.retry")}</a></p>`);
    headline.ariaBusy = "false";
  }

  function show(): void {
    const [chosen, moment] = [selection(data, past), past];
    const { board, leg, size } = chosen;
    const source = { ...board, currency: data.currency, months: data.months, leg };
    const { last, opening } = horizon(board, site.latest);
    const asked = readSpan(query.get("from"), query.get("to"));
    const zoomed = asked && clampSpan(asked, board.first, last);
    const range = query.pick("range", RANGES, moment ? "week" : opening);
    const log = query.get("log") === "1";
    const official = query.get("official") === "1" || (query.get("official") === "0" ? false : null);
    setControls(controls, { venue: board.venue, leg, size: size ?? "all", range: zoomed ? "" : range, log });
    reset.hidden = !zoomed;
    farOfficial.hidden = true;
    if (moment) showPast(context, moment);
    else showLatest(context, chosen);
    convert();
    const zoom = (span: TimeSpan): void => change(writeSpan(clampSpan(span, board.first, last)));
    const period = zoomed ?? spanAround(range, moment?.at ?? last, board.first, last);
    const summary = moment?.code.momentSummary(context, data.name, moment);
    pastSummary = summary ?? null;
    history!.show(async () => {
      const history = await loader.history(source, size, period);
      const chart = new HistoryChart(history, {
        log,
        official,
        signals: data.signals.map(({ time }) => time),
        moment: moment?.board?.graded?.time ?? moment?.at,
      });
      const end = zoomed && zoomed[1] < board.time ? chartEnd(history) : undefined;
      const onShow = (): void => {
        showOfficial(chart, official);
        pastSummary = summary ?? (end ? pointSummary(context, data.name, data.currency, leg, end) : null);
        const embedded = document.querySelector("#history.embedded .embedded-rate");
        if (embedded && pastSummary) embedded.textContent = pastSummary;
      };
      return {
        ...historyView(context, chosen, history, chart, zoom, end),
        ...(summary && { provenance: summary }),
        onShow,
      };
    });
    showYears?.();
    if (moment) return;
    counts?.show(async () => countsView(context, data.currency, board, await loader.ads(source, period)));
    ladder!.show(() => ladderView(context, chosen));
    const sized = { ...chosen, size: size ?? shownSize(board.latest[leg].rows).size_usd };
    rhythm!.show(async () =>
      rhythmView(context, sized, await loader.recent(source, sized.size, rangeSpan("week", board.first, site.latest!))),
    );
  }

  function change(changes: Record<string, string | null>): void {
    query.set(changes);
    update();
  }

  onControl(controls, (name, value) => change({ [name]: value, ...(name === "range" ? writeSpan(null) : {}) }));
  history!.onButton(reset, () => change(writeSpan(null)));
  history!.onButton(farOfficial, () => change({ official: "1" }));
  onClockChange(update);
  find<HTMLDetailsElement>("details", controls).open =
    !query.get("embed") && DETAILS.some((name) => query.get(name) !== null);
  update();
  enableSharing(context, () => {
    const { board, leg } = selection(data);
    return pastSummary ?? fullSummary(context, data.name, board, leg);
  });
}

export function startCountry(context: BrowserContext<CountryData>): void {
  const { name, currency, boards, series } = context.data;
  const loader = new ChartDataLoader((path) => fetch(context.filesRoot + path));
  if (boards.length > 0) {
    startBoards(context, loader);
    return;
  }
  startConverter(context)();
  startYears(context, loader, () => null)();
  enableSharing(context, () => seriesSummary(context, name, currency, series[0]!));
}
