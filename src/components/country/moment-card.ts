import { doubtsOfficial } from "../../../core/answers/fitness.js";
import { shownSize } from "../../../core/answers/headline.js";
import type { Moment, PastBoard } from "../../../core/answers/moment.js";
import type { RateRecord } from "../../../core/answers/records.js";
import { formatTime } from "../../../core/time.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { legNote, publishedText, rateSummary, remarks } from "../../shared/text/summary.js";
import { premiumText, rateText } from "../../shared/text/wording.js";
import { datum } from "../common/parts/figures.js";
import { basisNote, bigNumber, prices } from "./headline.js";
import { recordText } from "./record.js";

/** What a page shows of a past time. `board` is missing where that time has no rate. */
export interface ShownMoment extends Omit<Moment, "boards"> {
  at: number;
  board?: PastBoard;
  /** Where `board` is missing, the nearest slot that has a rate. */
  nearest: number | null;
  record: RateRecord | null;
}

function missingText({ message, format }: Locale, { at, leftOut }: ShownMoment): string {
  return message(leftOut ? "moment.leftOut" : "moment.missing", { time: format.instant(at) });
}

/** The moment as plain text, for a share, a citation, an embed and a picture. */
export function momentSummary(locale: Locale, name: string, moment: ShownMoment): string {
  const { message, format } = locale;
  const { board, record } = moment;
  if (!board) return `${name}. ${missingText(locale, moment)}`;
  const { time, venue, dollar_leg } = shownSize(board.rows);
  return [
    message("moment.then", { time: format.instant(time), venue: sourceName(venue) }),
    `${rateSummary(locale, name, board)}.`,
    ...remarks(locale, board),
    ...(record ? [recordText(locale, record, "past")] : []),
    ...(board.byAmount ? [] : [message("moment.overAmounts")]),
    ...legNote(locale, dollar_leg),
  ].join(" ");
}

function rateBody(locale: Locale, board: PastBoard, { record }: ShownMoment): Html {
  const { message, format } = locale;
  const rate = board.graded!;
  const { time, official, flags, mid, premium, grade } = rate;
  const officialNote =
    official !== null &&
    !doubtsOfficial(flags) &&
    html`${message("chart.official")} ${datum("official", official, publishedText(locale, official))}`;
  const gap = { name: "premium", value: premium, shown: premiumText(locale, rate, true) };
  const middle = { name: "mid", value: mid, shown: rateText(locale, mid, rate) };
  return html`${prices(locale, board)}
    <p class="observed">${message("rate.observed")} <time datetime="${formatTime(time)}">${format.instant(time)}</time></p>
    <dl class="numbers compared">${officialNote && bigNumber(message("country.againstOfficial"), gap, officialNote)}
    ${grade !== "poor" && bigNumber(message("rate.reference"), middle, message("country.overSizes"))}</dl>
    ${record && html`<p class="record">${recordText(locale, record, "past")}</p>`}
    ${basisNote(locale, board, board.byAmount)}`;
}

/** Replaces the headline for a past time. `link` gives the page's URL at another time or, for null, at the latest. */
export function momentCard(locale: Locale, moment: ShownMoment, link: (at: number | null) => string): Content {
  const { message, format } = locale;
  const { at, board, nearest, release, leftOut } = moment;
  const toNearest =
    nearest !== null &&
    html`<a href="${link(nearest)}">${message("moment.nearest", { time: format.instant(nearest) })}</a>`;
  const toRelease = release && html`<a href="${release}">${message("moment.release")}</a>`;
  return [
    html`<p class="warning" data-past><b>${message("moment.past", { time: format.instant(at) })}</b>
      <a href="${link(null)}">${message("moment.latest")}</a></p>`,
    board ? rateBody(locale, board, moment) : html`<p data-missing>${missingText(locale, moment)} ${toNearest}</p>`,
    (board?.byAmount === false || leftOut) &&
      html`<p class="basis" data-lacks>${board && [message("moment.overAmounts"), " ", message("moment.noAmounts")]} ${toRelease}</p>`,
  ];
}
