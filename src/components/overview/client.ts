import { LEGS } from "../../shared/chart-data/legs.js";
import { showAges } from "../common/browser/age.js";
import { deviceZone } from "../common/browser/clock.js";
import { type BrowserContext, fill, find, onControl, onLeaving, setControls } from "../common/browser/dom.js";
import { query } from "../common/browser/query.js";
import { recentPages } from "../common/browser/recent.js";
import { onSort, sortOrder } from "../common/browser/sorting.js";
import { startMapTaps } from "./map-taps.js";
import type { OverviewData } from "./page.js";
import { largestMoves, mapLabel, type RankedRate, ratesTable, SORT_KEYS, shadeOf, sorted } from "./rankings.js";
import { searchResults } from "./search.js";
import { type Destination, destinationsOf, shortcuts } from "./shortcuts.js";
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

function ownCurrency({ data }: Context): string | undefined {
  return guessCurrency(data.whereabouts, deviceZone(), navigator.language);
}

function showShortcuts(context: Context): void {
  const all = destinations(context);
  const guess = ownCurrency(context);
  const own = all.find(({ currency }) => currency === guess);
  const recent = recentPages().flatMap((name) => all.filter(({ href }) => href.split("?")[0] === name));
  fill(find(".shortcuts"), shortcuts(context, all, own, recent));
  showAges(context);
}

function showRankings(context: Context): void {
  const rows = summaries(context);
  const key = query.pick("sort", SORT_KEYS, "premium");
  const order = sortOrder(key);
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
  const results = find(".results", form);

  function suggest(): void {
    const places = [...destinations(context), ...context.data.unpriced];
    const typed = input.value.trim();
    fill(results, typed && searchResults(context, context.data.search, places, typed, ownCurrency(context)));
    showAges(context);
  }

  input.addEventListener("input", () => {
    if (query.get("q") !== null) query.set({ q: null });
    suggest();
  });
  input.addEventListener("focus", suggest);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    suggest();
    // Only the best match is opened. Where it has no rate it is not a link, and the next would be another country.
    results.querySelector<HTMLElement>("a:first-child")?.click();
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
  onLeaving(form, () => results.replaceChildren());
  // The reader may have typed before the script came, or sent the form.
  input.value ||= query.get("q")?.slice(0, input.maxLength) ?? "";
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
  onSort(find("#rates"), (key) => {
    showRankings(context);
    find(`[data-sort=${key}]`).focus();
  });
  // The Back button restores the page as it was, before the reader opened a country.
  addEventListener("pageshow", ({ persisted }) => persisted && showShortcuts(context));
  startSearch(context);
  startMapTaps();
  showShortcuts(context);
  showRankings(context);
  // A link with a sort order scrolls to the table, unless the reader has already scrolled or searched.
  if (query.get("sort") && !query.get("q") && scrollY === 0) find("#rates").scrollIntoView();
}
