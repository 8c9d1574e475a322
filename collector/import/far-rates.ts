import type { Archive } from "../../core/archive/archive.js";
import { anchorOfSlot } from "../../core/archive/rebases.js";
import { cached } from "../../core/cached.js";
import { groupBy } from "../../core/group-by.js";
import { factorApart, significant } from "../../core/methods/numbers.js";
import { OFFICIAL_MAX_AGE_DAYS, OfficialRates } from "../../core/rates/official.js";
import { addDays, DAY, dayStart } from "../../core/time.js";

/** A rate that an import would store, in local currency per dollar. */
export interface RateSample {
  day: string;
  currency: string;
  rate: number;
}

/** An imported rate gets a warning if it differs from the archive's by more than this factor. */
const FAR_FROM_OWN = 1.25;
/** Official rates of one week agree within this factor. Rates per euro seldom would, so this catches them. */
const FAR_FROM_OFFICIAL = 1.03;
/** A parallel rate is hardly ever this far below the official rate of its week. */
const FAR_BELOW_OFFICIAL = 1.05;
/** Parallel rates several times the official one are rare. Sudan's and Iran's have been 10 to 50 times. */
const [LARGE_PREMIUM, BEYOND_ANY_PREMIUM] = [4, 80];
const OWN_REACH = 30 * DAY;
const WEEK = OFFICIAL_MAX_AGE_DAYS * DAY;
const SAMPLES = 5;
const OFFICIAL = "the archive's official rate";

/** What the imported rates are. */
type Contents = "ads" | "official" | "series";

/** `wrong_base` is a guess that the file's rates are not per dollar. It is shown only if enough currencies agree. */
interface Warning {
  kind: "far" | "wrong_base" | "premium";
  text: string;
}

/** A few items, spread evenly from the first to the last. */
export function spreadOver<Item>(items: readonly Item[]): Item[] {
  const places = Array.from({ length: SAMPLES }, (_, i) => Math.round((i * (items.length - 1)) / (SAMPLES - 1)));
  return items.length === 0 ? [] : [...new Set(places)].map((i) => items[i]!);
}

function likelyCause(rate: number, expected: number, isOfAds: boolean): string {
  const ratio = factorApart(rate, expected);
  const isNear = (a: number, b: number): boolean => factorApart(a, b) < FAR_FROM_OWN;
  if (factorApart(rate * expected, 1) < Math.min(FAR_FROM_OWN, Math.sqrt(ratio)))
    return `the file gives dollars per unit${isOfAds ? "" : " (--invert)"}`;
  const power = 10 ** Math.round(Math.log10(ratio));
  if (power > 1 && isNear(ratio, power) && (power <= 1000 || !isOfAds)) {
    return `the decimal mark was misread (--decimal), or the unit is ${power} times another${isOfAds ? "" : " (--unit)"}`;
  }
  if (isOfAds && rate / expected > 50) return "the ads are for another asset than USDT, such as BTC (--where)";
  if (!isOfAds && rate > expected && ratio < 1.7) return "the rates are per euro or pound, and not per dollar (--per)";
  if (ratio < FAR_FROM_OWN) return "the file holds another kind of rate, such as a selling rate";
  return "the currency is another (--currency), or the wrong column was read (--columns)";
}

function farFrom({ day, currency, rate }: RateSample, whose: string, expected: number, contents: Contents): Warning {
  const text =
    `${currency} comes out at ${significant(rate, 6)} on ${day}, far from ${whose}, ${significant(expected, 6)}. ` +
    `Most likely ${likelyCause(rate, expected, contents === "ads")}.`;
  return { kind: "far", text };
}

/** Compares an import's rates with the archive's own and the official ones. */
export class FarRates {
  private readonly days: string[];
  private readonly official: OfficialRates;
  private readonly ownByDay = new Map<string, Map<string, number | null>>();

  constructor(
    private readonly archive: Archive,
    private readonly currencies: ReadonlySet<string>,
  ) {
    this.days = archive.days("quotes");
    this.official = new OfficialRates(archive, currencies);
  }

  /** At most one warning for each currency. `official` is every official rate of the import, and not only a sample. */
  warnings(samples: readonly RateSample[], contents: Contents, official: readonly RateSample[] = []): string[] {
    const shifted = this.shifted(official);
    const groups = [...groupBy(samples, ({ currency }) => currency)];
    const found = groups.map(([currency, group]) =>
      [...group.map((sample) => this.warning(sample, contents)), shifted.get(currency)].filter((one) => one != null),
    );
    // A wrong base shifts every currency of a file. Where under a quarter are off, their boards are the likelier cause.
    const compared = groups.filter(([currency, group]) => group.some(({ day }) => this.own(day, currency)));
    const hasWrongBase = found.filter(([first]) => first?.kind === "wrong_base").length * 4 >= compared.length;
    return found.flatMap((all) => all.find(({ kind }) => hasWrongBase || kind !== "wrong_base")?.text ?? []);
  }

  /** By currency, a warning if its imported rates are, at the median, too far from the archive's official ones. */
  private shifted(samples: readonly RateSample[]): Map<string, Warning> {
    const stored = this.archive.days("official").map(dayStart);
    const pairs = [...groupBy(samples, ({ day }) => day)].flatMap(([day, group]) => {
      const start = dayStart(day);
      if (!stored.some((time) => Math.abs(time - start) <= WEEK)) return [];
      const [before, after] = [day, addDays(day, OFFICIAL_MAX_AGE_DAYS)].map((last) => this.official.on(last));
      return group.flatMap((sample) => {
        const rate = (before!.get(sample.currency) ?? after!.get(sample.currency))?.rate;
        return rate ? [{ sample, rate, apart: factorApart(sample.rate, rate) }] : [];
      });
    });
    const warnings = new Map<string, Warning>();
    for (const [currency, own] of groupBy(pairs, ({ sample }) => sample.currency)) {
      const { sample, rate, apart } = own.sort((a, b) => a.apart - b.apart)[own.length >> 1]!;
      if (apart > FAR_FROM_OFFICIAL) warnings.set(currency, farFrom(sample, OFFICIAL, rate, "official"));
    }
    return warnings;
  }

  private warning(sample: RateSample, contents: Contents): Warning | null {
    const { day, currency, rate } = sample;
    const own = this.own(day, currency);
    const official = this.official.on(day).get(currency)?.rate;
    const ownRate = { name: `the archive's own rate of ${own?.day}`, rate: own?.rate };
    const [like, unlike] =
      contents === "official"
        ? [{ name: OFFICIAL, rate: official }, ownRate]
        : [ownRate, { name: "the official rate", rate: official }];
    if (like.rate)
      return factorApart(rate, like.rate) > FAR_FROM_OWN ? farFrom(sample, like.name, like.rate, contents) : null;
    if (!unlike.rate) return null;
    const premium = contents === "official" ? unlike.rate / rate : rate / unlike.rate;
    if (premium > BEYOND_ANY_PREMIUM || 1 / premium > FAR_FROM_OWN)
      return farFrom(sample, unlike.name, unlike.rate, contents);
    const isSameWeek = contents === "official" && Math.abs(dayStart(own!.day) - dayStart(day)) <= WEEK;
    if (isSameWeek && 1 / premium > FAR_BELOW_OFFICIAL) {
      const text =
        `${currency} comes out at ${significant(rate, 6)} on ${day}, above ${unlike.name}, ${significant(unlike.rate, 6)}. ` +
        "A parallel rate is seldom so far below the official one: check that the file is not per euro or pound (--per).";
      return { kind: "wrong_base", text };
    }
    if (premium <= LARGE_PREMIUM) return null;
    const text =
      `${currency}'s parallel rate is ${significant(premium, 2)} times its official rate on ${day}. ` +
      "A few currencies have such a premium. If this one has none, the two rates are in different units.";
    return { kind: "premium", text };
  }

  /** The archive's median rate on the nearest day with quotes or, failing that, the second nearest, within 30 days. */
  private own(day: string, currency: string): { day: string; rate: number } | null {
    const distance = (other: string): number => Math.abs(dayStart(other) - dayStart(day));
    const near = this.days.filter((other) => distance(other) <= OWN_REACH).sort((a, b) => distance(a) - distance(b));
    for (const other of near.slice(0, 2)) {
      const rate = cached(this.ownByDay, other, () => this.ratesOn(other)).get(currency);
      if (rate) return { day: other, rate };
    }
    return null;
  }

  private ratesOn(day: string): Map<string, number | null> {
    const rows = this.archive.read("quotes", day, { currencies: this.currencies });
    const byCurrency = [...groupBy(rows, ({ currency }) => currency)];
    return new Map(byCurrency.map(([currency, own]) => [currency, anchorOfSlot(own)]));
  }
}
