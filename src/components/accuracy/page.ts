import { type AccuracyRow, bestCheck } from "../../../core/accuracy/accuracy.js";
import { groupBy } from "../../../core/group-by.js";
import { daysApart, STUCK_DAYS } from "../../../core/methods/other-series.js";
import { dayStart } from "../../../core/time.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Content, type Html, html } from "../../shared/text/html.js";
import { sourceName } from "../../shared/text/locale.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { commandOnArchive } from "../common/parts/api-examples.js";
import { codeBlock, datum, table } from "../common/parts/figures.js";
import { byName, countryLink, placeList } from "../common/parts/places.js";

/** The kinds of source, grouped by what a gap from them means. Official rates are left out: they cannot check ours. */
const GROUPS = {
  near: ["exchange", "crypto"],
  far: ["cash", "securities", "other"],
  boards: ["board"],
} as const;

type Group = keyof typeof GROUPS;
type Check = AccuracyRow & { kind: (typeof GROUPS)[Group][number]; country: CountryRates };

/** The 90th percentile is shown only with at least this many days. */
const DAYS_FOR_PERCENTILE = 10;

/** A comparison that ended over this many days ago shows its date. Today is never compared, and sources lag. */
const USUAL_LAG_DAYS = 3;

/** A table with more rows than this starts collapsed. */
const ROWS_SHOWN = 40;

/** Each country's accuracy rows, for the first of its boards that has an outside source to compare with. */
function checksOf(countries: readonly CountryRates[], rows: readonly AccuracyRow[]): Check[] {
  const byCurrency = groupBy(rows, ({ currency }) => currency);
  return countries.flatMap((country) => {
    const own = byCurrency.get(country.place.currency) ?? [];
    const board = country.boards.find(({ venue }) => bestCheck(own, country.place.currency, venue));
    return own.flatMap(({ kind, ...row }) =>
      row.venue === board?.venue && kind !== "official" ? { ...row, kind, country } : [],
    );
  });
}

function cellsOf(context: PageContext, check: Check, lastDay: string | null): Content[] {
  const { message, format } = context;
  const { country, venue, against, kind, days, to } = check;
  const series = country.series.find((each) => each.name === against && each.kind === kind);
  const theirs = series ? `${against}, ${series.publisher}` : sourceName(against);
  const pair = message("accuracy.against", {
    ours: sourceName(venue),
    theirs,
    kind: message(`accuracy.kinds.${kind}`),
  });
  const ended =
    daysApart(to, lastDay ?? to) > USUAL_LAG_DAYS &&
    html`<small>${message("accuracy.until", { date: format.date(dayStart(to)) })}</small>`;
  const most = days < DAYS_FOR_PERCENTILE ? null : check.p90_abs_gap;
  const name = (column: string): string => `${column} ${check.currency} ${against}`;
  return [
    html`${countryLink(context, country.place)}<small>${pair}</small>${ended}`,
    format.exact(days),
    datum(name("median_gap"), check.median_gap, format.change(check.median_gap)),
    datum(name("median_abs_gap"), check.median_abs_gap, format.percent(check.median_abs_gap, 1)),
    datum(name("p90_abs_gap"), most, format.percent(most, 1)),
    datum(name("within_range"), check.within_range, format.percent(check.within_range, 0)),
  ];
}

function section(context: PageContext, group: Group, rows: Content[][]): Html {
  const { message } = context;
  const title = message(`accuracy.groups.${group}.title`);
  const headings = [
    { label: message("accuracy.pair") },
    { label: message("accuracy.days"), class: "num" },
    { label: message("accuracy.gap"), class: "num" },
    { label: message("accuracy.size"), class: "num roomy" },
    { label: message("accuracy.most"), class: "num" },
    { label: message("accuracy.inside"), class: "num roomy" },
  ];
  const whole = table(title, headings, rows);
  const folded = html`<details><summary>${message("accuracy.show", { count: rows.length })}</summary>${whole}</details>`;
  return html`<section id="${group}"><h2>${title}</h2><p>${message(`accuracy.groups.${group}.note`)}</p>
    ${rows.length > ROWS_SHOWN ? folded : whole}</section>`;
}

/** Fills accuracy.md. */
export function accuracyView(context: PageContext, { countries, accuracy }: SiteModel): PageView {
  const { message, format } = context;
  const sorted = byName(context, countries);
  const checks = checksOf(sorted, accuracy.rows);
  const sections = (Object.keys(GROUPS) as Group[]).flatMap((group) => {
    const own = checks.filter(({ kind }) => GROUPS[group].some((each) => each === kind));
    const rows = own.map((check) => cellsOf(context, check, accuracy.to));
    return rows.length > 0 ? section(context, group, rows) : [];
  });
  const unchecked = sorted.map(({ place }) => place).filter(({ currency }) => accuracy.unchecked.includes(currency));
  return {
    title: message("accuracy.title"),
    description: message("accuracy.lead"),
    parts: {
      from: accuracy.from && format.date(dayStart(accuracy.from)),
      to: accuracy.to && format.date(dayStart(accuracy.to)),
      checks: sections.length > 0 && sections,
      unchecked: unchecked.length > 0 && placeList(context, unchecked),
      stuck: format.duration(STUCK_DAYS, "day"),
      command: codeBlock(context, commandOnArchive(context.site.repository, "export --table accuracy")),
    },
    dataset: accuracy.dataset,
  };
}
