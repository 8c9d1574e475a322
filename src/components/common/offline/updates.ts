import { type Content, type Html, html } from "../../../shared/text/html.js";
import { showAges } from "../browser/age.js";
import { type BrowserContext, fill } from "../browser/dom.js";
import { keepOffline } from "./save.js";
import { HTML_TYPE, nextKey, openStore, SLOW_MARK, VERSION_META } from "./store.js";

const CHECK_EVERY = 120_000;
/** A reader who was active within this time gets a notice of a new version, instead of a reload. */
const IDLE_AFTER = 60_000;

const VERSION = new RegExp(`<meta name="${VERSION_META}" content="(\\w+)"`);

/** The page's HTML, or null with no connection or on a server error. An unchanged page costs only a 304. */
async function serverCopy(): Promise<string | null> {
  try {
    const response = await fetch(location.href, { cache: "no-cache" });
    return response.status < 500 ? await response.text() : null;
  } catch {
    return null;
  }
}

/** The age of the rate that the page shows or, where it shows none, of the site. */
function ageNote({ message, site }: BrowserContext): Html | false {
  const own = document.querySelector<HTMLElement>(":is(.observed, .dated) .age")?.dataset;
  const since = own?.since ?? site.latest;
  const age = html`<span aria-live="off" data-since="${since}"${own && "daily" in own && " data-daily"}></span>`;
  return since !== null && html`${message(own ? "site.rateAge" : "site.copyAge")} ${age}`;
}

/** Reloads the page, after storing its new HTML so that the service worker need not fetch it again. */
async function reloadInto(root: string, copy: string): Promise<void> {
  if (navigator.serviceWorker?.controller) {
    const response = new Response(copy, { headers: HTML_TYPE });
    await openStore(root)
      .then((store) => store.put(nextKey(location.href), response))
      .catch(() => {});
  }
  location.reload();
}

/** Reloads the page when it has a new version, saves it for offline use, and says when there is no connection. */
export function stayCurrent(context: BrowserContext): void {
  const { message } = context;
  const root = new URL(context.root, location.href).href;
  const version = document.querySelector<HTMLMetaElement>(`meta[name=${VERSION_META}]`)?.content;
  if (!version) return;
  const notice = Object.assign(document.createElement("p"), { className: "notice", role: "status" });
  document.body.append(notice);
  let newer = "";
  notice.addEventListener("click", ({ target }) => (target as Element).matches("button") && reloadInto(root, newer));
  let said = "";
  const say = (content: Content): void => {
    // An unchanged notice is left alone, or a screen reader would announce it again.
    if (said === html`${content}`.toString()) return;
    said = html`${content}`.toString();
    fill(notice, content);
    showAges(context);
  };
  if (document.documentElement.hasAttribute(SLOW_MARK)) say(html`${message("site.slow")} ${ageNote(context)}`);

  // A page that has only just been reloaded is not reloaded again, or two servers that disagree would make a loop.
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  let touched = arrival?.type === "reload" ? performance.now() : Number.NEGATIVE_INFINITY;
  for (const type of ["pointerdown", "keydown", "wheel", "input"]) {
    addEventListener(type, () => (touched = performance.now()), { passive: true });
  }
  const isBusy = (): boolean => performance.now() - touched < IDLE_AFTER || !!document.querySelector("dialog[open]");

  // A page in an iframe is not saved, and installs no service worker.
  let kept = self !== top;
  async function check(): Promise<void> {
    if (document.hidden && kept) return;
    const copy = await serverCopy();
    if (copy === null) return say(html`${message("site.offline")} ${ageNote(context)}`);
    const served = VERSION.exec(copy)?.[1];
    if (served && served !== version) {
      newer = copy;
      if (!isBusy()) return reloadInto(root, copy);
      return say(html`${message("site.newer")} <button type="button">${message("site.showNewer")}</button>`);
    }
    say("");
    if (served && !kept) keepOffline(root, copy);
    kept ||= !!served;
  }

  void check();
  setInterval(check, CHECK_EVERY);
  document.addEventListener("visibilitychange", check);
  for (const type of ["online", "offline"]) addEventListener(type, check);
}
