import type { RatePoint } from "../../../core/answers/points.js";
import { dayOf, dayStart } from "../../../core/time.js";
import { LEGS, type ShownLeg } from "../../shared/chart-data/legs.js";
import { ChartDataLoader, type TimeSpan } from "../../shared/chart-data/load.js";
import { rangeSpan } from "../../shared/chart-data/ranges.js";
import type { Colour } from "../../shared/charts/frame.js";
import { html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { onClockChange } from "../common/browser/clock.js";
import { type BrowserContext, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { Figure } from "../common/browser/figure.js";
import { query } from "../common/browser/query.js";
import type { View } from "../common/browser/view.js";
import { swatch } from "../common/parts/controls.js";
import { type ComparedLine, caveatsOf, comparedView } from "./chart.js";
import { COMPARE_RANGES, MEASURES, movesOf } from "./measures.js";
import type { CompareData } from "./page.js";

type Country = CompareData["countries"][number];

const COLOURS: readonly Colour[] = ["rate", "premium", "implied", "spread", "warn", "rose"];

export function startCompare(context: BrowserContext<CompareData>): void {
  const { message, data, filesRoot, site } = context;
  const loader = new ChartDataLoader((path) => fetch(filesRoot + path));
  const figure = new Figure(context, "compare");
  const form = find<HTMLFormElement>("#compare form");
  const adder = find<HTMLSelectElement>("[name=add]");
  const chips = find(".chips");
  let asked = 0;

  function chosen(): Country[] {
    const codes = new Set(query.get("c")?.toUpperCase().split(",") ?? data.initial);
    return [...codes]
      .flatMap((code) => data.countries.filter(({ currency }) => currency === code))
      .slice(0, COLOURS.length);
  }

  async function lineOf(country: Country, colour: Colour, leg: ShownLeg, span: TimeSpan): Promise<ComparedLine> {
    // The reference and all the sizes come from the same files.
    const read = async (size: number | null): Promise<RatePoint[]> =>
      (await loader.days({ ...country, leg }, size, span)).points;
    const [days, ...sizes] = await Promise.all([null, ...data.sizes].map(read));
    return { ...country, colour, days: days!, moves: movesOf(days!, sizes) };
  }

  async function load(): Promise<View> {
    const request = ++asked;
    const countries = chosen();
    const [leg, measure, range] = [
      query.pick("leg", LEGS),
      query.pick("measure", MEASURES, data.measure),
      query.pick("range", COMPARE_RANGES),
    ];
    setControls(form, { leg, measure, range, add: "" });
    const [from, to] = rangeSpan(range, Math.min(site.latest!, ...countries.map(({ first }) => first)), site.latest!);
    find(".remarks").textContent = "";
    const lines = await Promise.all(countries.map((country, i) => lineOf(country, COLOURS[i]!, leg, [from, to])));
    if (request === asked) find(".remarks").textContent = caveatsOf(context, lines, measure);
    const rows = lines.flatMap(({ currency, name, venue, days, moves }) =>
      days.map((day) => {
        const move = moves.get(day.time);
        const daily = { date: dayOf(day.time), fixing: day.mid, mean_spread: day.spread };
        return { ...day, ...daily, change: move?.change, change_clear: move?.clear, country: name, currency, venue };
      }),
    );
    return {
      ...comparedView(context, lines, measure, [dayStart(dayOf(from)), dayStart(dayOf(to))]),
      name: `compare-${leg}-${countries.map(({ currency }) => currency).join("-")}`,
      title: message(`compare.measures.${measure}.title`),
      subtitle: message(`compare.measures.${measure}.note`),
      provenance: leg === "p2p" ? message("rate.legNotes.p2p") : "",
      columns: [
        "date",
        "country",
        "currency",
        "venue",
        "fixing",
        "mean_spread",
        "official",
        "premium",
        "change",
        "flags",
        "range_low",
        "range_high",
        "grade",
        "premium_clear",
        "change_clear",
      ],
      rows,
    };
  }

  function update(): void {
    const countries = chosen();
    const items = countries.map(
      ({ currency, name, slug, venue }, i) => html`<li>${swatch(COLOURS[i]!)}<a href="countries/${slug}">${name}</a>
        <small>${sourceName(venue)}</small><button type="button" value="${currency}" aria-label="${message("compare.remove", { name })}">×</button></li>`,
    );
    fill(chips, items);
    for (const option of adder.options) {
      const taken = countries.some(({ currency }) => currency === option.value);
      option.disabled = option.value !== "" && (taken || countries.length === COLOURS.length);
    }
    figure.show(load);
  }

  const codes = (): string[] => chosen().map(({ currency }) => currency);
  onControl(form, (name, value) => {
    query.set(name === "add" ? { c: [...codes(), value].join(",") } : { [name]: value });
    update();
  });
  chips.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const kept = codes().filter((code) => code !== target.value);
    query.set({ c: kept.join(",") });
    update();
    adder.focus();
  });
  find<HTMLDetailsElement>("details", form).open = query.pick("leg", LEGS) !== LEGS[0];
  onClockChange(update);
  update();
}
