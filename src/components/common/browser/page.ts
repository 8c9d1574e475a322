import { localeOf } from "../../../shared/text/locale.js";
import type { PageData } from "../layout/view.js";
import { stayCurrent } from "../offline/updates.js";
import { showAges } from "./age.js";
import { startClock } from "./clock.js";
import { enableCopying } from "./copy.js";
import { type BrowserContext, find, onLeaving } from "./dom.js";
import { query } from "./query.js";
import { rememberPage } from "./recent.js";

export interface OpenedPage {
  /** Runs the page's own script, unless the page has no data for it. */
  start<Data>(script?: (context: BrowserContext<Data>) => void): void;
}

/** The header's menu opens without a script, but needs one to close as a menu does. */
function startMenu(): void {
  const menu = find<HTMLDetailsElement>(".sections details");
  onLeaving(menu, () => menu.removeAttribute("open"));
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    find("summary", menu).focus();
  });
}

/** What every page does as it opens. It has a cell of its own, so the rate's age does not wait for the charts' code. */
export function openPage(): OpenedPage {
  const page: PageData = JSON.parse(find("#page").textContent);
  const locale = localeOf(page.lang, page.messages);
  // A built page declares them, but Framework's preview does not.
  document.documentElement.lang = page.lang;
  document.documentElement.dir = locale.format.dir;
  const embedded = document.getElementById(query.get("embed") ?? "");
  if (embedded?.matches(".figure")) {
    embedded.classList.add("embedded");
    document.body.classList.add("embedding");
  } else if (page.name.startsWith("countries/")) {
    rememberPage(page.name);
  }
  query.share();
  addEventListener("hashchange", () => query.share());
  startMenu();
  startClock(locale);
  showAges(locale);
  setInterval(() => showAges(locale), 30_000);
  // A phone stops the timers of a tab that is out of sight.
  document.addEventListener("visibilitychange", () => showAges(locale));
  enableCopying(locale, page.filesRoot);
  stayCurrent({ ...page, ...locale });
  return {
    start<Data>(script?: (context: BrowserContext<Data>) => void): void {
      if (page.data !== null) script?.({ ...(page as PageData<Data>), ...locale });
      document.body.dataset.ready = "true";
    },
  };
}
