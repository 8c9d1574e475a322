import { headlineSides, shownSize } from "../../../core/answers/headline.js";
import type { RateRecord } from "../../../core/answers/records.js";
import { type Snapshot, shownRate, whyLoose } from "../../../core/answers/snapshot.js";
import { isIssuers } from "../../../core/methods/official.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import { isSilent } from "../../shared/chart-data/ranges.js";
import type { BoardRates, Unpriced } from "../../shared/model/country.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { isOld, officialDoubt, publishedText } from "../../shared/text/summary.js";
import { moveText, premiumText, priceText, rangeText, rateText } from "../../shared/text/wording.js";
import { datum, fitted, flagSentences, flagsIn, observed } from "../common/parts/figures.js";
import { recordText } from "./record.js";

/** One large number under its label. Words among its digits, such as "about", are set smaller. */
export function bigNumber(
  label: string,
  { name, value, shown }: { name: string; value: number | null; shown: string },
  hint: Content,
  kind: string = "",
): Html {
  const pieces = shown.split(/(\p{L}[\p{L}\p{M} .’]*)/u);
  const numerals = pieces.map((piece, i) => (i % 2 ? html`<small>${piece}</small>` : piece));
  return html`<div class="${kind}"><dt>${label}</dt>
    <dd>${fitted(shown, datum(name, value, numerals))} <span>${hint}</span></dd></div>`;
}

/** What you pay and what you get or, for a poor rate, its range; and why the rate is not firm. */
export function prices(locale: Locale, snapshot: Snapshot): Html {
  const { message } = locale;
  const graded = shownRate(snapshot);
  const code = snapshot.rows[0]!.currency;
  if (graded?.grade === "poor") {
    const [ask, bid] = [graded.ask, graded.bid].map((side) => priceText(locale, side, graded));
    const range = { name: "range", value: graded.mid, shown: rangeText(locale, graded) };
    return html`<dl class="numbers">${bigNumber(message("country.worth"), range, message("country.perDollar", { code }), "price alone")}</dl>
      <p class="sureness" data-grade="poor">${message("country.poor", { ask, bid })}</p>`;
  }
  const sides = headlineSides(snapshot.rows);
  const price = (side: "ask" | "bid", label: string, hint: string): Html => {
    const number = { name: side, value: sides[side], shown: rateText(locale, sides[side], graded) };
    return bigNumber(label, number, sides[side] === null ? message("rate.noQuote") : hint, "price");
  };
  const loose =
    graded?.grade === "loose" &&
    message("country.loose", { why: whyLoose(snapshot.graded!), range: rangeText(locale, graded) });
  return html`<dl class="numbers">${price("ask", message("rate.pay"), message("rate.payHint", { code }))}
    ${price("bid", message("rate.get"), message("rate.getHint", { code }))}</dl>
    ${loose && html`<p class="sureness" data-grade="loose">${loose}</p>`}`;
}

function officialSource({ message, format }: Locale, official: NonNullable<BoardRates["official"]>): Html {
  const { source, provider, date } = official;
  const via = source === "import" ? message("country.imported") : sourceName(source);
  const name = isIssuers(official) ? `${provider}, ${via}` : via;
  return html`(${format.isolate(name)}${format.dir === "rtl" ? "،" : ","} <time datetime="${date}">${format.date(Date.parse(date))}</time>)`;
}

function againstOfficial(locale: Locale, { official }: BoardRates, { graded }: Snapshot): Html {
  const { message } = locale;
  const premium = { name: "premium", value: graded?.premium ?? null, shown: premiumText(locale, graded) };
  if (!official) return bigNumber(message("country.againstOfficial"), premium, message("rate.noOfficial"));
  if (official.suspect)
    return bigNumber(message("country.againstOfficial"), premium, message("flags.official_suspect.name"));
  const rate = { name: "official", value: official.rate, shown: publishedText(locale, official.rate) };
  const source = officialSource(locale, official);
  if (graded?.premium_clear === false) {
    const verdict = html`<strong>${datum("premium", premium.value, premium.shown)}</strong> ${source}`;
    return bigNumber(message("chart.official"), rate, verdict);
  }
  const note = html`${message("chart.official")} ${datum(rate.name, rate.value, rate.shown)} ${source}`;
  return bigNumber(message("country.againstOfficial"), premium, note);
}

function overADay(locale: Locale, { move }: Snapshot): Html {
  const { message } = locale;
  const change = move?.change ?? null;
  const number = { name: "change", value: change, shown: moveText(locale, change, move?.clear ?? null) };
  return bigNumber(
    message("rate.change"),
    number,
    move ? move.clear && message("rate.changeHint") : message("rate.noChange"),
  );
}

/** Since when no board has given a price. */
export function unpricedNotice({ message, format }: Locale, { since, askedFrom }: Unpriced): string {
  return message(since === null ? "country.neverPriced" : "country.unpriced", {
    date: format.date(since ?? askedFrom),
  });
}

export interface Circumstances {
  /** The archive's newest slot. */
  latest: number | null;
  unpriced: Unpriced | null;
  /** Set where the rate that is shown is a record high or low. */
  record?: RateRecord | null;
}

function staleNotice(locale: Locale, board: BoardRates, { latest, unpriced }: Circumstances): Html | false {
  const { message, format } = locale;
  if (unpriced) return html`<p class="warning" data-silent>${unpricedNotice(locale, unpriced)}</p>`;
  if (!isOld(board)) return false;
  if (!isSilent(board.time, latest)) return html`<p class="warning" data-old>${message("country.old")}</p>`;
  return html`<p class="warning" data-silent>${message("rate.silent", { date: format.date(board.time) })}</p>`;
}

/** Says which ads the prices come from, and lists their flags. Without `byAmount`, the prices cover all amounts. */
export function basisNote(locale: Locale, { rows, graded }: Snapshot, byAmount: boolean = true): Html {
  const { message, format } = locale;
  const row = shownSize(rows);
  // A poor rate's range covers all amounts, so one amount's flags do not describe it.
  const ofAll = graded?.grade === "poor" || !byAmount;
  const source = { size: format.dollars(row.size_usd), venue: sourceName(row.venue) };
  const basis = {
    leg: row.dollar_leg,
    code: row.currency,
    ads: message(ofAll ? "country.ads" : "country.adsFor", source),
  };
  const flags = flagsIn(ofAll ? graded!.flags : row.flags);
  return html`<p class="basis">${message("country.basis", basis)}</p>${flagSentences(locale, flags)}`;
}

/** The top of a country's page: the prices, their time, the premium, the day's change and any warnings. */
export function headlineCard(locale: Locale, board: BoardRates, leg: ShownLeg, circumstances: Circumstances): Html {
  const { message } = locale;
  const snapshot = board.latest[leg];
  const row = shownSize(snapshot.rows);
  return html`${staleNotice(locale, board, circumstances)}${prices(locale, snapshot)}
    ${observed(locale, message("rate.observed"), row.observed_at)}
    <dl class="numbers compared">${againstOfficial(locale, board, snapshot)}${overADay(locale, snapshot)}</dl>
    ${officialDoubt(locale, board, leg).map((doubt) => html`<p class="sureness" data-outdated>${doubt}</p>`)}
    ${circumstances.record && html`<p class="record">${recordText(locale, circumstances.record, "present")}</p>`}
    ${basisNote(locale, snapshot)}`;
}
