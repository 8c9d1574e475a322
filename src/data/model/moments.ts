import { lastingPath } from "../../../core/answers/lasting.js";
import { type MomentIndex, momentIndexPath } from "../../../core/answers/moment.js";
import { type DayExtremes, type RateRecord, recordOf } from "../../../core/answers/records.js";
import { type DataVersion, releaseUrl } from "../../../core/export/metadata/versions.js";
import type { BoardReference } from "../../../core/rates/reference-rows.js";
import { boardKey } from "../../../core/rates/slots.js";
import type { CountryRates } from "../../shared/model/country.js";
import type { CachedHistory } from "../cache/history.js";
import type { MonthExtremes } from "../cache/month.js";
import type { Output } from "../cache/output.js";

type Country = Pick<CountryRates, "place" | "boards" | "months">;

/**
 * Uses each day's lowest and highest rate to find record rates, and to write the index by which a past time is looked
 * up.
 */
export class Moments {
  private readonly months: MonthExtremes[];

  constructor(history: CachedHistory) {
    this.months = history.months.map(({ daily }) => daily.load<MonthExtremes>("extremes"));
  }

  /** Whether the leading board's latest rate is a record. `references` are the currency's of the last week. */
  record({ place, boards }: Country, references: readonly BoardReference[]): RateRecord | null {
    const { venue, fresh, latest } = boards[0]!;
    if (!fresh || !latest.spot.graded) return null;
    const own = references.filter((row) => row.venue === venue);
    return recordOf(latest.spot.graded, own, this.extremes(place.currency, venue));
  }

  /** Writes a currency's index, once the size budget has said which files are `leftOut`. */
  write(output: Output, country: Country, leftOut: readonly string[], newest?: DataVersion): void {
    const { place, boards } = country;
    const months = [...new Set(boards.flatMap(({ periods }) => periods.map(({ name }) => name)))].sort();
    output.json(momentIndexPath(place.currency), {
      months: months.filter((month) => output.sizes.has(lastingPath(place.currency, month))),
      priced: [...country.months],
      leftOut: months.filter((month) => leftOut.includes(`lasting-${month}`)),
      release: newest?.repository
        ? { through: newest.through, url: releaseUrl(newest.repository, newest.version)! }
        : null,
      extremes: Object.fromEntries(boards.map(({ venue }) => [venue, this.extremes(place.currency, venue)])),
    } satisfies MomentIndex);
  }

  private extremes(currency: string, venue: string): DayExtremes[] {
    return this.months.flatMap((month) => month.get(boardKey({ currency, venue })) ?? []);
  }
}
