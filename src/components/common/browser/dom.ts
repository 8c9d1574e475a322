import { type Content, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import type { PageData } from "../layout/view.js";

export type BrowserContext<Data = unknown> = PageData<Data> & Locale;

/** An element that the page is known to have. */
export function find<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const element = within.querySelector<Found>(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return element;
}

export function fill(element: Element, content: Content): void {
  element.innerHTML = html`${content}`.toString();
}

/** Calls back on a click or focus outside an element, so that a menu or a list of results can close. */
export function onLeaving(element: Element, close: () => void): void {
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(element) || close());
  }
}

/** Sets a form's controls, by name. A radio group with no such value is left with nothing chosen. */
export function setControls(form: HTMLFormElement, values: Record<string, string | number | boolean>): void {
  for (const control of form.querySelectorAll<HTMLInputElement>("[name]")) {
    const value = values[control.name];
    if (value === undefined) continue;
    if (control.type === "radio") control.checked = control.value === value;
    else if (control.type === "checkbox") control.checked = value === true;
    else control.value = String(value);
  }
}

/** Calls back with each changed control's name and value. A checkbox gives `1` or `0`. */
export function onControl(form: HTMLFormElement, changed: (name: string, value: string) => void): void {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    const { name, type, checked, value } = target as HTMLInputElement;
    changed(name, type === "checkbox" ? String(Number(checked)) : value);
  });
}

/** One of the site's JSON files, or null where it cannot be loaded. */
export function fetchJson<Reply>({ filesRoot }: BrowserContext, path: string): Promise<Reply | null> {
  return fetch(filesRoot + path)
    .then((response) => (response.ok ? response.json() : null))
    .catch(() => null);
}
