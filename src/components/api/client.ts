import type { RateList } from "../../../core/answers/schemas.js";
import { type BrowserContext, find, onControl, setControls } from "../common/browser/dom.js";
import { query } from "../common/browser/query.js";
import type { ApiPageData } from "./page.js";

function cutTo(currency: string, list: RateList): RateList {
  return {
    ...list,
    rates: currency in list.rates ? { [currency]: list.rates[currency]! } : {},
    details: currency in list.details ? { [currency]: list.details[currency]! } : {},
  };
}

/** Writes the examples for the chosen currency, and shows what the site's files answer now. */
export function startApi({ message, data, filesRoot }: BrowserContext<ApiPageData>): void {
  const form = document.querySelector<HTMLFormElement>("main form");
  const codes = [...(form?.querySelectorAll("option") ?? [])].map(({ value }) => value);
  const chosen = (): string => query.pick("c", codes, data.example);
  const written = [...document.querySelectorAll(".code pre")].map((block) => [block, block.textContent] as const);
  const replies = [...document.querySelectorAll<HTMLDetailsElement>(".reply")];

  async function showReply(reply: HTMLDetailsElement): Promise<void> {
    if (!reply.open) return;
    const list: RateList | null = await fetch(filesRoot + reply.dataset.path)
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    find("pre", reply).textContent = list ? JSON.stringify(cutTo(chosen(), list), null, 2) : message("api.failed");
  }

  function update(): void {
    const currency = chosen();
    if (form) setControls(form, { c: currency });
    const code = new RegExp(`(v1/|"|rate )${data.example}\\b`, "g");
    for (const [block, text] of written) block.textContent = text.replace(code, `$1${currency}`);
    for (const reply of replies) showReply(reply);
  }

  for (const reply of replies) reply.addEventListener("toggle", () => showReply(reply));
  if (form) {
    onControl(form, (name, value) => {
      query.set({ [name]: value });
      update();
    });
  }
  update();
}
