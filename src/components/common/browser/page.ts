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

/** The header's menu is a `<details>`. It needs a script only to close on Escape or on a click elsewhere. */
function startMenu(): void {
  const menu = find<HTMLDetailsElement>(".sections details");
  onLeaving(menu, () => menu.removeAttribute("open"));
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    find("summary", menu).focus();
  });
}

/** Starts what every page needs, in a cell of its own so that the rate's age does not wait for the charts' code. */
export function openPage(): OpenedPage {
  const page: PageData = JSON.parse(find("#page").textContent);
  const locale = localeOf(page.lang, page.messages);
  // A built page has `lang` and `dir`, but Framework's preview does not.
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
  // A phone pauses the timers of a hidden tab.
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
