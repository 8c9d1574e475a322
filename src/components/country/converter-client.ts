import type { Order } from "../../../core/answers/amount.js";
import type { ListedRates } from "../../../core/answers/rate-list.js";
import { readAmount, type TypedAmount } from "../../../core/answers/typed-amount.js";
import { type Html, html } from "../../shared/text/html.js";
import { type BrowserContext, fetchJson, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { askedTime, query } from "../common/browser/query.js";
import { conversions, type Market, menuOf, publishedConversions } from "./converter.js";
import type { CountryData } from "./page.js";

const UNITS = ["usd", "local"] as const;

/**
 * Starts the converter, whose `amount`, `unit` and `with` are kept in the URL, and returns a function that updates it.
 * With no `market`, it converts only dollars, at the first of the other publishers' series.
 */
export function startConverter(context: BrowserContext<CountryData>, market?: () => Market): () => void {
  const { message, format, data } = context;
  const form = find<HTMLFormElement>("#converter form");
  const field = find<HTMLInputElement>("[name=amount]", form);
  const results = find(".conversions");
  const menu = menuOf(context, data.currency, data.currencies);
  // rates.json has only the latest rates, so a past time converts only dollars.
  const codes = (): string[] => (market && askedTime() === null ? menu.map(([code]) => code) : ["USD"]);
  /** The other currencies' rates, fetched once one of them is chosen. */
  let dollars: ListedRates | null = null;

  const plain = (amount: number): string => format.number(amount, { useGrouping: false, maximumFractionDigits: 8 });

  async function fetchDollars(): Promise<void> {
    results.ariaBusy = "true";
    dollars = await fetchJson<ListedRates>(context, "api/v1/rates.json");
    results.ariaBusy = "false";
    show();
  }

  /** The typed amount and its unit. A currency symbol that fits only the unselected unit switches to that unit. */
  function typed(): (Order & TypedAmount) | null {
    const chosen = query.pick("unit", UNITS);
    for (const unit of new Set([chosen, ...UNITS])) {
      const read = readAmount(field.value, format.locale, unit === "usd" ? query.pick("with", codes()) : data.currency);
      if (read?.amount) return { ...read, unit };
    }
    return null;
  }

  function reading({ amount, otherwise }: TypedAmount): Html | false {
    const values = otherwise !== null && { amount: plain(amount), other: plain(otherwise) };
    return values && html`<div class="note">${message("converter.readAs", values)}</div>`;
  }

  function result(order: Order, code: string): Html | false {
    if (!market) return publishedConversions(context, data.currency, data.series[0]!, order);
    if (code === "USD") return conversions(context, market(), order);
    if (dollars) return conversions(context, market(), order, { code, dollars });
    return results.ariaBusy !== "true" && html`<p class="warning">${message("chart.failed")}</p>`;
  }

  function show(): void {
    const [code, order] = [query.pick("with", codes()), typed()];
    setControls(form, { with: code, unit: order?.unit ?? query.pick("unit", UNITS) });
    find("[value=usd] + span", form).textContent = code;
    const invalid = message("converter.invalid", { example: format.money(1234.5) });
    fill(results, order ? [reading(order), result(order, code)] : html`<p class="warning">${invalid}</p>`);
  }

  function update(): void {
    if (!dollars && results.ariaBusy !== "true" && query.pick("with", codes()) !== "USD") fetchDollars();
    show();
  }

  form.querySelector("[name=with]")?.replaceChildren(...menu.map(([code, name]) => new Option(name, code)));
  // The URL holds a plain number, so that it means the same in every language.
  const asked = Number(query.get("amount"));
  if (asked > 0 && asked < 1e15) field.value = plain(asked);
  onControl(form, (name, value) => {
    if (name === "amount") return;
    // A currency symbol in the field would override the chosen unit, so it is removed.
    if (/[^\p{N}\p{P}\s]/u.test(field.value) && typed()) field.value = plain(typed()!.amount);
    query.set({ [name]: value });
    update();
  });
  // The URL is updated on each keystroke, since the page may reload for new data before the field loses focus.
  field.addEventListener("input", () => {
    const order = typed();
    const unit = order && order.unit !== query.pick("unit", UNITS) && { unit: order.unit };
    query.set({ amount: order?.amount.toString() ?? null, ...unit });
    update();
  });
  return update;
}
