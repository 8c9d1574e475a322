import type { Snapshot } from "../../../../core/answers/snapshot.js";
import type { Row } from "../../../../core/archive/stored-tables.js";
import type { Side } from "../../../../core/methods/quote.js";
import type { RateRow } from "../../../../core/rates/derived-tables.js";
import { type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import { premiumText } from "../../../shared/text/wording.js";
import { flagList, flagsIn } from "./figures.js";

export type Worked = Omit<RateRow, "time" | "venue" | "observed_at" | "origin" | `${Side}_${"ads" | "advertisers"}`>;
export type AdPrices = Pick<Row<"quotes">, "bid_prices" | "ask_prices">;

function step(label: string, sum: string, result: string): Html {
  return html`<div><dt>${label}</dt><dd><bdi>${sum && `${sum} = `}<b>${result}</b></bdi></dd></div>`;
}

function sideSteps({ message, format }: Locale, side: Side, row: Worked, quote: AdPrices): Html {
  const prices = quote[`${side}_prices`];
  const isMiddle = (i: number): boolean => Math.abs(i - (prices.length - 1) / 2) < 1;
  const items = prices.map(
    (price, i) => html`<li>${isMiddle(i) ? html`<mark>${format.exact(price)}</mark>` : format.exact(price)}</li>`,
  );
  const middle = prices.filter((_, i) => isMiddle(i)).map((price) => format.exact(price));
  const median = format.exact(row[`usdt_${side}`]);
  const dollar = side === "ask" ? row.dollar_bid : row.dollar_ask;
  const steps = html`<ol class="prices">${items}</ol><dl class="steps">
    ${step(message("workings.median"), middle.length > 1 ? `(${middle.join(" + ")}) ÷ 2` : "", median)}
    ${step(side === "ask" ? message("workings.dollarBid") : message("workings.dollarAsk"), "", format.exact(dollar))}
    ${step(side === "ask" ? message("rate.pay") : message("rate.get"), dollar === null ? "" : `${median} ÷ ${format.exact(dollar)}`, format.exact(row[side]))}</dl>`;
  return html`<div data-side="${side}"><h3>${message(`workings.${side}`, { code: row.currency })}</h3>
    ${prices.length ? steps : html`<p class="note">${message("workings.none")}</p>`}</div>`;
}

/** From the ads' prices to the rate, one step at a time. */
export function workings(locale: Locale, row: Worked, quote: AdPrices): Html {
  const { message, format } = locale;
  const [bid, ask, mid] = [row.bid, row.ask, row.mid].map((value) => format.exact(value));
  const amount = `${format.exact(row.amount_local)}\u00a0${row.currency}`;
  const totals = html`<dl class="steps totals">${step(message("chart.mid"), `(${bid} + ${ask}) ÷ 2`, mid!)}
    ${step(message("rate.spread"), `(${ask} − ${bid}) ÷ ${mid}`, format.percent(row.spread))}
    ${row.premium !== null && step(message("workings.premium"), `${mid} ÷ ${format.exact(row.official)} − 1`, format.change(row.premium, 2))}</dl>`;
  return html`<p class="subtitle">${message("workings.intro", { size: format.dollars(row.size_usd), amount })} ${message(`rate.legNotes.${row.dollar_leg}`)}</p>
    <div class="columns">${sideSteps(locale, "ask", row, quote)}${sideSteps(locale, "bid", row, quote)}</div>
    ${row.mid !== null && totals}${flagList(locale, flagsIn(row.flags))}`;
}

/** The reference rate (over all sizes) with every digit, and its range, grade and premium. */
export function referenceSteps(locale: Locale, { graded }: Snapshot): Html | false {
  const { message, format } = locale;
  if (!graded) return false;
  const { mid, range_low, range_high, grade, sizes } = graded;
  return html`<div class="totals"><h3>${message("workings.overall", { sizes })}</h3><dl class="steps">
    ${step(message("chart.mid"), "", format.exact(mid))}
    ${step(message("chart.band"), "", message("rate.range", { low: format.exact(range_low), high: format.exact(range_high) }))}
    ${step(message("workings.grade"), "", message(`workings.grades.${grade}`))}
    ${graded.premium !== null && step(message("chart.premium"), "", premiumText(locale, graded, true))}</dl></div>`;
}
