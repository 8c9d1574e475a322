import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { factorApart, median, significant, sum } from "../../core/methods/numbers.js";
import { dayOf } from "../../core/time.js";
import type { SeriesOptions } from "./rate-columns.js";

// A table whose base is not the dollar has a row for the dollar, which converts its other rates to rates per dollar.

export interface Level {
  time: number;
  currency: string;
  /** The file's rate, or the mean of its sides, for one foreign unit. */
  level: number;
}

/** Bounds on some currencies' rates per dollar, far outside their history. Any other currency's is at least 0.2. */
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
  /** The first dollar rate that is not 1, which shows that the file's base is another currency. */
  readonly odd?: Level;

  constructor(private readonly rows: readonly Level[]) {
    const dollars = rows.filter(({ currency }) => currency === "USD");
    this.byTime = groupBy(dollars, ({ time }) => time);
    this.byDay = groupBy(dollars, ({ time }) => dayOf(time));
    this.odd = dollars.find(({ level }) => factorApart(level, 1) > 1.0001);
  }

  /** The dollar's rate at that time or, failing that, on that day. */
  at(time: number): number | null {
    return median((this.byTime.get(time) ?? this.byDay.get(dayOf(time)) ?? []).map(({ level }) => level));
  }

  /** Whichever of `--per` and `--home` gives more plausible rates on one day of the file. Null for a tie. */
  reading(): "per" | "home" | null {
    if (!this.odd) return null;
    const { time, level: dollar } = this.odd;
    const day = this.rows.filter((row) => dayOf(row.time) === dayOf(time) && row.currency !== "USD");
    const lean = (code: string, ratio: number): number => +isPlausible(code, ratio) - +isPlausible(code, 1 / ratio);
    const lead = lean("", 1 / dollar) + sum(day.map(({ currency, level }) => lean(currency, level / dollar)));
    return lead === 0 ? null : lead > 0 ? "per" : "home";
  }

  /** Refuses a file that the flags would not turn into rates per dollar. `against` is the base named in it. */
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
