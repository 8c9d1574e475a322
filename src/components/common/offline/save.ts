import { HASHED_FILE, pageKey, SERIES_FILE, savePage } from "./store.js";

/** Milliseconds to wait before saving, so that files that load close together are saved together. */
const SETTLING = 300;

/** Saves the open page, given its HTML, and again whenever it has loaded more, such as a chart's longer history. */
export function keepOffline(root: string, html: string): void {
  if (!("serviceWorker" in navigator)) return;
  // A failure, as with a full disk, a private window or a lost connection, means only that no copy is saved.
  const ignore = (): void => {};
  navigator.serviceWorker.register(`${root}sw.js`).catch(ignore);
  const files = new Set<string>();
  let pending: ReturnType<typeof setTimeout> | undefined;
  const save = (): void => {
    // The list of files is incomplete until every script has run.
    if (!document.body.dataset.ready) return void saveSoon();
    savePage(root, { url: pageKey(location.href), title: document.title, files: [...files] }, html).catch(ignore);
  };
  const saveSoon = (): void => {
    clearTimeout(pending);
    pending = setTimeout(save, SETTLING);
  };
  new PerformanceObserver((list) => {
    const known = files.size;
    for (const { name, responseStatus } of list.getEntries() as PerformanceResourceTiming[]) {
      const path = name.startsWith(root) && !(responseStatus >= 400) ? name.slice(root.length) : "";
      if (HASHED_FILE.test(path) || SERIES_FILE.test(path)) files.add(name);
    }
    if (files.size > known) saveSoon();
  }).observe({ type: "resource", buffered: true });
}
