import { gradeOf } from "../../../core/methods/grade.js";
import { quoteOf } from "../../../core/methods/quote.js";
import { dollarRate, premiumOf } from "../../../core/methods/rate.js";
import { THRESHOLDS } from "../../../core/methods/thresholds.js";
import { HOUR } from "../../../core/time.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html } from "../../shared/text/html.js";
import { rateText } from "../../shared/text/wording.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { cadenceSentence } from "../common/parts/cadence.js";
import { flagGlossary, table } from "../common/parts/figures.js";
import { type AdPrices, type Worked, workings } from "../common/parts/workings.js";

/** The currencies on whose recorded ads the thresholds were chosen. */
const CHOSEN_ON = ["ARS", "BOB", "CNY", "EUR", "GBP", "JPY", "MXN"];

/** An invented range of each grade. */
const RANGES = [
  [9.96, 10.08],
  [9.7, 10.3],
  [8.6, 11.4],
] as const;

/** Invented prices, put through the real arithmetic. */
function example(): [Worked, AdPrices] {
  const prices = {
    ask_prices: [10.02, 10.04, 10.05, 10.08, 10.12, 10.15, 10.2, 10.9],
    bid_prices: [9.98, 9.95, 9.93, 9.9, 9.88, 9.85, 9.6],
  };
  const usdt = { bid: quoteOf(prices.bid_prices), ask: quoteOf(prices.ask_prices) };
  const dollar = { bid: 0.9995, ask: 1.0005 };
  const rate = dollarRate(usdt, dollar);
  const official = 8;
  const row: Worked = {
    ...rate,
    currency: "XTS",
    size_usd: 500,
    amount_local: 5000,
    usdt_bid: usdt.bid,
    usdt_ask: usdt.ask,
    dollar_leg: "spot",
    dollar_bid: dollar.bid,
    dollar_ask: dollar.ask,
    official,
    premium: premiumOf(rate.mid, official),
    flags: null,
  };
  return [row, prices];
}

/** A table of each grade's rule, and how a rate of that grade is worded. */
function grades(context: PageContext): Html {
  const { message, format } = context;
  const limits = {
    firmWidth: format.percent(THRESHOLDS.firmWidth, 0),
    poorWidth: format.percent(THRESHOLDS.poorWidth, 0),
    firmAds: THRESHOLDS.firmAds,
  };
  const rows = RANGES.map(([range_low, range_high]) => {
    const rate = { mid: (range_low + range_high) / 2, range_low, range_high, deep: true };
    const grade = gradeOf(rate);
    return [
      html`<b>${message(`method.grades.${grade}.name`)}.</b> ${message(`method.grades.${grade}.rule`, limits)}`,
      rateText(context, rate.mid, { ...rate, grade }),
    ];
  });
  const headings = [{ label: message("method.grade") }, { label: message("method.reads"), class: "num" }];
  return table(message("method.grade"), headings, rows);
}

/** Fills method.md. */
export function methodView(context: PageContext, model: SiteModel): PageView {
  const { message, format } = context;
  return {
    title: message("method.title"),
    description: message("method.lead"),
    parts: {
      cadence: cadenceSentence(context, model),
      example: workings(context, ...example()),
      grades: grades(context),
      firmMargin: format.percent(THRESHOLDS.firmMargin, 0),
      otherMargin: format.percent(THRESHOLDS.otherMargin, 0),
      officialLeap: format.percent(THRESHOLDS.officialLeap, 0),
      staleAge: format.duration(THRESHOLDS.staleAge / HOUR, "hour"),
      chosenOn: format.list(CHOSEN_ON),
      flags: flagGlossary(context),
    },
  };
}
