import { DAY, HOUR, MINUTE, SECOND } from "../../../core/time.js";
import { BadValue, shown } from "../faults.js";
import type { FileOptions } from "../options.js";
import { Convention } from "./convention.js";
import { fixedOffset, type Zone, zoneOf } from "./zone.js";

type Order = NonNullable<FileOptions["dateOrder"]>;

const ORDERS: Record<Order, string> = { dmy: "the day first", mdy: "the month first", ymd: "the year first" };
const MONTHS = "january february march april may june july august september october november december".split(" ");

const ISO = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)?$/;
const CLOCK =
  /^(.+?)(?:,? +|T|_)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? *(?:([ap])\.? ?m\b\.?)? *([^(]*?)(?: \(.*\))?$/i;
const COMPACT = /^(20\d\d)(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d(?:\.\d+)?)(Z|[+-][\d:]+)?$/i;
/** A year or a month, as statistical offices write them: `2025`, `2025-03` or `2025M03`. */
export const PERIOD = /^(19\d\d|20\d\d)(?:[-M](\d\d))?$/;
const NUMERIC = /^\d+([.,]\d+)?(e\+?\d+)?$/i;

/** The power of ten that turns each unit into milliseconds. */
const EXPONENTS = { s: 3, ms: 0, us: -3, ns: -6 };
/** From 2001 to 2286, a count's length tells its unit. */
const UNITS: Record<number, keyof typeof EXPONENTS> = { 10: "s", 13: "ms", 16: "us", 19: "ns" };
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

const notATime = (): BadValue => new BadValue("is not a time such as 2026-01-20T16:00:00Z.");

function midnight(year: number, month: number, day: number): number {
  const start = Date.UTC(year, month - 1, day);
  const date = new Date(start);
  if (date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day) return start;
  throw new BadValue("is not a day of the calendar.");
}

/** Reads a column of times as epoch milliseconds, with any finer fraction. One that is still ambiguous reads as NaN. */
export class TimeReader {
  readonly order: Convention<Order>;
  /** The column's name says that its times are in UTC. */
  namedUtc = false;
  /** A date with no time of day is accepted, and needs no zone. */
  allowsDays = false;
  /** The wall-clock time of the last cell that was read, as if it were UTC. */
  wall = 0;
  private readonly zone?: Zone;
  private day = { text: "", start: 0 };

  constructor(private readonly options: FileOptions) {
    this.order = new Convention<Order>("--date-order", (order) => ORDERS[order], options.dateOrder);
    if (options.timezone) this.zone = zoneOf(options.timezone);
  }

  read(text: string, line: number): number {
    this.wall = -1;
    const iso = ISO.exec(text);
    const time = iso ? this.readIso(iso) : this.readAnyForm(text, line);
    if (time < 0 || time >= 1e13) throw new BadValue("is not between the years 1970 and 2286.");
    if (this.wall < 0) this.wall = time;
    return time;
  }

  /** Rows mostly share their day with the row above, which leaves only the clock to read. */
  private readIso([, day, hours, minutes, seconds, fraction = "", offset = ""]: RegExpExecArray): number {
    if (day !== this.day.text) {
      this.day = { text: day!, start: midnight(...(day!.split("-").map(Number) as [number, number, number])) };
    }
    const whole = this.day.start + Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
    return this.place(whole + (Number(fraction) * SECOND) / 10 ** fraction.length, offset);
  }

  private place(wall: number, offset: string): number {
    this.wall = wall;
    if (!offset) {
      const isDay = this.allowsDays && wall % DAY === 0;
      if (this.zone) return isDay ? this.dayIn(this.zone, wall) : this.zone(wall);
      if (this.namedUtc || isDay) return wall;
      throw new BadValue("names no time zone. Say which it is in with --timezone, such as UTC or America/La_Paz.");
    }
    const value = fixedOffset(offset);
    if (value === null) throw new BadValue("ends in something other than Z, UTC or an offset such as -04:00.");
    return wall - value;
  }

  /** A date's start in a zone, found from its noon, since some zones skip midnight when their clocks change. */
  private dayIn(zone: Zone, wall: number): number {
    return zone(wall + 12 * HOUR) - 12 * HOUR;
  }

  private readAnyForm(cell: string, line: number): number {
    if (cell.length > 100) throw notATime();
    if (!this.options.epoch && /^(\d{10}|\d{13})$/.test(cell)) return Number(cell) * (cell.length === 10 ? SECOND : 1);
    let text = cell.normalize("NFKC").replace("−", "-");
    if (!this.options.epoch) text = text.replace(COMPACT, "$1-$2-$3 $4:$5:$6$7");
    if (!this.options.epoch && this.allowsDays) {
      text = text.replace(/^(19\d\d|20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
      text = text.replace(PERIOD, (_, year, month = "01") => `${year}-${month}-01`);
    }
    if (NUMERIC.test(text)) return this.readCount(text.replace(",", "."));
    const [, date = text, hours = "0", minutes = "0", seconds = "0", half, offset = ""] = CLOCK.exec(text) ?? [];
    const second = Number(seconds.replace(",", "."));
    if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || second >= 60) throw notATime();
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
    const wall = this.readDate(date, line) + hour * HOUR + Number(minutes) * MINUTE + Math.round(second * 1e6) / 1e3;
    return Number.isNaN(wall) ? wall : this.place(wall, offset);
  }

  private readCount(text: string): number {
    const count = Number(text);
    const [mantissa = "", exponent] = text.toLowerCase().split("e");
    if (exponent && mantissa.length < 9) {
      throw new BadValue("has lost its last digits, as a spreadsheet shortens long numbers. Save the times in full.");
    }
    const unit = this.options.epoch ?? UNITS[Math.floor(Math.log10(count)) + 1];
    if (unit === "excel") return this.place(EXCEL_EPOCH + Math.round(count * DAY), "");
    if (unit) return Number(`${mantissa}e${Number(exponent ?? 0) + EXPONENTS[unit]}`);
    throw new BadValue(
      "is ambiguous: it is no recent count of seconds or milliseconds. Name its unit with --epoch s, ms, us or ns, " +
        "or pass --epoch excel for a spreadsheet's day numbers.",
    );
  }

  private readDate(text: string, line: number): number {
    const parts = text
      .toLowerCase()
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
      .split(/[-/., ]+/)
      .filter(Boolean);
    const named = parts.findIndex((part) => part.length >= 3 && MONTHS.some((month) => month.startsWith(part)));
    if (named >= 0) parts[named] = String(MONTHS.findIndex((month) => month.startsWith(parts[named]!)) + 1);
    if (parts.length !== 3 || !parts.every((part) => /^(\d\d?|\d{4})$/.test(part))) throw notATime();
    const [a, b, c] = parts.map(Number) as [number, number, number];
    if (a > 99) return midnight(a, b, c);
    if (c < 100) {
      const order = named === 0 ? "mdy" : this.options.dateOrder;
      if (order === "ymd") return midnight(2000 + a, b, c);
      if (order) return order === "dmy" || named === 1 ? midnight(2000 + c, b, a) : midnight(2000 + c, a, b);
      throw new BadValue("is ambiguous: its year has two digits. Pass --date-order dmy, mdy or ymd.");
    }
    if (named >= 0 || a === b) return named === 0 ? midnight(c, a, b) : midnight(c, b, a);
    if (a > 12 || b > 12) this.order.prove(a > 12 ? "dmy" : "mdy", line);
    if (this.order.choice === "ymd") throw new BadValue("has the year last, but --date-order says the year first.");
    if (this.order.choice) return this.order.choice === "dmy" ? midnight(c, b, a) : midnight(c, a, b);
    this.order.doubt ??= {
      line,
      message: `${shown(text)} is ambiguous: the day or the month may be first. Pass --date-order dmy or --date-order mdy.`,
    };
    return Number.NaN;
  }
}
