import { html } from "../../../shared/text/html.js";
import { HASHED_FILE, openStore, pageKey, SERIES_FILE, savedPages } from "./store.js";

// The service worker. It answers only for this site's pages and what they load: downloads under api/, and any other
// site of the same origin, never pass through it.

export interface WorkerSettings {
  /** A pattern for the pages' addresses, from the site's root. */
  pages: string;
  /** The page that stands in for one that is not saved, in each language. The last has no prefix. */
  unsaved: { prefix: string; lang: string; dir: string; title: string; lead: string }[];
}

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

declare const SETTINGS: WorkerSettings;
declare const self: EventTarget & { registration: ServiceWorkerRegistration; skipWaiting(): void };

const root = self.registration.scope;
const PAGE = new RegExp(SETTINGS.pages);

async function saved(url: string): Promise<Response | undefined> {
  // Storage may be refused, and the network must still answer then.
  return openStore(root).then(
    (store) => store.match(url, { ignoreVary: true }),
    () => undefined,
  );
}

/** Pages lets a browser keep a file for ten minutes, so the server is always asked. A slow answer is waited for. */
async function newest(request: Request, key: string): Promise<Response> {
  const response = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (response.type !== "error" && response.status < 500) return response;
  return (await saved(key)) ?? response;
}

async function unsavedPage(path: string): Promise<Response> {
  const { lang, dir, title, lead } = SETTINGS.unsaved.find(({ prefix }) => path.startsWith(prefix))!;
  const pages = await savedPages(await openStore(root));
  const links = pages.reverse().map((page) => html`<li><p><a href="${page.url}" dir="auto">${page.title}</a></p></li>`);
  const page = html`<!DOCTYPE html><html lang="${lang}" dir="${dir}"><meta charset="utf-8"><title>${title}</title>
    <meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
    <body style="margin:1rem;font-family:system-ui,sans-serif"><main><h1>${title}</h1><p>${lead}</p><ul>${links}</ul></main>`;
  return new Response(page.toString(), { status: 503, headers: { "content-type": "text/html; charset=utf-8" } });
}

function answer(request: Request): Promise<Response> | null {
  if (request.method !== "GET" || !request.url.startsWith(root)) return null;
  const key = pageKey(request.url);
  const path = key.slice(root.length);
  if (request.mode === "navigate") {
    if (!PAGE.test(path)) return null;
    return newest(request, key).then((response) => (response.type === "error" ? unsavedPage(path) : response));
  }
  if (HASHED_FILE.test(path)) return saved(request.url).then((response) => response ?? fetch(request));
  return SERIES_FILE.test(path) ? newest(request, request.url) : null;
}

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("fetch", (event) => {
  const response = answer((event as FetchEvent).request);
  if (response) (event as FetchEvent).respondWith(response);
});
