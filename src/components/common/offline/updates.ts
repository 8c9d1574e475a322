import { type Content, html } from "../../../shared/text/html.js";
import { type BrowserContext, fill } from "../browser/dom.js";
import { keepOffline } from "./save.js";
import { VERSION_META } from "./store.js";

const CHECK_EVERY = 120_000;
/** A reader who has touched the page more recently is told of a newer one, and not interrupted. */
const IDLE_AFTER = 60_000;

const VERSION = new RegExp(`<meta name="${VERSION_META}" content="(\\w+)"`);

/** The server's page, or null with no connection. An unchanged one costs a 304. */
async function serverCopy(): Promise<string | null> {
  try {
    const response = await fetch(location.href, { cache: "no-cache" });
    return response.status < 500 ? await response.text() : null;
  } catch {
    return null;
  }
}

/** Keeps the open page as new as the server's, saves it for offline use, and says when there is no connection. */
export function stayCurrent({ message, format, site, root }: BrowserContext): void {
  const version = document.querySelector<HTMLMetaElement>(`meta[name=${VERSION_META}]`)?.content;
  if (!version) return;
  const notice = Object.assign(document.createElement("p"), { className: "notice", role: "status" });
  document.body.append(notice);
  notice.addEventListener("click", ({ target }) => target !== notice && location.reload());
  const say = (content: Content): void => {
    // A screen reader would read the same words again.
    if (notice.innerHTML !== html`${content}`.toString()) fill(notice, content);
  };

  // A page that has only just been reloaded is not reloaded again, or two servers that disagree would make a loop.
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  let touched = arrival?.type === "reload" ? performance.now() : Number.NEGATIVE_INFINITY;
  for (const type of ["pointerdown", "keydown", "wheel", "input"]) {
    addEventListener(type, () => (touched = performance.now()), { passive: true });
  }
  const isBusy = (): boolean => performance.now() - touched < IDLE_AFTER || !!document.querySelector("dialog[open]");

  // A chart in another site's frame installs nothing.
  let kept = self !== top;
  async function check(): Promise<void> {
    if (document.hidden && kept) return;
    const copy = await serverCopy();
    if (copy === null) {
      return say(site.latest !== null && message("site.offline", { age: format.age(Date.now() - site.latest) }));
    }
    const served = VERSION.exec(copy)?.[1];
    if (served && served !== version) {
      if (!isBusy()) return location.reload();
      return say(html`${message("site.newer")} <button type="button">${message("site.showNewer")}</button>`);
    }
    say("");
    if (served && !kept) keepOffline(new URL(root, location.href).href, copy);
    kept ||= !!served;
  }

  void check();
  setInterval(check, CHECK_EVERY);
  document.addEventListener("visibilitychange", check);
  for (const type of ["online", "offline"]) addEventListener(type, check);
}
