import { foldName, matchNames } from "../../../core/currencies/search.js";
import { LEGS } from "../../shared/chart-data/legs.js";
import { html } from "../../shared/text/html.js";
import { showAges } from "../common/browser/age.js";
import { deviceZone } from "../common/browser/clock.js";
import { type BrowserContext, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { query } from "../common/browser/query.js";
import { recentPages } from "../common/browser/recent.js";
import type { OverviewData } from "./page.js";
import { largestMoves, mapLabel, type RankedRate, ratesTable, SORT_KEYS, shadeOf, sorted } from "./rankings.js";
import { type Destination, destinationsOf, priceLine, shortcuts } from "./shortcuts.js";
import { guessCurrency } from "./whereabouts.js";

type Context = BrowserContext<OverviewData>;

/** A link from the p2p view opens the country on that leg. */
function summaries({ data }: Context): RankedRate[] {
  const leg = query.pick("leg", LEGS);
  return data.summaries[leg].map((row) => (leg === "spot" ? row : { ...row, href: `${row.href}?leg=${leg}` }));
}

function destinations(context: Context): Destination[] {
  return [...destinationsOf(context, summaries(context)), ...context.data.others];
}

function showShortcuts(context: Context): void {
  const all = destinations(context);
  const guess = guessCurrency(context.data.whereabouts, deviceZone(), navigator.language);
  const own = all.find(({ currency }) => currency === guess);
  const recent = recentPages().flatMap((name) => all.filter(({ href }) => href.split("?")[0] === name));
  fill(find(".shortcuts"), shortcuts(context, all, own, recent));
  showAges(context);
}

function showRankings(context: Context): void {
  const rows = summaries(context);
  const key = query.pick("sort", SORT_KEYS, "premium");
  const order = query.pick("order", ["ascending", "descending"], key === "name" ? "ascending" : "descending");
  find("#leg-note").hidden = query.pick("leg", LEGS) === LEGS[0];
  fill(find("#moves"), largestMoves(context, rows));
  fill(find("#rates"), ratesTable(context, sorted(context, rows, key, order === "descending")));
  find(`[data-sort=${key}]`).parentElement!.ariaSort = order;
  for (const row of rows) {
    for (const link of document.querySelectorAll(`.map [data-currency=${row.currency}]`)) {
      link.setAttribute("class", shadeOf(row));
      link.setAttribute("href", row.href);
      find("title", link).textContent = mapLabel(context, row);
    }
  }
  showAges(context);
}

function startSearch(context: Context): void {
  const form = find<HTMLFormElement>(".finder");
  const input = find<HTMLInputElement>("[name=q]");
  const results = find(".results");

  function suggest(): void {
    const places = new Map([...destinations(context), ...context.data.unpriced].map((to) => [to.currency, to]));
    const text = foldName(input.value);
    // Of equal matches, one by the name on this page comes first: "Ma" means Malawi before Mali's currency area.
    const isOwn = (currency: string): number => Number(foldName(places.get(currency)!.name).startsWith(text));
    const links = matchNames(context.data.names, input.value)
      .sort((a, b) => a.rank - b.rank || isOwn(b.currency) - isOwn(a.currency))
      .slice(0, 8)
      .map(({ currency }) => places.get(currency)!)
      .map((place) => html`<a href="${place.href}">${place.name} <span>${priceLine(context, place)}</span></a>`);
    fill(results, text && (links.length ? links : html`<p>${context.message("overview.noMatch")}</p>`));
    showAges(context);
  }

  input.addEventListener("input", suggest);
  input.addEventListener("focus", suggest);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    results.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      input.focus();
      results.replaceChildren();
    }
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const stops: HTMLElement[] = [input, ...results.querySelectorAll("a")];
    stops[stops.indexOf(event.target as HTMLElement) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  });
  // The list lies over the page, so it closes when the reader turns elsewhere.
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(form) || results.replaceChildren());
  }
  // The reader may have typed before the script came.
  if (input.value) suggest();
}

export function startOverview(context: Context): void {
  const settings = find<HTMLFormElement>("#details form");
  const leg = query.pick("leg", LEGS);
  setControls(settings, { leg });
  if (leg !== LEGS[0]) find<HTMLDetailsElement>("#details").open = true;
  onControl(settings, (_, value) => {
    query.set({ leg: value });
    showShortcuts(context);
    showRankings(context);
  });
  find("#rates").addEventListener("click", ({ target }) => {
    const { dataset, parentElement } = target as HTMLElement;
    if (!dataset.sort) return;
    const now = parentElement!.ariaSort;
    query.set({ sort: dataset.sort, order: now && (now === "ascending" ? "descending" : "ascending") });
    showRankings(context);
    find(`[data-sort=${dataset.sort}]`).focus();
  });
  // The Back button restores the page as it was, before the reader opened a country.
  addEventListener("pageshow", ({ persisted }) => persisted && showShortcuts(context));
  startSearch(context);
  showShortcuts(context);
  showRankings(context);
}
