import type { Locale } from "../../../shared/text/locale.js";
import { find } from "./dom.js";
import { memory } from "./memory.js";

const CHANGED = "clockchange";

/** The time zone of the reader's device, or UTC where the device reports none. */
export function deviceZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && timeZone !== "Etc/Unknown" ? timeZone : "UTC";
}

/** Calls back when the reader has switched between their zone and UTC. `format.zone` has changed by then. */
export function onClockChange(changed: () => void): void {
  document.addEventListener(CHANGED, changed);
}

function showClock({ message, format }: Locale): void {
  for (const time of document.querySelectorAll<HTMLTimeElement>("time.instant, .observed time")) {
    time.textContent = format.instant(Date.parse(time.dateTime));
  }
  const utc = format.zone === "UTC";
  const zone = format.zoneName(Date.now());
  for (const clock of document.querySelectorAll(".clock")) {
    find("span", clock).textContent = utc ? message("site.clock.utc") : message("site.clock.local", { zone });
    const button = find("button", clock);
    button.textContent = message(utc ? "site.clock.toLocal" : "site.clock.toUtc");
    button.hidden = deviceZone() === "UTC";
  }
}

/** Puts the page's times in the reader's zone, or in UTC if they have asked for that. */
export function startClock(locale: Locale): void {
  const { format } = locale;
  format.zone = memory.get("clock") === "utc" ? "UTC" : deviceZone();
  showClock(locale);
  document.addEventListener("click", ({ target }) => {
    if (!(target as Element).closest(".clock button")) return;
    format.zone = format.zone === "UTC" ? deviceZone() : "UTC";
    memory.set("clock", format.zone === "UTC" ? "utc" : "local");
    showClock(locale);
    document.dispatchEvent(new Event(CHANGED));
  });
}
