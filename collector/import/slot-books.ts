import { cached } from "../../core/cached.js";
import { UserError } from "../../core/errors.js";
import { sum } from "../../core/methods/numbers.js";
import type { Ad, Sides } from "../../core/methods/quote.js";
import { formatTime, slotOf } from "../../core/time.js";
import { HeldAds, type RecordedAd } from "./held-ads.js";
import { distinctAds, type RecordedPass } from "./recorded-passes.js";

/** An import holds its books in memory until every file has been read, so that a bad row changes nothing. */
export const MAX_HELD_ADS = 15_000_000;

interface HeldBook {
  time: number;
  /** Each ad's price, min, max and available and, where any ad has one, advertiser and method list. NaN is unknown. */
  numbers: Float64Array;
  count: number;
  repeated: number;
  isJoined: boolean;
  isCutShort: boolean;
}

export interface BookCounts {
  /** Ads in the passes that are kept. */
  used: number;
  /** Duplicate ads that were dropped from those passes. */
  repeated: number;
  /** Sides that were joined from several timestamps. */
  joined: number;
  /** Sides that may continue under a later timestamp, which was not joined. */
  cutShort: number;
}

const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);

function adsOf(book: HeldBook | undefined, methodLists: readonly (readonly string[])[]): Ad[] {
  if (!book) return [];
  const { numbers, count } = book;
  const width = numbers.length / count;
  const ads: Ad[] = [];
  for (let i = 0; i < numbers.length; i += width) {
    const ad: Ad = {
      price: numbers[i]!,
      min: numbers[i + 1]!,
      max: numbers[i + 2]!,
      available: known(numbers[i + 3]!),
    };
    ads.push(width > 4 ? { ...ad, advertiser: known(numbers[i + 4]!), methods: methodLists[numbers[i + 5]!] } : ad);
  }
  return ads;
}

function bookOf({ ads: all, isCutShort }: RecordedPass): HeldBook {
  const ads = distinctAds(all);
  const isLabelled = ads.some((ad) => ad.advertiser >= 0 || ad.methodList >= 0);
  const width = isLabelled ? 6 : 4;
  const numbers = new Float64Array(width * ads.length);
  for (const [i, ad] of ads.entries()) {
    numbers.set([ad.price, ad.min, ad.max, ad.available ?? Number.NaN], i * width);
    if (isLabelled) numbers.set([ad.advertiser, ad.methodList], i * width + 4);
  }
  const { time } = all[0]!;
  const [count, isJoined] = [ads.length, all.at(-1)!.time > time];
  return { time, numbers, count, repeated: all.length - count, isJoined, isCutShort };
}

/** Gathers recorded ads, in any order, keeping for each slot, currency and side the earliest pass that starts in it. */
export class SlotBooks {
  private readonly bySlot = new Map<number, Map<string, Partial<Sides<HeldBook>>>>();
  /** By currency, the ads of the file that is being read. */
  private readonly open = new Map<string, HeldAds>();
  /** Each distinct list of payment methods and, by its JSON, its index. */
  private readonly methodLists: (readonly string[])[] = [];
  private readonly methodPlaces = new Map<string, number>();
  private file = "";
  private held = 0;

  constructor(
    private readonly now: number,
    private readonly limit: number = MAX_HELD_ADS,
    private readonly passGap?: number,
  ) {}

  add(ad: RecordedAd, file: string, line: number): void {
    if (ad.time > this.now) throw new UserError(`${file}, line ${line}: ${formatTime(ad.time)} is in the future.`);
    if (ad.time < 0) throw new UserError(`${file}, line ${line}: ${formatTime(ad.time)} is before 1970.`);
    if (file !== this.file) this.closeFile();
    this.file = file;
    const ads = cached(this.open, ad.currency, () => new HeldAds(this.passGap));
    this.held -= ads.count;
    ads.add(ad, ad.methods ? this.placeOf(ad.methods) : Number.NaN);
    this.held += ads.count;
    if (this.held > this.limit) {
      throw new UserError(`${file}, line ${line}: one import holds at most ${this.limit} ads. Import it in parts.`);
    }
  }

  slots(): number[] {
    this.closeFile();
    return [...this.bySlot.keys()].sort((a, b) => a - b);
  }

  currenciesIn(slot: number): string[] {
    this.closeFile();
    return [...(this.bySlot.get(slot)?.keys() ?? [])];
  }

  *in(slot: number): Generator<{ currency: string; book: Sides<Ad[]>; observedAt: number }> {
    this.closeFile();
    for (const [currency, { bid, ask }] of this.bySlot.get(slot) ?? []) {
      const observedAt = Math.min(bid?.time ?? ask!.time, ask?.time ?? bid!.time);
      const book = { bid: adsOf(bid, this.methodLists), ask: adsOf(ask, this.methodLists) };
      yield { currency, book, observedAt: Math.floor(observedAt) };
    }
  }

  counts(): BookCounts {
    this.closeFile();
    const sides = [...this.bySlot.values()].flatMap((currencies) => [...currencies.values()]);
    const books = sides.flatMap((each) => Object.values(each));
    const total = (field: keyof HeldBook): number => sum(books.map((book) => Number(book[field])));
    return {
      used: total("count"),
      repeated: total("repeated"),
      joined: total("isJoined"),
      cutShort: total("isCutShort"),
    };
  }

  private placeOf(methods: readonly string[]): number {
    const text = JSON.stringify(methods);
    return cached(this.methodPlaces, text, () => this.methodLists.push(JSON.parse(text)) - 1);
  }

  /** Splits the file's ads into passes. None spans two files, or overlapping files would count an ad twice. */
  private closeFile(): void {
    for (const [currency, ads] of this.open) {
      this.held -= ads.count;
      for (const pass of ads.passes()) this.keep(currency, pass);
    }
    this.open.clear();
  }

  private keep(currency: string, pass: RecordedPass): void {
    const { time } = pass.ads[0]!;
    const currencies = cached(this.bySlot, slotOf(time), () => new Map());
    const sides = cached(currencies, currency, () => ({}));
    const old = sides[pass.side];
    if (old && old.time <= time) return;
    const book = bookOf(pass);
    sides[pass.side] = book;
    this.held += book.count - (old?.count ?? 0);
  }
}
