import type { ListedRates } from "../../../core/answers/rate-list.js";
import type { Snapshot } from "../../../core/answers/snapshot.js";
import { type Html, html } from "../../shared/text/html.js";
import { parseAmount } from "../../shared/text/input.js";
import { type BrowserContext, fill, find, onControl, setControls } from "../common/browser/dom.js";
import { query } from "../common/browser/query.js";
import { conversions, crossConversions, menuOf, publishedConversions } from "./converter.js";
import type { CountryData } from "./page.js";

/**
 * Works the converter, whose `amount`, `unit` and `with` stand in the URL. The result converts again.
 * With no board's `latest` it converts dollars alone, at the first of the other publishers' series.
 */
export function startConverter(context: BrowserContext<CountryData>, latest?: () => Snapshot): () => void {
  const { message, format, lang, filesRoot, data } = context;
  const form = find<HTMLFormElement>("#converter form");
  const field = find<HTMLInputElement>("[name=amount]", form);
  const results = find(".conversions");
  const menu = menuOf(context, data.currency, data.currencies);
  const codes = latest ? menu.map(([code]) => code) : ["USD"];
  /** The other currencies' rates, fetched once one of them is chosen. */
  let dollars: ListedRates | null = null;

  async function fetchDollars(): Promise<void> {
    results.ariaBusy = "true";
    dollars = await fetch(`${filesRoot}api/v1/rates.json`)
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    results.ariaBusy = "false";
    show();
  }

  function result(code: string): Html | false {
    const amount = parseAmount(field.value, lang);
    if (!amount) return html`<p class="warning">${message("converter.invalid", { example: format.money(1234.5) })}</p>`;
    const order = { amount, unit: query.pick("unit", ["usd", "local"] as const) };
    if (!latest) return publishedConversions(context, data.currency, data.series[0]!, order);
    if (code === "USD") return conversions(context, latest(), order);
    if (dollars) return crossConversions(context, latest(), order, code, dollars);
    return results.ariaBusy !== "true" && html`<p class="warning">${message("chart.failed")}</p>`;
  }

  function show(): void {
    const code = query.pick("with", codes);
    setControls(form, { with: code, unit: query.pick("unit", ["usd", "local"]) });
    find("[value=usd] + span", form).textContent = code;
    fill(results, result(code));
  }

  function update(): void {
    if (!dollars && results.ariaBusy !== "true" && query.pick("with", codes) !== "USD") fetchDollars();
    show();
  }

  form.querySelector("[name=with]")?.replaceChildren(...menu.map(([code, name]) => new Option(name, code)));
  // The URL holds a plain number, so that it means the same in every language.
  const asked = Number(query.get("amount"));
  if (asked > 0 && asked < 1e15) field.value = format.number(asked, { useGrouping: false, maximumFractionDigits: 8 });
  onControl(form, (name, value) => {
    query.set({ [name]: name === "amount" ? (parseAmount(value, lang)?.toString() ?? null) : value });
    if (name !== "amount") update();
  });
  field.addEventListener("input", update);
  return update;
}
