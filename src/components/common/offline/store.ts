// The saved pages, in the browser's Cache Storage. Pages write to it, and the service worker reads it.

/** The `<meta>` with a page's version. The preview and the 404 page have none, and so are never saved or updated. */
export const VERSION_META = "page-version";

/** Framework names scripts and styles after their contents, so these never change. */
export const HASHED_FILE = /^_(import|observablehq|file|node)\/.*\.[0-9a-f]{8}\.\w+$/;
export const SERIES_FILE = /^series\//;

/** The service worker sets this attribute on `<html>` when it serves the saved page because the server is slow. */
export const SLOW_MARK = "data-slow";

export const HTML_TYPE = { "content-type": "text/html; charset=utf-8" };

/** Other sites may share the origin, so the name holds this one's address. */
function storeName(root: string): string {
  return `parallel-fx ${root}`;
}

export function openStore(root: string): Promise<Cache> {
  return caches.open(storeName(root));
}

/** A page's cache key: its URL without the query, fragment, `index` or `.html`. */
export function pageKey(url: string): string {
  return url
    .replace(/[?#].*/, "")
    .replace(/\/index(\.html)?$/, "/")
    .replace(/\.html$/, "");
}

/** The key for a page's new version, stored before a reload so that a slow connection cannot bring the old one. */
export function nextKey(url: string): string {
  return `${pageKey(url)}?next`;
}

export interface SavedPage {
  url: string;
  title: string;
  /** The URLs of the scripts and chart data that the page loaded. */
  files: string[];
}

const ABOUT = "x-saved-page";

export async function savedPages(store: Cache): Promise<SavedPage[]> {
  const abouts = (await store.matchAll()).flatMap(({ headers }) => headers.get(ABOUT) ?? []);
  return abouts.map((about) => JSON.parse(decodeURIComponent(about)));
}

/** Stores a page's files and then the page, so that a saved page is complete. Then deletes unused files. */
export async function savePage(root: string, page: SavedPage, html: string): Promise<void> {
  await navigator.locks.request(storeName(root), async () => {
    const store = await openStore(root);
    const held = (await store.keys()).map(({ url }) => url);
    await store.addAll(page.files.filter((url) => !held.includes(url) || SERIES_FILE.test(url.slice(root.length))));
    const headers = { ...HTML_TYPE, [ABOUT]: encodeURIComponent(JSON.stringify(page)) };
    await store.put(page.url, new Response(html, { headers }));
    const needed = new Set((await savedPages(store)).flatMap(({ url, files }) => [url, ...files]));
    await Promise.all(held.filter((url) => !needed.has(url)).map((url) => store.delete(url)));
  });
}
