import { unusualness } from "../../../core/answers/beside-past.js";
import { headlineSides, shownSize } from "../../../core/answers/headline.js";
import { pointOfDay } from "../../../core/answers/points.js";
import { shownRate } from "../../../core/answers/snapshot.js";
import { cached } from "../../../core/cached.js";
import { hasFlag } from "../../../core/methods/flags.js";
import { significant } from "../../../core/methods/numbers.js";
import { pick } from "../../../core/pick.js";
import { DAY } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import { sinceRebase } from "../../shared/chart-data/trace.js";
import type { Spark } from "../../shared/charts/sparkline.js";
import type { CountryRates, Place } from "../../shared/model/country.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html } from "../../shared/text/html.js";
import type { PageContext, PageView } from "../common/layout/view.js";
import { cadenceSentence } from "../common/parts/cadence.js";
import { legChoice } from "../common/parts/controls.js";
import { observed, table } from "../common/parts/figures.js";
import { worldMap } from "./map.js";
import { largestMoves, mapLabel, type RankedRate, ratesTable, shadeOf, sorted } from "./rankings.js";
import type { SearchEntry } from "./search.js";
import { searchEntries } from "./search-names.js";
import { type Destination, destinationsOf, shortcuts } from "./shortcuts.js";
import { type Whereabouts, whereaboutsOf } from "./whereabouts.js";

export interface OverviewData {
  summaries: Record<ShownLeg, RankedRate[]>;
  /** The currencies that only other publishers have a rate for, and those with no rate and no page. */
  others: Destination[];
  unpriced: Destination[];
  /** By currency. */
  search: Record<string, SearchEntry>;
  whereabouts: Whereabouts;
}

/** Time zones are slow to list, so all languages share them. */
const whereabouts = new Map<string, Whereabouts[string]>();

function linkTo(
  { lang }: PageContext,
  { currency, name, slug }: Place,
): Pick<Destination, "currency" | "name" | "href"> {
  return { currency, name: name[lang], href: `countries/${slug}` };
}

/** The last 30 days' fixings, without the poor ones. */
function sparkOf(days: CountryRates["month"][ShownLeg], latest: number): Spark {
  return sinceRebase(days.map(pointOfDay))
    .filter(({ grade }) => grade !== "poor")
    .map(({ time, mid }) => [Math.floor(time / DAY) - Math.floor(latest / DAY), significant(mid!, 5)] as const)
    .filter(([offset]) => offset > -30);
}

function summarise(context: PageContext, { place, boards, month, watch }: CountryRates, leg: ShownLeg): RankedRate {
  const { venue, fresh, latest } = boards[0]!;
  const { rows, move } = latest[leg];
  const graded = shownRate(latest[leg]);
  const { observed_at, flags } = shownSize(rows);
  const { bid, ask } = headlineSides(rows);
  return {
    ...linkTo(context, place),
    venue,
    oldSince: fresh ? null : observed_at,
    bid,
    ask,
    graded: graded && pick(graded, ["mid", "range_low", "range_high", "grade", "official", "premium", "premium_clear"]),
    premium: fresh && graded?.premium_clear ? graded.premium : null,
    change: move?.clear ? move.change : null,
    unusual: significant(unusualness(move, watch.usual?.day ?? null), 3),
    compared: move !== null,
    jump: hasFlag(flags, "jump"),
    spark: sparkOf(month[leg], context.site.latest!),
  };
}

/** Another publisher's rate is a daily value, so its date is always shown. */
function otherRate(context: PageContext, { place, series }: SiteModel["seriesCountries"][number]): Destination {
  const { latest, publisher, stuckSince } = series[0]!;
  const value = context.format.number(latest.mid, { maximumSignificantDigits: 4 });
  const price = context.message("overview.price", { price: value, code: place.currency });
  return { ...linkTo(context, place), price, publisher, oldSince: null, date: Date.parse(stuckSince ?? latest.date) };
}

function othersTable({ message, format }: PageContext, others: readonly Destination[]): Html {
  const headings = [
    { label: message("overview.country") },
    { label: message("overview.others.rate"), class: "num" },
    { label: message("overview.others.date"), class: "num" },
  ];
  const rows = others.map(({ href, name, price, publisher, date }) => [
    html`<a href="${href}">${name}</a><small><bdi>${publisher}</bdi></small>`,
    price,
    format.date(date!),
  ]);
  return table(message("overview.others.title"), headings, rows);
}

/** Fills index.md. */
export function overviewView(context: PageContext, model: SiteModel): PageView {
  const { site, countries, seriesCountries, status } = model;
  const { message } = context;
  const about = { title: message("overview.title"), description: message("overview.lead") };
  if (countries.length + seriesCountries.length === 0) return { ...about, parts: {} };
  const on = (leg: ShownLeg): RankedRate[] => countries.map((country) => summarise(context, country, leg));
  const summaries = { spot: on("spot"), p2p: on("p2p") };
  const others = seriesCountries.map((country) => otherRate(context, country));
  const pageless = status.unpriced.filter(({ hasPage }) => !hasPage);
  const places = [...countries, ...seriesCountries, ...pageless].map(({ place }) => place);
  const data: OverviewData = {
    summaries,
    others,
    unpriced: pageless.map(({ place }) => ({
      ...linkTo(context, place),
      href: `status#unpriced-${place.currency}`,
      price: message("overview.unpriced"),
      oldSince: null,
    })),
    search: searchEntries(context, places),
    whereabouts: Object.fromEntries(
      places.map(({ currency, regions }) => [currency, cached(whereabouts, currency, () => whereaboutsOf(regions))]),
    ),
  };
  const shaded = [
    ...summaries.spot.map((row) => ({ href: row.href, shade: shadeOf(row), label: mapLabel(context, row) })),
    ...others.map(({ href, name }) => ({
      href,
      shade: "shade-others",
      label: `${name}: ${message("overview.key.others")}`,
    })),
  ];
  return {
    ...about,
    parts: {
      cadence: cadenceSentence(context, model),
      shortcuts: shortcuts(context, [...destinationsOf(context, summaries.spot), ...others]),
      observed: site.lastAd && observed(context, message("overview.updated"), site.lastAd.observed_at),
      map: worldMap(
        context,
        shaded.map((entry, i) => ({ ...entry, place: places[i]! })),
      ),
      moves: largestMoves(context, summaries.spot),
      rates: ratesTable(context, sorted(context, summaries.spot, "premium", true)),
      others: others.length > 0 && othersTable(context, others),
      legChoice: legChoice(context),
    },
    script: { data, messages: ["overview"] },
    preview: countries.find((country) => country.preview)?.preview,
  };
}
