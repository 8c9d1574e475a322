import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { factorApart, median, significant, sum } from "../../core/methods/numbers.js";
import { dayOf } from "../../core/time.js";
import type { SeriesOptions } from "./rate-columns.js";

// A table on another base than the dollar has a rate for the dollar itself, by which its other rates are divided.

export interface Level {
  time: number;
  currency: string;
  /** The file's rate, or the mean of its sides, for one foreign unit. */
  level: number;
}

/** Bounds, far outside their history, on what a dollar buys of some currencies. Of no other does it buy under 0.2. */
const BOUNDS: Record<string, readonly [number, number]> = { EUR: [0.2, 3], GBP: [0.2, 3], JPY: [20, 1000] };

const AT_PAR = ["USD", "BMD", "BSD", "PAB"];

export function isPlausible(currency: string, perDollar: number): boolean {
  // The codes of metals start with X.
  const [low, high] = BOUNDS[currency] ?? [currency.startsWith("X") ? 0 : 0.2, Infinity];
  return low <= perDollar && perDollar <= high;
}

/** A file's rates of the dollar. */
export class DollarRates {
  private readonly byTime: Map<number, Level[]>;
  private readonly byDay: Map<string, Level[]>;
  /** The first that is not 1. */
  readonly odd?: Level;

  constructor(private readonly rows: readonly Level[]) {
    const dollars = rows.filter(({ currency }) => currency === "USD");
    this.byTime = groupBy(dollars, ({ time }) => time);
    this.byDay = groupBy(dollars, ({ time }) => dayOf(time));
    this.odd = dollars.find(({ level }) => factorApart(level, 1) > 1.0001);
  }

  /** The rate of that moment, or else of its day. */
  at(time: number): number | null {
    return median((this.byTime.get(time) ?? this.byDay.get(dayOf(time)) ?? []).map(({ level }) => level));
  }

  /** The flag under which fewer of a day's rates, and the base's own, would be implausible. Null for a tie. */
  reading(): "per" | "home" | null {
    if (!this.odd) return null;
    const { time, level: dollar } = this.odd;
    const day = this.rows.filter((row) => dayOf(row.time) === dayOf(time) && row.currency !== "USD");
    const lean = (code: string, ratio: number): number => +isPlausible(code, ratio) - +isPlausible(code, 1 / ratio);
    const lead = lean("", 1 / dollar) + sum(day.map(({ currency, level }) => lean(currency, level / dollar)));
    return lead === 0 ? null : lead > 0 ? "per" : "home";
  }

  /** Refuses a file that the flags would not turn into rates per dollar. `against` is the base that it names. */
  check(path: string, { per, home, currency }: SeriesOptions, against?: string): void {
    const fail = (message: string): never => {
      throw new UserError(`${path}: ${message}`);
    };
    const [base, flag] = [per ?? home, per ? "--per" : "--home"];
    const isListed = (code?: string): boolean =>
      this.rows.some((row) => row.currency === code && factorApart(row.level, 1) > 1.0001);
    const isOffBase = base ?? (against && this.rows.some((row) => row.currency !== against) ? against : undefined);
    if (isOffBase && this.byDay.size === 0) {
      fail(`its rates are against ${isOffBase}, and none is for USD, so they cannot be turned into rates per dollar.`);
    }
    if (base && base !== "USD" && (isListed(base) || (against ?? base) !== base)) {
      fail(
        `its rates are not against ${base}: ${against ? `it names ${against}` : `it has a rate for ${base} itself`}.`,
      );
    }
    if (base && !this.odd && !AT_PAR.includes(base))
      fail(`it gives USD as 1, so its rates are per dollar already. Leave out ${flag}.`);
    const reading = this.reading();
    if (!this.odd || (base && reading !== (per ? "home" : "per"))) return;
    const { level, time } = this.odd;
    const known = base ?? against ?? this.rows.find((row) => row.level === 1)?.currency;
    const likely = level > 0.8 && level < 2.7 ? ["EUR", "GBP"].find((code) => !isListed(code)) : undefined;
    const own = isListed(currency) ? undefined : currency;
    const hints = {
      per: `Where they are per unit of one currency, name that one, as in --per ${known ?? likely ?? own ?? "CODE"}.`,
      home: `Where they are a bank's own currency per foreign unit, name its own, as in --home ${known ?? own ?? "CODE"}.`,
    };
    const fault = base ? `do not fit ${flag}` : "are not per dollar";
    const hint = reading ? hints[reading] : `${hints.per} ${hints.home}`;
    fail(`it gives USD as ${significant(level, 6)} on ${dayOf(time)}, and its rates ${fault}. ${hint}`);
  }
}
