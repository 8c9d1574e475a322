import type { BoardSizes } from "../answers/amount.js";
import type { PastRates } from "../answers/moment.js";
import type { SeriesDay } from "../answers/other-series.js";
import type { ListedRates } from "../answers/rate-list.js";
import type { NameIndex } from "../answers/schemas.js";

export type OriginList = ListedRates & { simulated: boolean; provisional?: boolean };

/** Where answers get their data: a published site, or an archive. */
export interface RateOrigin {
  /** The USD rate list, latest or of a day, with at least the `currencies` that it has. Null for an empty day. */
  list(date: string | undefined, currencies: readonly string[]): Promise<OriginList | null>;
  /** The last day before `before` that may have a fixing of a currency or, with none given, of any currency. */
  lastDay(before: string, currency?: string): Promise<string | null>;
  /** The boards of a currency that is in that list. */
  boards(date: string | undefined, currency: string): Promise<readonly BoardSizes[]>;
  past(currency: string): Promise<PastRates>;
  /** Other publishers' series of a currency, oldest first. */
  series(currency: string): Promise<readonly SeriesDay[]>;
  names(): Promise<NameIndex["names"]>;
}
