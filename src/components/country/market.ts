import { TOP_ADS } from "../../../core/methods/depth.js";
import { significant } from "../../../core/methods/numbers.js";
import type { BoardRates } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { datum, table } from "../common/parts/figures.js";

const SIDES = ["ask", "bid"] as const;

/** `Sellers: 10 ads offer about US$2,300.` */
function sideSentence({ message, format }: Locale, depth: BoardRates["depth"][number]): string {
  const { side, top_ads, top_stock } = depth;
  const count = depth.ads ?? top_ads;
  const counted = message("country.market.ads", { count });
  // Where the board reports no total, a full list of top ads is only a lower bound.
  const isOpen = depth.ads === null && top_ads === TOP_ADS;
  const values = {
    who: message(`country.market.${side}`),
    ads: isOpen ? message("country.market.atLeast", { ads: counted }) : counted,
    number: count === 1 ? "one" : "other",
    best: format.number(top_ads),
    stock: format.dollars(significant(top_stock ?? 0, 2)),
  };
  if (!top_stock) return message("country.market.count", values);
  return message(isOpen || count > top_ads ? "country.market.best" : "country.market.all", values);
}

function methodsTable(locale: Locale, { methods, latest }: BoardRates): Html {
  const { message, format } = locale;
  const names = new Set(methods.toSorted((a, b) => b.ads - a.ads).map(({ method }) => method));
  const rows = Array.from(names, (name) => [
    html`<bdi>${name}</bdi>`,
    ...SIDES.map((side) => {
      const row = methods.find((each) => each.method === name && each.side === side);
      const price = datum(side, row?.price ?? null, format.number(row?.price ?? null, { maximumSignificantDigits: 4 }));
      return html`${price}${row && html`<small>${message("country.market.ads", { count: row.ads })}</small>`}`;
    }),
  ]);
  const headings = [
    { label: message("country.market.method") },
    { label: message("rate.pay"), class: "num" },
    { label: message("rate.get"), class: "num" },
  ];
  const about = { code: latest.spot.rows[0]!.currency, time: format.instant(methods[0]!.time) };
  return html`<h3>${message("country.market.methods")}</h3>
    <p class="subtitle">${message("country.market.methodsNote", about)}</p>
    ${table(message("country.market.methods"), headings, rows)}`;
}

/** How large a board is in its latest slot, and its payment methods with their prices. */
export function marketSummary(locale: Locale, board: BoardRates): Html {
  const { message, format } = locale;
  const sides = SIDES.flatMap((side) => board.depth.filter((row) => row.side === side));
  const about = { venue: sourceName(board.venue), time: format.instant(board.time) };
  return html`<p class="subtitle">${message(sides.length > 0 ? "country.market.note" : "country.market.unknown", about)}</p>
    ${sides.map((depth) => html`<p data-side="${depth.side}">${sideSentence(locale, depth)}</p>`)}
    ${board.methods.length > 0 && methodsTable(locale, board)}`;
}
