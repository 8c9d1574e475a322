import { headlineSides, shownSize } from "../../../core/answers/headline.js";
import { worseGrade } from "../../../core/methods/grade.js";
import { HOUR } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { BoardRates } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { priceText, rateText } from "../../shared/text/wording.js";
import { datum, flagNames, table } from "../common/parts/figures.js";

/** The latest quote at every size. */
export function sizesTable(locale: Locale, board: BoardRates, leg: ShownLeg): Html {
  const { message, format } = locale;
  const { graded } = board.latest[leg];
  const rows = board.latest[leg].rows.map((row) => [
    html`${format.dollars(row.size_usd)}${row.flags && html`<small>${flagNames(locale, row.flags)}</small>`}`,
    datum("ask", row.ask, priceText(locale, row.ask, graded)),
    datum("bid", row.bid, priceText(locale, row.bid, graded)),
    datum("spread", row.spread, format.percent(row.spread, 1)),
  ]);
  const numbers = [message("rate.pay"), message("rate.get"), message("rate.spread")].map((label) => ({
    label,
    class: "num",
  }));
  return table(message("country.sizes"), [{ label: message("controls.size") }, ...numbers], rows);
}

/** Each board against the leading one. Quotes more than an hour apart are not compared, nor are poor rates. */
export function agreement(locale: Locale, boards: readonly BoardRates[], leg: ShownLeg): Html {
  const { message, format } = locale;
  const lead = boards[0]!.latest[leg];
  const gaps = boards.map(({ latest: { [leg]: other } }, i) => {
    const together = Math.abs(other.rows[0]!.time - lead.rows[0]!.time) <= HOUR;
    if (i === 0 || !together || !other.graded || !lead.graded) return null;
    return worseGrade(other.graded.grade, lead.graded.grade) === "poor" ? null : other.graded.mid / lead.graded.mid - 1;
  });
  const rows = boards.map(({ venue, latest }, i) => {
    const row = shownSize(latest[leg].rows);
    const { graded } = latest[leg];
    const reference = graded?.mid ?? null;
    const { ask, bid } = headlineSides(latest[leg].rows);
    return [
      html`${sourceName(venue)}<small>${format.instant(row.observed_at)}</small>`,
      priceText(locale, ask, graded),
      priceText(locale, bid, graded),
      datum("reference", reference, rateText(locale, reference, graded)),
      datum("gap", gaps[i]!, format.change(gaps[i]!)),
    ];
  });
  const known = gaps.filter((gap) => gap !== null).map(Math.abs);
  const headings = [
    { label: message("controls.venue") },
    { label: message("rate.pay"), class: "num roomy" },
    { label: message("rate.get"), class: "num roomy" },
    { label: message("rate.reference"), class: "num" },
    { label: message("country.against", { venue: sourceName(boards[0]!.venue) }), class: "num" },
  ];
  return html`<p class="subtitle">${known.length ? message("country.agree", { gap: format.percent(Math.max(...known), 1) }) : message("country.apart")}</p>
    ${table(message("country.boards"), headings, rows)}`;
}
