import { pointOf, type RatePoint } from "../../../core/answers/points.js";
import { DAY, SLOT } from "../../../core/time.js";
import type { ShownLeg } from "../../shared/chart-data/legs.js";
import type { ChartDataLoader, TimeSpan } from "../../shared/chart-data/load.js";
import type { OtherLine } from "../../shared/chart-data/others.js";
import type { Colour } from "../../shared/charts/frame.js";
import {
  type Course,
  commonStart,
  type Measure,
  type MeasuredPoint,
  measured,
  movesOf,
  type PointMove,
  stepOf,
} from "./measures.js";
import type { ComparedCountry } from "./page.js";

export const COLOURS: readonly Colour[] = ["rate", "premium", "implied", "spread", "warn", "rose"];

/** The longest span that is compared slot by slot. */
const SLOTS_SPAN = 31 * DAY;

export interface LoadedCountry extends ComparedCountry, Course {
  /** The daily rates of each order size. Empty for a half-hourly line and for another publisher's series. */
  sizes: readonly (readonly RatePoint[])[];
  /** Where `rates` are slots, the fixings of their days. */
  fixings?: readonly RatePoint[];
}

export type ComparedLine = LoadedCountry & {
  colour: Colour;
  moves: ReadonlyMap<number, PointMove>;
  points: MeasuredPoint[];
};

export interface Comparison {
  measure: Measure;
  lines: ComparedLine[];
  /** The shortest of the lines' steps. */
  step: number;
  span: TimeSpan;
  /** The common base time from which each line's change is measured. */
  start: number | null;
}

/** Another publisher's first series as rate points with no range, and with premiums over its official series. */
function seriesRates(lines: readonly OtherLine[], [from, to]: TimeSpan): RatePoint[] {
  const officials = new Map(lines.find(({ kind }) => kind === "official")?.points.map(({ time, mid }) => [time, mid]));
  return lines[0]!.points
    .filter(({ time }) => stepOf(from, DAY) <= time && time <= to)
    .map(({ time, mid }) =>
      pointOf(
        { time, mid, bid: null, ask: null, spread: 0, official: officials.get(time) ?? null, flags: null },
        { range_low: mid, range_high: mid, grade: "firm" },
      ),
    );
}

/** Loads half-hourly rates where the span is short and the site has them for every board, and otherwise daily ones. */
export async function loadCountries(
  loader: ChartDataLoader,
  countries: readonly ComparedCountry[],
  { leg, span, sizes }: { leg: ShownLeg; span: TimeSpan; sizes: readonly number[] },
): Promise<LoadedCountry[]> {
  const load = (bySlot: boolean): Promise<LoadedCountry[]> =>
    Promise.all(
      countries.map(async (country): Promise<LoadedCountry> => {
        const source = { ...country, leg };
        if (country.other) {
          return { ...country, rates: seriesRates(await loader.others(country.currency), span), step: DAY, sizes: [] };
        }
        // The reference and all the sizes come from the same files.
        const days = async (size: number | null): Promise<RatePoint[]> =>
          (await loader.days(source, size, span)).points;
        if (bySlot) {
          const [{ points, step }, fixings] = await Promise.all([loader.references(source, span), days(null)]);
          return { ...country, rates: points, step, sizes: [], fixings };
        }
        return { ...country, rates: await days(null), step: DAY, sizes: await Promise.all(sizes.map(days)) };
      }),
    );
  const slots = span[1] - span[0] <= SLOTS_SPAN ? await load(true) : null;
  return slots?.every(({ other, step }) => other || step === SLOT) ? slots : load(false);
}

/** Computes each country's line. A chart of changes begins at the countries' common start. */
export function comparisonOf(countries: readonly LoadedCountry[], measure: Measure, [from, to]: TimeSpan): Comparison {
  const step = Math.min(DAY, ...countries.map((country) => country.step));
  const common = commonStart(countries);
  // A daily rate's time is its midnight, which may lie before the span.
  const start = common === null ? null : Math.max(common, stepOf(from, step));
  const lines = countries.map((country, i) => {
    const moves = start === null ? new Map() : movesOf(country.rates, country.sizes, stepOf(start, country.step));
    const points = country.other && measure === "spread" ? [] : measured(country.rates, moves, measure);
    return { ...country, colour: COLOURS[i]!, moves, points };
  });
  const first = measure === "change" && start !== null ? start : stepOf(from, step);
  return { measure, lines, step, start, span: [first, stepOf(to, step)] };
}
