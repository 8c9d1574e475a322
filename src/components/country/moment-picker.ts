import { formatTime, MINUTE } from "../../../core/time.js";
import { type BrowserContext, find } from "../common/browser/dom.js";
import { askedTime, query } from "../common/browser/query.js";
import type { CountryData } from "./page.js";

/** Starts the date and time field, in the page's time zone. Returns a function that sets the field from the URL. */
export function startPicker(context: BrowserContext<CountryData>, pick: (at: string) => void): () => void {
  const { message, format, data } = context;
  const details = find<HTMLDetailsElement>("#picker");
  const field = find<HTMLInputElement>("input", details);
  const picked = (): number => Date.parse(field.value + (format.zone === "UTC" ? "Z" : ""));

  function showZone(): void {
    find(".field span", details).textContent = message("moment.when", {
      zone: format.zoneName(picked() || Date.now()),
    });
  }

  field.addEventListener("input", showZone);
  find("form", details).addEventListener("submit", (event) => {
    event.preventDefault();
    pick(formatTime(picked()));
  });
  details.open = query.get("at") !== null;
  return () => {
    const time = askedTime() ?? data.boards[0]!.time;
    const offset = format.zone === "UTC" ? 0 : new Date(time).getTimezoneOffset() * MINUTE;
    field.value = formatTime(time - offset).slice(0, 16);
    find(".warning", details).hidden = query.get("at") === null || askedTime() !== null;
    showZone();
  };
}
