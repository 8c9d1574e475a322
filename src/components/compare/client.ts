import { DAY, dayOf, isDay, parseTime, SLOT } from "../../../core/time.js";
import { LEGS } from "../../shared/chart-data/legs.js";
import { ChartDataLoader, type TimeSpan } from "../../shared/chart-data/load.js";
import { rangeSpan } from "../../shared/chart-data/ranges.js";
import { html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import { type BrowserContext, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { Figure } from "../common/browser/figure.js";
import { query } from "../common/browser/query.js";
import { enableSharing } from "../common/browser/share.js";
import type { View } from "../common/browser/view.js";
import { clampSpan, writeSpan } from "../common/browser/zoom.js";
import { swatch } from "../common/parts/controls.js";
import { startAdder } from "./adder.js";
import { comparedView } from "./chart.js";
import { COLOURS, comparisonOf, loadCountries } from "./lines.js";
import { COMPARE_RANGES, MEASURES } from "./measures.js";
import type { CompareData, ComparedCountry } from "./page.js";
import { comparedRows } from "./rows.js";
import { periodText, remarksOf, summaryOf } from "./words.js";

/** The span of the URL's `from` and `to`. Either may be absent, and a date in `to` includes that whole day. */
function askedSpan(first: number, last: number): TimeSpan | null {
  const [from, to] = [query.get("from") ?? "", query.get("to") ?? ""];
  const [start, end] = [parseTime(from), parseTime(to)];
  if (start === null && end === null) return null;
  const ends = [
    start ?? Math.min(first, end!),
    end === null ? Math.max(last, start!) : end + (isDay(to) ? DAY - SLOT : 0),
  ];
  const span: TimeSpan = [Math.min(...ends), Math.max(...ends)];
  return clampSpan(span, first, last) ?? span;
}

export function startCompare(context: BrowserContext<CompareData>): void {
  const { message, format, data, filesRoot, site } = context;
  const loader = new ChartDataLoader((path) => fetch(filesRoot + path));
  const figure = new Figure(context, "compare");
  const form = find<HTMLFormElement>("#compare form");
  const adder = find<HTMLSelectElement>("[name=add]");
  const chips = find(".chips");
  let summary = "";

  const asked = (): string[] => [...new Set(query.get("c")?.toUpperCase().split(",") ?? data.initial)];
  const known = (code: string): ComparedCountry[] => data.countries.filter(({ currency }) => currency === code);
  const chosen = (): ComparedCountry[] => asked().flatMap(known).slice(0, COLOURS.length);
  const codes = (): string[] => chosen().map(({ currency }) => currency);

  /** Sentences on why some currencies in the URL are not on the chart. */
  function leftOut(): string[] {
    const unknown = asked().filter((code) => /^[A-Z]{3}$/.test(code) && known(code).length === 0);
    const surplus = asked().flatMap(known).slice(COLOURS.length);
    return [
      unknown.length > 0 ? message("compare.remarks.unknown", { name: format.list(unknown) }) : [],
      surplus.length > 0
        ? message("compare.remarks.surplus", { name: format.list(surplus.map(({ name }) => name)) })
        : [],
    ].flat();
  }

  async function load(): Promise<View> {
    const countries = chosen();
    const [leg, measure, range] = [
      query.pick("leg", LEGS),
      query.pick("measure", MEASURES, data.measure),
      query.pick("range", COMPARE_RANGES),
    ];
    // Another publisher's series sets the end only where no board is shown.
    const ends = countries.flatMap(({ other }) => other?.last ?? []);
    const last = ends.length > 0 && ends.length === countries.length ? Math.max(...ends) : (site.latest ?? Date.now());
    const first = Math.min(last, ...countries.map(({ first }) => first));
    const zoomed = askedSpan(first, last);
    const span = zoomed ?? rangeSpan(range, first, last);
    const dates = { from: dayOf(span[0]), to: dayOf(span[1]) };
    // A date that is being typed must stay as it is.
    const others = Object.entries(dates).filter(([name]) => form.elements.namedItem(name) !== document.activeElement);
    setControls(form, { leg, measure, range: zoomed ? "" : range, ...Object.fromEntries(others) });
    find(".remarks").textContent = summary = "";
    const loaded = await loadCountries(loader, countries, { leg, span, sizes: data.sizes });
    const comparison = comparisonOf(loaded, measure, span);
    const view = comparedView(context, comparison);
    const legNote = leg === "p2p" ? message("rate.legNotes.p2p") : "";
    const credits = countries.flatMap(({ other }) => other?.credit ?? []);
    return {
      ...view,
      ...comparedRows(comparison),
      probe: { ...view.probe, zoom: (to) => change(writeSpan(clampSpan(to, first, last))) },
      name: `compare-${leg}-${codes().join("-")}`,
      title: message(`compare.measures.${measure}.title`),
      subtitle: periodText(context, comparison),
      provenance: [legNote, ...credits].join(" ").trim(),
      onShow(): void {
        find(".about").textContent = message(`compare.measures.${measure}.note`);
        find(".remarks").textContent = [...leftOut(), ...remarksOf(context, comparison, span[0])].join(" ");
        summary = `${summaryOf(context, comparison)} ${legNote}`.trim();
      },
    };
  }

  function change(view: Record<string, string | null>): void {
    query.set(view);
    update();
  }

  function update(): void {
    const countries = chosen();
    const items = countries.map(
      (
        { currency, name, slug, venue, other },
        i,
      ) => html`<li>${swatch(COLOURS[i]!, other && "dashes")}<a href="countries/${slug}">${name}</a>
        <small>${other?.publisher ?? sourceName(venue)}</small><button type="button" value="${currency}" aria-label="${message("compare.remove", { name })}">×</button></li>`,
    );
    fill(chips, items);
    for (const option of adder.options) {
      const taken = countries.some(({ currency }) => currency === option.value);
      option.disabled = option.value !== "" && (taken || countries.length === COLOURS.length);
    }
    figure.show(load);
  }

  onControl(form, (name, value) => {
    if (name === "range") change({ range: value, from: null, to: null });
    else if (name === "from" || name === "to") {
      // The other end stays where the form shows it.
      const end = (end: string): string | null =>
        query.get(end) ?? (find<HTMLInputElement>(`[name=${end}]`).value || null);
      change({ from: end("from"), to: end("to"), [name]: value || null });
    } else if (name !== "add") change({ [name]: value });
  });
  startAdder(adder, (code) => change({ c: [...codes(), code].join(",") }));
  chips.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const kept = codes().filter((code) => code !== target.value);
    change({ c: kept.join(",") });
    adder.focus();
  });
  find<HTMLDetailsElement>("details", form).open = query.pick("leg", LEGS) !== LEGS[0];
  enableSharing(context, () => summary);
  update();
}
