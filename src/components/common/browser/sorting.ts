import { query } from "./query.js";

/** The direction that the URL asks for. By default names ascend and numbers descend. */
export function sortOrder(key: string): "ascending" | "descending" {
  return query.pick("order", ["ascending", "descending"], key === "name" ? "ascending" : "descending");
}

/** Puts a clicked heading's column in the URL, and calls back. A second click reverses the order. */
export function onSort(table: Element, sort: (key: string) => void): void {
  table.addEventListener("click", ({ target }) => {
    const { dataset, parentElement } = target as HTMLElement;
    if (!dataset.sort) return;
    const now = parentElement!.ariaSort;
    query.set({ sort: dataset.sort, order: now && (now === "ascending" ? "descending" : "ascending") });
    sort(dataset.sort);
  });
}
