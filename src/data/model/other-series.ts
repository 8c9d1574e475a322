import { rankedSeries } from "../../../core/answers/other-series.js";
import type { Archive } from "../../../core/archive/archive.js";
import type { Row } from "../../../core/archive/stored-tables.js";
import { publisherNamed } from "../../../core/currencies/publishers.js";
import { groupBy } from "../../../core/group-by.js";
import { standstills } from "../../../core/methods/other-series.js";
import { addDays, dayOf, dayStart } from "../../../core/time.js";
import { othersPath, packOthers } from "../../shared/chart-data/files.js";
import type { SeriesCountry } from "../../shared/model/country.js";
import type { OtherSeries } from "../../shared/model/others.js";
import type { SiteFile } from "../cache/entry.js";
import type { Kept } from "../cache/kept.js";
import type { Output } from "../cache/output.js";

const YEAR_DAYS = 365;

type Priced = Row<"series"> & { mid: number };

/** The summary of one currency's series that its page shows. */
export type CurrencySeries = Pick<SeriesCountry, "series" | "year">;

function describe(days: readonly Priced[]): OtherSeries {
  const { series: name, kind, publisher, license, date, bid, ask, mid } = days.at(-1)!;
  const known = publisherNamed(publisher);
  const still = kind === "official" ? undefined : standstills(days).at(-1);
  return {
    name,
    kind,
    publisher,
    license,
    credit: known?.credit ?? publisher,
    url: known?.url ?? null,
    first: days[0]!.date,
    latest: { date, bid, ask, mid },
    stuckSince: still && still.at(-1)!.date === date ? still[0]!.date : null,
  };
}

function summarise(lines: readonly Priced[][]): CurrencySeries {
  const from = addDays(lines[0]!.at(-1)!.date, -YEAR_DAYS);
  const year = lines[0]!.filter(({ date }) => date > from).map(({ date, mid }) => [dayStart(date), mid] as const);
  return { series: lines.map(describe), year };
}

/** Other publishers' series up to today. They are cached until they change or the day ends. */
export class OtherSeriesFiles {
  /** Changes whenever `rows` may have. */
  readonly key: string;
  private readonly today: string;
  private byCurrency?: Map<string, Row<"series">[]>;
  private described?: { simulated: boolean; summaries: Map<string, CurrencySeries> };

  constructor(
    private readonly archive: Archive,
    private readonly kept: Kept,
    now: number,
  ) {
    this.today = dayOf(now);
    this.key = `${archive.seriesFingerprint()} ${this.today}`;
  }

  /** The currencies that have a series with a mid, in alphabetical order. */
  get currencies(): string[] {
    return [...this.index.summaries.keys()];
  }

  /** Whether any row has the origin `replay`. */
  get simulated(): boolean {
    return this.index.simulated;
  }

  of(currency: string): CurrencySeries | undefined {
    return this.index.summaries.get(currency);
  }

  /** A currency's rows, in key order. */
  rows(currency: string): Row<"series">[] {
    return this.all.get(currency) ?? [];
  }

  /** Writes each currency's `others.json`, which its chart of years fetches. */
  write(output: Output): void {
    const file = (currency: string): SiteFile => [
      othersPath(currency),
      JSON.stringify(packOthers(rankedSeries(this.rows(currency)))),
    ];
    this.kept.files(output, "others-files", this.key, () => this.currencies.map(file));
  }

  private get all(): Map<string, Row<"series">[]> {
    this.byCurrency ??= groupBy(this.archive.series({ to: this.today }), (row) => row.currency);
    return this.byCurrency;
  }

  private get index(): NonNullable<OtherSeriesFiles["described"]> {
    this.described ??= this.kept.value("others", this.key, () => {
      const lines = [...this.all.keys()]
        .sort()
        .map((currency) => [currency, rankedSeries(this.rows(currency))] as const);
      return {
        simulated: [...this.all.values()].some((rows) => rows.some((row) => row.origin === "replay")),
        summaries: new Map(lines.flatMap(([currency, own]) => (own.length > 0 ? [[currency, summarise(own)]] : []))),
      };
    });
    return this.described;
  }
}
