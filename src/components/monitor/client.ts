import { dayOf } from "../../../core/time.js";
import { type BrowserContext, find } from "../common/browser/dom.js";
import { saveCsv } from "../common/browser/download.js";
import { memory } from "../common/browser/memory.js";
import { query } from "../common/browser/query.js";
import { onSort, sortOrder } from "../common/browser/sorting.js";

type Context = BrowserContext<Record<"quiet" | "quietWatched", string>>;

const all = (selector: string, within: ParentNode = document): HTMLElement[] => [
  ...within.querySelectorAll<HTMLElement>(selector),
];

/** A row's cells by name, as its <data> elements hold them. */
function cellsOf(row: HTMLElement): Record<string, string | number | null> {
  const { currency, venue, time } = row.dataset;
  const values = all("data", row).map((data) => [
    data.dataset.name,
    data.getAttribute("value") ? Number(data.getAttribute("value")) : null,
  ]);
  return { time: Number(time), currency, name: find("a", row).textContent, venue, ...Object.fromEntries(values) };
}

/** A column with a usual value sorts by the difference from it. Rows with no usual value follow, then empty ones. */
function sortRows({ format }: Context, rows: readonly HTMLElement[], key: string, sign: number): HTMLElement[] {
  const ranked = rows.map((row) => {
    const { name, [key]: value, [`usual_${key}`]: usual } = cellsOf(row);
    return {
      row,
      name: String(name),
      group: value === null ? 2 : Number(usual === null),
      value: Number(value) - Number(usual ?? 0),
    };
  });
  ranked.sort((a, b) =>
    key === "name" ? sign * format.compare(a.name, b.name) : a.group - b.group || sign * (a.value - b.value),
  );
  return ranked.map(({ row }) => row);
}

export function startMonitor(context: Context): void {
  const rows = all("#rows tbody tr");
  const only = find<HTMLInputElement>("[name=only]");
  const known = new Set(rows.map((row) => row.dataset.currency!));
  // A watchlist in the URL is shown, but replaces the reader's stored list only once they change it.
  const listed = (query.get("watch") ?? memory.get("watch") ?? "").toUpperCase().split(",");
  const watched = new Set(listed.filter((code) => known.has(code)));
  only.checked = watched.size > 0 && query.get("all") === null;

  function show(): void {
    only.checked &&= watched.size > 0;
    query.set({ watch: [...watched].sort().join(",") || null, all: watched.size === 0 || only.checked ? null : "1" });
    for (const item of all("main [data-currency]")) item.hidden = only.checked && !watched.has(item.dataset.currency!);
    for (const row of rows) find(".star", row).ariaPressed = String(watched.has(row.dataset.currency!));
    for (const section of all("#ended")) section.hidden = all("li:not([hidden])", section).length === 0;
    const quiet = find(".quiet");
    quiet.hidden = all("#open li:not([hidden])").length > 0;
    quiet.textContent = context.data[only.checked ? "quietWatched" : "quiet"];
  }

  function sort(): void {
    const buttons = all("#rows [data-sort]");
    const key = query.pick("sort", ["", ...buttons.map(({ dataset }) => dataset.sort!)]);
    if (!key) return;
    const order = sortOrder(key);
    for (const { dataset, parentElement } of buttons) parentElement!.ariaSort = dataset.sort === key ? order : null;
    find("#rows tbody").append(...sortRows(context, rows, key, order === "ascending" ? 1 : -1));
  }

  only.addEventListener("change", () => {
    // With an empty watchlist, the focus moves to the first star, which adds to it.
    if (watched.size === 0) find(".star").focus();
    show();
  });
  onSort(find("#rows"), sort);
  for (const row of rows) {
    find(".star", row).addEventListener("click", () => {
      if (!watched.delete(row.dataset.currency!)) watched.add(row.dataset.currency!);
      memory.set("watch", [...watched].join(","));
      show();
    });
  }
  find("[data-action=csv]").addEventListener("click", () => {
    const shown = all("#rows tbody tr:not([hidden])").map(cellsOf);
    saveCsv(context, { name: `monitor-${dayOf(context.site.latest!)}`, columns: Object.keys(shown[0]!), rows: shown });
  });
  show();
  sort();
}
