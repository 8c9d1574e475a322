import { DAY, HOUR, MINUTE, SECOND } from "../../core/time.js";
import { TimeReader } from "./cells/times.js";
import { BadValue, shown } from "./faults.js";
import { rivalsFault } from "./header.js";
import type { FileCells, HeaderMatch } from "./layout.js";
import { namesUtc } from "./names.js";
import type { FileOptions } from "./options.js";

/** How far a zone's clock may be from UTC. */
const MAX_OFFSET = 14 * HOUR;

interface Reading {
  position: number;
  time: number;
  /** The cell gives an instant by itself, with no time zone assumed. */
  isInstant: boolean;
  hasClock: boolean;
  /** The smallest step that the cell can show. */
  step: number;
}

function agree(a: Reading, b: Reading): boolean {
  const gap = Math.abs(a.time - b.time);
  if (Number.isNaN(gap)) return true;
  if (!a.hasClock || !b.hasClock) return gap < DAY + MAX_OFFSET;
  const step = Math.max(a.step, b.step, SECOND);
  if (a.isInstant === b.isInstant) return gap < step;
  // A time with no zone may be the same instant in any zone.
  const offset = Math.round(gap / (15 * MINUTE)) * 15 * MINUTE;
  return offset <= MAX_OFFSET && Math.abs(gap - offset) < step;
}

/** Several columns that could each be the time. Where they agree on every row, the most exact one is the time. */
export class TimeColumns {
  private readonly readers: { position: number; strict: TimeReader; lenient: TimeReader; canBeStrict: boolean }[];

  constructor(
    private readonly match: HeaderMatch,
    options: FileOptions,
    inJson: boolean,
  ) {
    this.readers = match.times.map((position) => {
      const strict = new TimeReader({ ...options, timezone: undefined });
      strict.namedUtc = namesUtc(match.names[position]!, inJson);
      return { position, strict, lenient: new TimeReader({ ...options, timezone: "UTC" }), canBeStrict: true };
    });
  }

  /** The position of the row's most exact time. Throws if the columns disagree. */
  pick(cells: FileCells, line: number): number {
    const readings = this.readers.flatMap((reader): Reading[] => {
      const { position, strict, lenient } = reader;
      const text = String(cells[position]).trim();
      if (!text) return [];
      const isCount = /^[\d.]+$/.test(text);
      const fine = isCount ? text.length > 10 : /:\d\d[.,]\d/.test(text);
      const step = fine ? 1 : isCount || /:\d\d:/.test(text) ? SECOND : MINUTE;
      const reading = { position, hasClock: isCount || text.includes(":"), step };
      try {
        if (reader.canBeStrict) return [{ ...reading, time: strict.read(text, line), isInstant: true }];
      } catch {
        reader.canBeStrict = false;
      }
      try {
        return [{ ...reading, time: lenient.read(text, line), isInstant: false }];
      } catch {
        throw this.disagreement(cells);
      }
    });
    const [best, ...others] = readings.sort(
      (a, b) => Number(b.hasClock) - Number(a.hasClock) || Number(b.isInstant) - Number(a.isInstant) || a.step - b.step,
    );
    if (others.some((other) => !agree(best!, other))) throw this.disagreement(cells);
    return best?.position ?? this.match.times[0]!;
  }

  private disagreement(cells: FileCells): BadValue {
    const { names, times } = this.match;
    const values = times.map((position) => shown(cells[position]!)).join(" and ");
    return new BadValue(`${values} are not one time, and ${rivalsFault("time", names, times)}`);
  }
}
