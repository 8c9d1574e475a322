import { LANGUAGES, type Lang } from "./languages.js";

const MISSING = "–";

const DATE = { day: "numeric", month: "short", year: "numeric" } as const;
const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;

/** Numbers, times and names as one language writes them. */
export class LocaleFormat {
  readonly locale: string;
  readonly dir: "ltr" | "rtl";
  /** Sorts names alphabetically. */
  readonly compare: Intl.Collator["compare"];
  /** The zone of `clock`, `instant` and `localTime`. In a browser it follows the reader's choice. */
  zone = "UTC";
  // Making an Intl formatter costs a hundred times more than using one.
  private readonly numbers = new Map<string, Intl.NumberFormat>();
  private readonly times = new Map<string, Intl.DateTimeFormat>();
  private readonly plurals: Partial<Record<Intl.PluralRuleType, Intl.PluralRules>> = {};
  private readonly ages: Intl.RelativeTimeFormat;
  private lists?: Intl.ListFormat;
  private readonly currencies: Intl.DisplayNames;
  private readonly regions: Intl.DisplayNames;

  constructor(readonly lang: Lang) {
    this.locale = LANGUAGES[lang].locale;
    this.dir = LANGUAGES[lang].dir;
    this.compare = new Intl.Collator(this.locale).compare;
    this.ages = new Intl.RelativeTimeFormat(this.locale);
    this.currencies = new Intl.DisplayNames(this.locale, { type: "currency" });
    this.regions = new Intl.DisplayNames(this.locale, { type: "region" });
  }

  /** Wraps text in Unicode bidi isolates, so that a number, code or name keeps its order inside right-to-left text. */
  isolate(text: string): string {
    return this.dir === "rtl" ? `\u2068${text}\u2069` : text;
  }

  number(value: number | null, options: Intl.NumberFormatOptions = {}): string {
    if (value === null) return MISSING;
    const key = JSON.stringify(options);
    if (!this.numbers.has(key)) this.numbers.set(key, new Intl.NumberFormat(this.locale, options));
    const text = this.numbers.get(key)!.format(value).replace("-", "−");
    // Bare digits need no bidi isolates, and without them can go into a form's field.
    return this.dir === "ltr" || /^[\d.,]+$/.test(text) ? text : this.isolate(text.replace(/\p{Cf}/gu, ""));
  }

  /** Five significant digits or more: no whole digit is dropped, and no small rate becomes zero. */
  price(value: number | null): string {
    if (value === null) return MISSING;
    if (value < 0.1) return this.number(value, { maximumSignificantDigits: 5 });
    // Prices of one magnitude get the same decimals, or 9.7565 would look larger than 9.854.
    const digits = value < 1 ? 5 : value < 10 ? 4 : value < 100 ? 3 : value < 10_000 ? 2 : 0;
    return this.number(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  }

  exact(value: number | null): string {
    return this.number(value, { maximumSignificantDigits: 15 });
  }

  money(value: number): string {
    if (value < 1) return this.number(value, { maximumSignificantDigits: 3 });
    const digits = Number.isInteger(value) || value >= 100_000 ? 0 : 2;
    return this.number(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  }

  dollars(value: number): string {
    return this.isolate(LANGUAGES[this.lang].dollars.replace("#", this.money(value)));
  }

  percent(value: number | null, digits: number = 2): string {
    return this.number(value, { style: "percent", minimumFractionDigits: digits, maximumFractionDigits: digits });
  }

  change(value: number | null, digits: number = 1): string {
    const fraction = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    return this.number(value, { style: "percent", signDisplay: "exceptZero", ...fraction });
  }

  /** In UTC, unless the options name a zone. */
  time(time: number, options: Intl.DateTimeFormatOptions): string {
    return this.timeFormat(options).format(time);
  }

  /** A UTC day, such as that of a daily fixing. */
  date(time: number): string {
    return this.time(time, DATE);
  }

  localTime(time: number, options: Intl.DateTimeFormatOptions = DATE): string {
    return this.time(time, { ...options, timeZone: this.zone });
  }

  clock(time: number): string {
    return this.localTime(time, CLOCK);
  }

  /** Names a zone by its offset at that time, such as GMT−4, or as UTC where the offset is zero. */
  zoneName(time: number, zone: string = this.zone): string {
    if (zone === "UTC") return "UTC";
    const parts = this.timeFormat({ timeZone: zone, timeZoneName: "shortOffset" }).formatToParts(time);
    const name = parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
    // A line may break at a hyphen, and not at a minus.
    return /[1-9]/.test(name) ? this.isolate(name.replace("-", "−")) : "UTC";
  }

  instant(time: number): string {
    const comma = this.dir === "rtl" ? "،" : ",";
    return `${this.localTime(time)}${comma} ${this.clock(time)}\u00a0${this.zoneName(time)}`;
  }

  private timeFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    if (!this.times.has(key))
      this.times.set(key, new Intl.DateTimeFormat(this.locale, { timeZone: "UTC", ...options }));
    return this.times.get(key)!;
  }

  age(milliseconds: number): string {
    const minutes = Math.max(1, Math.floor(milliseconds / 60_000));
    if (minutes < 120) return this.ages.format(-minutes, "minute");
    if (minutes < 48 * 60) return this.ages.format(-Math.floor(minutes / 60), "hour");
    return this.ages.format(-Math.floor(minutes / (24 * 60)), "day");
  }

  /** For a value that has a date and no time: today, yesterday, 3 days ago. */
  ageInDays(days: number): string {
    return new Intl.RelativeTimeFormat(this.locale, { numeric: "auto" }).format(-days, "day");
  }

  /** "3 hours", "10 days". */
  duration(count: number, unit: "hour" | "day"): string {
    return this.number(count, { style: "unit", unit, unitDisplay: "long" });
  }

  plural(count: number, type: Intl.PluralRuleType = "cardinal"): Intl.LDMLPluralRule {
    this.plurals[type] ??= new Intl.PluralRules(this.locale, { type });
    return this.plurals[type].select(count);
  }

  /** "A, B and C". */
  list(items: readonly string[]): string {
    this.lists ??= new Intl.ListFormat(this.locale);
    return this.lists.format(items.map((item) => this.isolate(item)));
  }

  bytes(count: number): string {
    const [unit, scale] = count < 1e6 ? (["kilobyte", 1e3] as const) : (["megabyte", 1e6] as const);
    return this.number(count / scale, { style: "unit", unit, maximumFractionDigits: 1 });
  }

  currency(code: string): string {
    return this.currencies.of(code) ?? code;
  }

  region(code: string): string {
    return this.regions.of(code) ?? code;
  }
}
