import type { LocaleFormat } from "./format.js";
import { type Html, html } from "./html.js";

// Elements that `clock.ts` and `age.ts`, in components/common/browser, keep up to date for the reader.

/** A moment: in UTC as built, and by the reader's clock once scripts run. */
export function timeElement(format: LocaleFormat, time: number): Html {
  return html`<time class="instant" datetime="${new Date(time).toISOString()}">${format.instant(time)}</time>`;
}

/** How long ago a moment was. Only a script knows, so it is empty without one. */
export function ageElement(time: number): Html {
  return html`<span class="age" data-since="${time}"></span>`;
}

/** Names the zone of the page's times, with a button that changes it. */
export function clockSwitch(): Html {
  return html`<span class="clock scripted"><span></span> <button type="button" class="link" hidden></button></span>`;
}
