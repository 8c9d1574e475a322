import { DAY, dayOf, dayStart } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { ChartDataLoader, TimeSpan } from "../../shared/chart-data/load.js";
import type { BoardRates } from "../../shared/model/country.js";
import { type BrowserContext, find, onControl, setControls } from "../common/browser/dom.js";
import { Figure } from "../common/browser/figure.js";
import { query } from "../common/browser/query.js";
import { readSpan } from "../common/browser/zoom.js";
import { type YearsData, yearsView } from "./years-view.js";
import { PERIODS } from "./years-words.js";

const DAYS = { month: 30, year: 365, fiveYears: 5 * 365 + 1, all: Number.POSITIVE_INFINITY };

/**
 * Starts the chart of other publishers' series, and returns a function that redraws it from the URL. `chosen` gives the
 * board to draw beside them.
 */
export function startYears(
  context: BrowserContext<YearsData>,
  loader: ChartDataLoader,
  chosen: () => { board: BoardRates; leg: ShownLeg } | null,
): () => void {
  const { currency, series } = context.data;
  const figure = new Figure(context, "years");
  const controls = find<HTMLFormElement>("#years form");
  const reset = find("#years .reset");
  const offer = document.querySelector<HTMLElement>(".offer");
  // The chart loads nothing until the reader asks for it.
  if (offer) find("#years .stage").ariaBusy = "false";

  const isAsked = (): boolean =>
    query.get("period") !== null ||
    query.get("embed") === "years" ||
    location.hash === "#years" ||
    ["year", "all"].includes(query.get("range") ?? "");

  function update(): void {
    if (offer && !offer.hidden) {
      if (!isAsked()) return;
      offer.hidden = true;
      find("#waiting").hidden = false;
    }
    const own = chosen();
    const first = Math.min(
      ...series.map((each) => Date.parse(each.first)),
      own?.board.first ?? Number.POSITIVE_INFINITY,
    );
    const last = Math.max(...series.map(({ latest }) => Date.parse(latest.date)), own?.board.time ?? 0);
    const wholeDays = ([from, to]: TimeSpan): TimeSpan => [
      dayStart(dayOf(Math.max(first, from))),
      dayStart(dayOf(Math.min(last, to))),
    ];
    const asked = readSpan(query.get("since"), query.get("until"));
    const zoomed = asked && asked[0] <= asked[1] && asked[0] <= last && first <= asked[1] ? asked : null;
    const period = query.pick("period", PERIODS, "all");
    const span = wholeDays(zoomed ?? [last - (DAYS[period] - 1) * DAY, last]);
    setControls(controls, { period: zoomed ? "" : period });
    reset.hidden = !zoomed;
    const zoom = (to: TimeSpan): void => change(period, wholeDays(to));
    figure.show(async () => {
      const [lines, days] = await Promise.all([
        loader.others(currency),
        own && loader.days({ ...own.board, currency, leg: own.leg }, null, span),
      ]);
      return yearsView(context, { span, lines, ours: own && { venue: own.board.venue, points: days!.points } }, zoom);
    });
  }

  function change(period: string, zoomed: TimeSpan | null): void {
    query.set({ period, since: zoomed && dayOf(zoomed[0]), until: zoomed && dayOf(zoomed[1]) });
    update();
  }

  onControl(controls, (_, period) => change(period, null));
  const showPeriod = (): void => change(query.pick("period", PERIODS, "all"), null);
  for (const button of [reset, offer && find("button", offer)]) figure.onButton(button, showPeriod);
  return update;
}
