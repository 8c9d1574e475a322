import { unusualness } from "../../../core/answers/beside-past.js";
import type { Move } from "../../../core/methods/move.js";
import { significant } from "../../../core/methods/numbers.js";
import { FRACTION_DIGITS } from "../../../core/methods/rate.js";
import { buyersShare } from "../../../core/methods/usual.js";
import type { CountryRates } from "../../shared/model/country.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { moveText, premiumText } from "../../shared/text/wording.js";
import { cells, datum, type Heading, table } from "../common/parts/figures.js";
import { byName, countryLink } from "../common/parts/places.js";

// The page's script sorts the rows and writes their CSV from the names and the values of these <data> elements.

const faint = (text: string): Html => html`<small>${text}</small>`;

function moveCell(locale: Locale, name: string, move: Move | null, text: (change: number) => string): Html {
  if (!move?.clear) return datum(name, null, faint(moveText(locale, move?.change ?? null, false)));
  return datum(name, move.change, text(move.change));
}

function besideUsual(
  { message, format }: Locale,
  name: string,
  values: readonly (number | null)[],
  digits: number,
): Html {
  const [now = null, usual = null] = values.map((value) => value && significant(value, FRACTION_DIGITS));
  const habit =
    now !== null && usual !== null && faint(message("monitor.usually", { value: format.percent(usual, digits) }));
  return html`${datum(name, now, format.percent(now, digits))}${datum(`usual_${name}`, usual, habit)}`;
}

function rowOf(locale: Locale, headings: readonly Heading[], { place, boards, moves, watch }: CountryRates): Html {
  const { message, format, lang } = locale;
  const { venue, time, fresh, latest } = boards[0]!;
  const rate = fresh ? latest.spot.graded : null;
  const change = (value: number): string => moveText(locale, value, true);
  const points = (value: number): string =>
    message("monitor.points", {
      value: format.number(value * 100, { signDisplay: "exceptZero", maximumFractionDigits: 1 }),
    });
  const premium = premiumText(locale, rate, true);
  const about = fresh ? sourceName(venue) : message("overview.asOf", { date: format.date(time) });
  const content = [
    html`<div><button type="button" class="star scripted" aria-pressed="false"
      aria-label="${message("monitor.watch", { name: place.name[lang] })}"></button>
      <span>${countryLink(locale, place)}<small><bdi>${place.currency}</bdi> · <bdi>${about}</bdi></small></span></div>`,
    moveCell(locale, "change_1d", latest.spot.move, change),
    moveCell(locale, "change_7d", moves.spot.week, change),
    moveCell(locale, "change_30d", moves.spot.month, change),
    rate?.premium_clear ? datum("premium", rate.premium, premium) : datum("premium", null, faint(premium)),
    moveCell(locale, "premium_change_7d", watch.premiumMove, points),
    besideUsual(locale, "spread", [watch.now?.spread ?? null, watch.usual?.spread ?? null], 1),
    besideUsual(
      locale,
      "buyers_share",
      [watch.now, watch.usual].map((ads) => ads && buyersShare(ads)),
      0,
    ),
  ];
  return html`<tr data-currency="${place.currency}" data-venue="${venue}" data-time="${time}">${cells(headings, content)}</tr>`;
}

const COLUMNS = [
  "change_1d",
  "change_7d",
  "change_30d",
  "premium",
  "premium_change_7d",
  "spread",
  "buyers_share",
] as const;

/** The monitor's table, ordered by how unusual each currency's 24-hour move is. Stale rates come last. */
export function monitorTable(locale: Locale, countries: readonly CountryRates[]): Html {
  const { message } = locale;
  const headings = [
    { label: message("overview.country"), sort: "name" },
    ...COLUMNS.map((sort) => ({ label: message(`monitor.columns.${sort}`), class: "num", sort })),
  ];
  const rank = ({ boards: [board], watch }: CountryRates): number =>
    board!.fresh ? unusualness(board!.latest.spot.move, watch.usual?.day ?? null) : -1;
  const rows = byName(locale, countries).sort((a, b) => rank(b) - rank(a));
  return table(
    message("monitor.table"),
    headings,
    rows.map((country) => rowOf(locale, headings, country)),
  );
}
