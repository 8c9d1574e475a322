import {
  type MomentIndex,
  momentAt,
  momentIndexPath,
  monthOf,
  nearestRate,
  type PastRates,
  sitePast,
} from "../../../core/answers/moment.js";
import { recordOf } from "../../../core/answers/records.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { ChartDataLoader } from "../../shared/chart-data/load.js";
import type { BoardRates } from "../../shared/model/country.js";
import type { Market } from "./converter.js";
import type { ShownMoment } from "./moment-card.js";
import type { CountryData } from "./page.js";

// The page loads this module only when a past time is asked for.

export { momentCard, momentSummary } from "./moment-card.js";

export interface LoadedMoment extends ShownMoment {
  /** The boards as they stood then. Null where the moment has no prices by amount. */
  market: Market | null;
}

/** A country at a past time, on the board that led then unless `venue` names one. */
export async function loadMoment(
  { currency, boards }: Pick<CountryData, "currency" | "boards">,
  loader: ChartDataLoader,
  { at, leg, venue, now }: { at: number; leg: ShownLeg; venue?: string; now: number },
): Promise<LoadedMoment> {
  const index = await loader.get<MomentIndex>(momentIndexPath(currency));
  const boardOf = (name: string): BoardRates => boards.find((board) => board.venue === name)!;
  const past = sitePast(index, {
    points: async (month) => (await loader.lasting(currency, month))!,
    rows: (name, month) => loader.monthRows({ currency, venue: name, leg, periods: [] }, month, null),
  });
  const alone: PastRates = {
    ...past,
    points: async (month) => (await past.points(month)).filter((point) => point.venue === venue),
  };
  const all = await momentAt(past, currency, at, now);
  const { boards: found, ...about } = venue ? await momentAt(alone, currency, at, now) : all;
  const rate = found[0]?.graded;
  if (!rate)
    return { ...about, at, nearest: await nearestRate(venue ? alone : past, at, now), record: null, market: null };

  const slots = (await past.points(monthOf(rate.time))).filter((point) => point.venue === rate.venue);
  // The index has highs and lows only for the default leg.
  const record = rate.dollar_leg === "p2p" ? null : recordOf(rate, slots, index.extremes[rate.venue]!);
  // A month's file has no depth and no payment methods.
  const then = all.boards
    .filter(({ byAmount }) => byAmount)
    .map((own): BoardRates => {
      const latest = { spot: own, p2p: own };
      return { ...boardOf(own.rows[0]!.venue), fresh: true, latest, quotes: [], depth: [], methods: [] };
    });
  const board = then.find((each) => each.venue === rate.venue);
  return { ...about, at, nearest: null, board: found[0], record, market: board ? { board, boards: then, leg } : null };
}
