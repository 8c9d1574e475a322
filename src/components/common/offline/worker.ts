import { html } from "../../../shared/text/html.js";
import { HASHED_FILE, HTML_TYPE, nextKey, openStore, pageKey, SERIES_FILE, SLOW_MARK, savedPages } from "./store.js";

// The service worker. It answers only for this site's pages and what they load: downloads under api/, and any other
// site of the same origin, never pass through it.

export interface WorkerSettings {
  /** A pattern for the pages' addresses, from the site's root. */
  pages: string;
  /** The text of the "No connection" page in each language. The last has no prefix, so it matches any path. */
  unsaved: { prefix: string; lang: string; dir: string; title: string; lead: string; retry: string }[];
}

interface FetchEvent extends Event {
  request: Request;
  clientId: string;
  resultingClientId: string;
  respondWith(response: Promise<Response>): void;
}

declare const SETTINGS: WorkerSettings;
declare const self: EventTarget & { registration: ServiceWorkerRegistration; skipWaiting(): void };

const root = self.registration.scope;
const PAGE = new RegExp(SETTINGS.pages);

/** Milliseconds to wait for the server before a saved copy of the page is shown. */
const PATIENCE = 4000;

/** The tabs that got the saved page because the server was slow. They get its saved charts too, without a wait. */
const slowTabs = new Set<string>();

/** The "No connection" page asks the server every 5 s, and when the device says that it is online again. */
const RETRY_SCRIPT = html`<script>const check = () => fetch(location.href, { method: "HEAD", cache: "no-store" }).then(() => location.reload(), () => {});
  ononline = check; setInterval(check, 5000);</script>`;

async function saved(url: string): Promise<Response | undefined> {
  // Storage may be refused, and the network must still answer then.
  return openStore(root).then(
    (store) => store.match(url, { ignoreVary: true }),
    () => undefined,
  );
}

/** Fetches past the HTTP cache, since GitHub Pages lets a browser keep a file for ten minutes. Falls back on `copy`. */
async function newest(request: Request, copy: Response | undefined): Promise<Response> {
  try {
    const response = await fetch(request, { cache: "no-cache" });
    // A connection may stall or drop after the headers, so the whole body must arrive before it replaces the copy.
    if (copy) await response.clone().arrayBuffer();
    return response.status < 500 ? response : (copy ?? response);
  } catch {
    return copy ?? Response.error();
  }
}

async function unsavedPage(path: string): Promise<Response> {
  const { lang, dir, title, lead, retry } = SETTINGS.unsaved.find(({ prefix }) => path.startsWith(prefix))!;
  const pages = await savedPages(await openStore(root));
  const links = pages.reverse().map((page) => html`<li><p><a href="${page.url}" dir="auto">${page.title}</a></p></li>`);
  const page = html`<!DOCTYPE html><html lang="${lang}" dir="${dir}"><meta charset="utf-8"><title>${title}</title>
    <meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
    <body style="margin:1rem;font-family:system-ui,sans-serif"><main><h1>${title}</h1>
    <p><button type="button" onclick="location.reload()" style="font:inherit;padding:.6rem 1rem">${retry}</button></p>
    <p>${lead}</p><ul>${links}</ul></main>${RETRY_SCRIPT}`;
  return new Response(page.toString(), { status: 503, headers: HTML_TYPE });
}

async function newestPage({ request, resultingClientId }: FetchEvent, key: string): Promise<Response> {
  const next = await saved(nextKey(key));
  if (next && (await (await openStore(root)).delete(nextKey(key)))) return next;
  const copy = await saved(key);
  const asked = newest(request, copy);
  if (!copy)
    return asked.then((response) => (response.type === "error" ? unsavedPage(key.slice(root.length)) : response));
  const prompt = await Promise.race([asked, new Promise<void>((resolve) => setTimeout(resolve, PATIENCE))]);
  if (prompt) return prompt;
  slowTabs.add(resultingClientId);
  return new Response((await copy.text()).replace("<html", `<html ${SLOW_MARK}`), { headers: HTML_TYPE });
}

function answer(event: FetchEvent): Promise<Response> | null {
  const { request, clientId } = event;
  if (request.method !== "GET" || !request.url.startsWith(root)) return null;
  const key = pageKey(request.url);
  const path = key.slice(root.length);
  if (request.mode === "navigate") return PAGE.test(path) ? newestPage(event, key) : null;
  if (HASHED_FILE.test(path)) return saved(request.url).then((copy) => copy ?? fetch(request));
  if (!SERIES_FILE.test(path)) return null;
  return saved(request.url).then((copy) => (copy && slowTabs.has(clientId) ? copy : newest(request, copy)));
}

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("fetch", (event) => {
  const response = answer(event as FetchEvent);
  if (response) (event as FetchEvent).respondWith(response);
});
