import type { RateList } from "../../../core/answers/schemas.js";
import { API } from "../../shared/api-paths.js";
import { type BrowserContext, fetchJson, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { query } from "../common/browser/query.js";
import { filesTable } from "../common/parts/files.js";
import type { ApiPageData } from "./page.js";

interface CurrencyList {
  currencies: { currency: string; files: string[] }[];
}

function cutTo(currency: string, list: RateList): RateList {
  return {
    ...list,
    rates: currency in list.rates ? { [currency]: list.rates[currency]! } : {},
    details: { [currency]: list.details[currency]! },
  };
}

/** Writes the examples for the chosen currency, and shows what the site's files answer now. */
export function startApi(context: BrowserContext<ApiPageData>): void {
  const { message, data } = context;
  const form = document.querySelector<HTMLFormElement>("main form");
  const codes = [...(form?.querySelectorAll("option") ?? [])].map(({ value }) => value);
  const chosen = (): string => query.pick("c", codes, data.example);
  const written = [...document.querySelectorAll(".code pre")].map((block) => [block, block.textContent] as const);
  const replies = [...document.querySelectorAll<HTMLDetailsElement>(".reply")];
  const own = document.querySelector<HTMLDetailsElement>("#own");

  /** An example's code or path, for the chosen currency. The euro has no price in euros, so it gets the pound's file. */
  function rewrite(text: string): string {
    const currency = chosen();
    const example = new RegExp(`(v1/|"|rate )${data.example}\\b`, "g");
    return text.replace(example, `$1${currency}`).replace(`base/${currency}.json`, "base/GBP.json");
  }

  function replyText(code: string, list: RateList | null): string {
    if (!list) return message("api.failed");
    if (list.base !== "USD" && Object.keys(list.rates).length === 0) return message("api.noBase", { code: list.base });
    return list.details[code] ? JSON.stringify(cutTo(code, list), null, 2) : message("api.absent", { code });
  }

  async function showReply(reply: HTMLDetailsElement): Promise<void> {
    if (!reply.open) return;
    const code = chosen();
    const list = await fetchJson<RateList>(context, rewrite(reply.dataset.path!));
    if (code === chosen()) find("pre", reply).textContent = replyText(code, list);
  }

  async function showFiles(): Promise<void> {
    if (!own?.open) return;
    const list = await fetchJson<CurrencyList>(context, `${API}currencies.json`);
    const paths = list?.currencies.find(({ currency }) => currency === chosen())?.files;
    const files = paths?.map((url) => ({ name: url.slice(API.length), url }));
    fill(find("div", own), files ? filesTable(context, message("api.own"), files) : message("api.failed"));
  }

  function update(): void {
    if (form) setControls(form, { c: chosen() });
    for (const [block, text] of written) block.textContent = rewrite(text);
    for (const reply of replies) showReply(reply);
    showFiles();
  }

  for (const reply of replies) reply.addEventListener("toggle", () => showReply(reply));
  own?.addEventListener("toggle", showFiles);
  if (form) {
    onControl(form, (name, value) => {
      query.set({ [name]: value });
      update();
    });
  }
  update();
}
