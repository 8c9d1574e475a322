import { runsOf } from "../../core/group-by.js";
import { type Ad, SIDES, type Side } from "../../core/methods/quote.js";
import { slotOf } from "../../core/time.js";
import { MAX_PASS_GAP, type RecordedPass, type StampedAd, splitPasses } from "./recorded-passes.js";

type Clue = "id" | "page" | "run" | "advertiser";

/** An ad as a file gives it. `StampedAd` explains the optional fields. */
export interface RecordedAd extends Omit<Ad, Clue>, Partial<Pick<StampedAd, Clue>> {
  time: number;
  currency: string;
  side: Side;
}

/** Each ad is held as this many numbers in a typed array, which takes a third of the memory that an object does. */
const WIDTH = 11;
/** After each batch of this many ads, those of passes that will not be used are dropped, to save memory. */
const BATCH = 20_000;

/** Writes an ad at the offset `at`, and returns the next offset. */
function pack(ad: RecordedAd | StampedAd, methodList: number, into: Float64Array, at: number): number {
  into[at] = ad.time;
  into[at + 1] = ad.side === "bid" ? 0 : 1;
  into[at + 2] = ad.price;
  into[at + 3] = ad.min;
  into[at + 4] = ad.max;
  into[at + 5] = ad.available ?? Number.NaN;
  into[at + 6] = ad.id ?? Number.NaN;
  into[at + 7] = ad.page ?? Number.NaN;
  into[at + 8] = ad.run ?? Number.NaN;
  into[at + 9] = ad.advertiser ?? Number.NaN;
  into[at + 10] = methodList;
  return at + WIDTH;
}

function unpack(from: Float64Array, at: number): StampedAd {
  return {
    time: from[at]!,
    side: SIDES[from[at + 1]!]!,
    price: from[at + 2]!,
    min: from[at + 3]!,
    max: from[at + 4]!,
    available: Number.isNaN(from[at + 5]) ? undefined : from[at + 5],
    id: from[at + 6]!,
    page: from[at + 7]!,
    run: from[at + 8]!,
    advertiser: from[at + 9]!,
    methodList: from[at + 10]!,
  };
}

/** One file's ads of one currency, held until the file ends: its rows may come in any order. */
export class HeldAds {
  count = 0;
  private readonly batches: Float64Array[] = [];
  private latest = new Float64Array(100 * WIDTH);
  private end = 0;
  private lastTime = Number.NaN;
  private rises = false;
  private falls = false;

  constructor(private readonly passGap?: number) {}

  add(ad: RecordedAd, methodList: number): void {
    this.rises ||= ad.time > this.lastTime;
    this.falls ||= ad.time < this.lastTime;
    this.lastTime = ad.time;
    this.count++;
    this.end = pack(ad, methodList, this.latest, this.end);
    if (this.end < this.latest.length) return;
    if (this.end < BATCH * WIDTH) {
      const longer = new Float64Array(Math.min(4 * this.end, BATCH * WIDTH));
      longer.set(this.latest);
      this.latest = longer;
      return;
    }
    const kept = this.rises && this.falls ? this.latest.slice() : this.thinned(this.latest);
    this.count -= BATCH - kept.length / WIDTH;
    this.batches.push(kept);
    this.end = 0;
  }

  passes(): Generator<RecordedPass> {
    const all = new Float64Array(this.count * WIDTH);
    let at = 0;
    for (const batch of [...this.batches.splice(0), this.latest.subarray(0, this.end)]) {
      all.set(batch, at);
      at += batch.length;
    }
    return this.passesIn(all);
  }

  private *passesIn(numbers: Float64Array): Generator<RecordedPass> {
    const places: number[] = [];
    for (let at = 0; at < numbers.length; at += WIDTH) places.push(at);
    // `thinned` groups the ads by side, so its output needs sorting too.
    if (this.falls || numbers !== this.latest) places.sort((a, b) => numbers[a]! - numbers[b]!);
    for (const burst of runsOf(places, (at, last) => numbers[at]! - numbers[last]! <= (this.passGap ?? MAX_PASS_GAP))) {
      const ads = burst.map((at) => unpack(numbers, at));
      yield* splitPasses(ads, this.passGap);
    }
  }

  /** Drops each pass that is not its slot's first. A batch's first and last passes may be incomplete, so they stay. */
  private thinned(numbers: Float64Array): Float64Array {
    const passes = [...this.passesIn(numbers)];
    const kept = new Float64Array(numbers.length);
    let end = 0;
    for (const side of SIDES) {
      const slotAt = ({ ads }: RecordedPass): number => slotOf(ads[0]!.time);
      const own = passes.filter((pass) => pass.side === side);
      const isFirst = (i: number): boolean => i < 2 || slotAt(own[i]!) !== slotAt(own[i - 1]!);
      for (const [i, { ads }] of own.entries()) {
        // The pass that may continue a cut-short one stays too, so that the import can still warn of the cut.
        if (isFirst(i) || i === own.length - 1 || own[i - 1]!.isCutShort)
          for (const ad of ads) end = pack(ad, ad.methodList, kept, end);
      }
    }
    return kept.slice(0, end);
  }
}
