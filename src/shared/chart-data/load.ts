import type { BoardPoint, LastingDay } from "../../../core/answers/lasting.js";
import { complete, pointsOfRows, type RatePoint, type SizeRow } from "../../../core/answers/points.js";
import { DAY, dayOf, dayStart, SLOT } from "../../../core/time.js";
import type { Period } from "../model/country.js";
import {
  type AdCount,
  arrowPath,
  type DaysFile,
  type DollarsFile,
  dailyPath,
  dollarsPath,
  type Implied,
  type OthersFile,
  othersPath,
  recentPath,
  type SlotsFile,
} from "./files.js";
import type { ShownLeg } from "./legs.js";
import { type OtherLine, unpackOthers } from "./others.js";
import { unpackAds, unpackDays, unpackSlots } from "./unpack.js";

/** The first and the last instant, both included. */
export type TimeSpan = readonly [number, number];

/** The longest span that is shown slot by slot. */
export const DETAIL_SPAN = 14 * DAY;

export interface RateHistory {
  points: RatePoint[];
  implied: Implied;
  /** SLOT or DAY. */
  step: number;
  /** The step of `implied`, where it differs from `step`. Beside older slots, the implied rate is kept once a day. */
  impliedStep?: number;
  span: TimeSpan;
}

/** One board on one leg, and which files hold its rates. */
export interface BoardFiles {
  currency: string;
  venue: string;
  leg: ShownLeg;
  periods: readonly Period[];
  recentFrom?: number | null;
  months?: readonly string[];
}

export interface AdHistory extends Pick<RateHistory, "step" | "span"> {
  counts: AdCount[];
}

function within(points: RatePoint[], implied: Implied, step: number, span: TimeSpan): RateHistory {
  const inside = (time: number): boolean => span[0] <= time && time <= span[1];
  return { points: points.filter(({ time }) => inside(time)), implied: implied.filter(([t]) => inside(t)), step, span };
}

function periodsIn({ periods }: BoardFiles, [from, to]: TimeSpan): Period[] {
  return periods.filter((period) => period.from <= dayOf(to) && dayOf(from) <= period.to);
}

/** Reads rates from the smallest files that hold them, and fetches each file once. A null size means the reference. */
export class ChartDataLoader {
  private readonly files = new Map<string, Promise<unknown>>();

  constructor(private readonly request: (path: string) => Promise<Response>) {}

  async days(source: BoardFiles, size: number | null, [from, to]: TimeSpan): Promise<RateHistory> {
    const files = await this.dayFiles(source, [from, to]);
    const implied = files.flatMap((file) => file.implied).map(([time, rate]): Implied[0] => [midnight(time), rate]);
    const points = files.flatMap((file) => unpackDays(file, size));
    return within(points, implied, DAY, [midnight(from), midnight(to)]);
  }

  /** The part of the span that falls in the archive's last 7 days. */
  async recent(
    { currency, venue, leg, recentFrom }: BoardFiles,
    size: number | null,
    span: TimeSpan,
  ): Promise<RateHistory> {
    if (typeof recentFrom !== "number") return within([], [], SLOT, span);
    const file = await this.get<SlotsFile>(recentPath(currency, venue, leg));
    return within(unpackSlots(file, size), file.implied, SLOT, span);
  }

  /** Slot by slot where the span is short and the site still carries those slots; otherwise day by day. */
  async history(source: BoardFiles, size: number | null, span: TimeSpan): Promise<RateHistory> {
    const { leg, recentFrom } = source;
    if (span[1] - span[0] > DETAIL_SPAN) return this.days(source, size, span);
    if (typeof recentFrom === "number" && recentFrom <= span[0]) return this.recent(source, size, span);
    const read = async ({ name }: Period): Promise<RatePoint[] | null> => {
      if (source.months?.includes(name)) return pointsOfRows(await this.monthRows(source, name, size), size);
      return size === null && leg === "spot" ? this.lastingOf(source, name) : null;
    };
    return this.slots(source, size, span, read);
  }

  /** The reference slot by slot, at any age and to six digits, from the smallest files. Only the spot leg has those. */
  references(source: BoardFiles, span: TimeSpan): Promise<RateHistory> {
    return this.slots(source, null, span, ({ name }) => (source.leg === "spot" ? this.lastingOf(source, name) : null));
  }

  /** A board's rows in one of `months`, at one size or at all. */
  async monthRows(source: BoardFiles, month: string, size: number | null): Promise<SizeRow[]> {
    const { currency, venue, leg } = source;
    const [{ readMonth, p2pRows }, bytes] = await Promise.all([
      import("./month.js"),
      this.get<ArrayBuffer>(arrowPath(currency, month)),
    ]);
    if (leg === "spot") return readMonth(bytes, venue, size).map(complete);
    // Whether a size is an outlier on the other leg depends on all the sizes.
    const rows = readMonth(bytes, venue, null);
    if (rows.length === 0) return [];
    const { jumps } = await this.get<DaysFile>(dailyPath(currency, venue, leg, month));
    const onLeg = p2pRows(rows, await this.get<DollarsFile>(dollarsPath(venue, month)), new Set(jumps));
    return onLeg.filter((row) => size === null || row.size_usd === size);
  }

  /** Every board's compact reference in a month. Null where the site has no such file. */
  async lasting(currency: string, month: string): Promise<BoardPoint[] | null> {
    const { lastingPath, unpackLasting } = await import("../../../core/answers/lasting.js");
    const days = await this.get<LastingDay[]>(lastingPath(currency, month)).catch((error: Error) => {
      if (error.cause !== 404) throw error;
    });
    return days ? days.flatMap(unpackLasting) : null;
  }

  /** Each side's count of ads: slot by slot within the last 7 days, and otherwise day by day. */
  async ads(source: BoardFiles, [from, to]: TimeSpan): Promise<AdHistory> {
    const { currency, venue, leg, recentFrom } = source;
    const isRecent = typeof recentFrom === "number" && recentFrom <= from;
    const files = isRecent
      ? [await this.get<SlotsFile>(recentPath(currency, venue, leg))]
      : await this.dayFiles(source, [from, to]);
    const span: TimeSpan = isRecent ? [from, to] : [midnight(from), midnight(to)];
    const counts = files
      .flatMap((file) => unpackAds(file.ads))
      .filter(({ time }) => span[0] <= time && time <= span[1]);
    return { counts, step: isRecent ? SLOT : DAY, span };
  }

  /** Other publishers' series, whole. Only a currency that has some has the file. */
  async others(currency: string): Promise<OtherLine[]> {
    return unpackOthers(await this.get<OthersFile>(othersPath(currency)));
  }

  private async lastingOf({ currency, venue }: BoardFiles, month: string): Promise<RatePoint[] | null> {
    return (await this.lasting(currency, month))?.filter((point) => point.venue === venue) ?? null;
  }

  /** Joins the months in which the board was read. Where `read` lacks one of them, the span is given by day. */
  private async slots(
    source: BoardFiles,
    size: number | null,
    span: TimeSpan,
    read: (month: Period) => Promise<RatePoint[] | null> | null,
  ): Promise<RateHistory> {
    const [days, ...months] = await Promise.all([this.dayFiles(source, span), ...periodsIn(source, span).map(read)]);
    if (months.includes(null)) return this.days(source, size, span);
    const implied = days.flatMap((file) => file.implied);
    return { ...within(months.flat() as RatePoint[], implied, SLOT, span), impliedStep: 1.5 * DAY };
  }

  private dayFiles(source: BoardFiles, span: TimeSpan): Promise<DaysFile[]> {
    const { currency, venue, leg } = source;
    return Promise.all(
      periodsIn(source, span).map(({ name }) => this.get<DaysFile>(dailyPath(currency, venue, leg, name))),
    );
  }

  get<File>(path: string): Promise<File> {
    if (!this.files.has(path)) {
      const file = this.request(path).then((response) => {
        if (!response.ok) throw new Error(`${path}: HTTP ${response.status}`, { cause: response.status });
        if (path.endsWith(".json.zst")) return unpackedJson(response);
        return path.endsWith(".json") ? response.json() : response.arrayBuffer();
      });
      // A failed request is dropped from the cache, so that the next call tries again.
      file.catch(() => this.files.delete(path));
      this.files.set(path, file);
    }
    return this.files.get(path) as Promise<File>;
  }
}

async function unpackedJson(response: Response): Promise<unknown> {
  const [{ decompress }, bytes] = await Promise.all([import("../../libraries/arrow.js"), response.arrayBuffer()]);
  return JSON.parse(new TextDecoder().decode(decompress(new Uint8Array(bytes))));
}

function midnight(time: number): number {
  return dayStart(dayOf(time));
}
