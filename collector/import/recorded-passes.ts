import { runsOf } from "../../core/group-by.js";
import { factorApart, median } from "../../core/methods/numbers.js";
import { type Ad, SIDES, type Side } from "../../core/methods/quote.js";
import { MINUTE, SECOND } from "../../core/time.js";

// A recording script may timestamp a whole book, each page or each ad. This groups timestamps into passes: single
// readings of one side of a board.

/** `id`, `page` and `run` are NaN where the file gives none, and an id or a run is a hash. */
export interface StampedAd extends Ad {
  time: number;
  side: Side;
  id: number;
  page: number;
  run: number;
  /** A hash, or NaN. */
  advertiser: number;
  /** The index of its list of payment methods in `SlotBooks`, or NaN. */
  methodList: number;
}

export interface RecordedPass {
  side: Side;
  /** Oldest first. */
  ads: StampedAd[];
  /** The next pass continues this one's prices, and only the time between them keeps the two apart. */
  isCutShort: boolean;
}

/** Timestamps within this many milliseconds are of one reply, since no request is that quick. */
const REPLY_GAP = 100;
/** After a single ad or a repeated page number, a wait this long means that the recorder polled again. */
const POLL_GAP = 5 * SECOND;
/** The longest wait between two pages of a pass, where only the prices show that they belong together. */
const PAGE_GAP = 30 * SECOND;
/** The longest wait between two pages, where a page or run column shows that they belong together. */
export const MAX_PASS_GAP = 5 * MINUTE;
/** The smallest page that a board serves. */
const FULL_PAGE = 10;
/** How many of a pass's first ads identify it. */
const FINGERPRINT = 5;

type Group = StampedAd[];

const differs = (a: number, b: number): boolean => a < b || a > b;
const gapBetween = (a: Group, b: Group): number => b[0]!.time - a.at(-1)!.time;

function joinWhere<Item>(groups: Iterable<Item[]>, joins: (last: Item[], next: Item[]) => boolean): Item[][] {
  const joined: Item[][] = [];
  for (const group of groups) {
    const last = joined.at(-1);
    if (last && joins(last, group)) for (const item of group) last.push(item);
    else joined.push(group);
  }
  return joined;
}

function stampsOf(ads: readonly StampedAd[]): Group[] {
  return runsOf(ads, (ad, last) => ad.time === last.time && !differs(ad.run, last.run));
}

/** Prices in order, signed so that lower is better. */
function ranks(ads: Group): number[] {
  return ads.map(({ side, price }) => (side === "ask" ? price : -price)).sort((a, b) => a - b);
}

/** Whether `next` returns to the top of the book. Quartiles allow for paid placements and small price moves. */
function startsOver(pass: Group, page: Group, next: Group): boolean {
  const [before, after] = [ranks(page), ranks(next)];
  if (after[after.length >> 2]! < before[before.length - 1 - (before.length >> 2)]!) return true;
  const best = pass[0] === page[0] ? before[0]! : ranks(pass.slice(0, 2 * FULL_PAGE))[0]!;
  return after[0]! <= best && after[0]! < before.at(-1)!;
}

/** Whether the ids identify ads. One that ads of different prices all share identifies the snapshot instead. */
function haveIds(ads: readonly StampedAd[]): boolean {
  const { id, price } = ads[0]!;
  return !Number.isNaN(id) && (ads.some((ad) => ad.id !== id) || ads.every((ad) => ad.price === price));
}

/** Whether `next` repeats the pass's start. An ad may slip a page, but not the first ad, nor most of a page. */
function repeats(pass: Group, next: Group): boolean {
  const start = pass.slice(0, next.length + FULL_PAGE);
  const hasIds = haveIds([...start, ...next]);
  if (hasIds && next.some(({ id }) => id === pass[0]!.id)) return true;
  const keyOf = (ad: StampedAd): string | number => (hasIds ? ad.id : `${ad.price} ${ad.min} ${ad.max}`);
  // Two ads without ids may be alike.
  if (next.length === 1) return keyOf(next[0]!) === keyOf(pass[0]!) && gapBetween(pass, next) >= SECOND;
  const known = new Set(start.map(keyOf));
  return next.filter((ad) => known.has(keyOf(ad))).length > next.length / 2;
}

/** Whether the next ads have the limits of the pass's first ones, which shows a new pass even at moved prices. */
function replaysLimits(pass: Group, coming: readonly Group[]): boolean {
  const next = coming.flatMap((page) => page.slice(0, FINGERPRINT)).slice(0, FINGERPRINT);
  const alike = next.filter(({ min, max }, i) => min === pass[i]?.min && max === pass[i].max);
  return new Set(alike.map(({ min, max }) => `${min} ${max}`)).size >= FINGERPRINT - 1;
}

/** How `next` follows `page`. `late` means that its prices continue, but too late or too far off to be sure. */
function relation(pass: Group, page: Group, next: Group): "next page" | "new pass" | "late" {
  const [last, first] = [page.at(-1)!, next[0]!];
  const gap = gapBetween(page, next);
  if (gap > MAX_PASS_GAP || differs(last.run, first.run) || first.page < last.page) return "new pass";
  if (repeats(pass, next)) return "new pass";
  if (first.page > last.page) return "next page";
  if (startsOver(pass, page, next) || (first.page === last.page && gap >= POLL_GAP)) return "new pass";
  const [before, after] = [page, next].map((ads) => median(ads.map(({ price }) => price))!);
  if (page.length > 1 && factorApart(before!, after!) > 2) return "late";
  if (first.run === last.run) return "next page";
  return gap > PAGE_GAP || (pass.length === 1 && gap >= POLL_GAP) ? "late" : "next page";
}

function pagesOf(stamps: Group[]): Group[] {
  return joinWhere(stamps, (page, next) => {
    const [last, first] = [page.at(-1)!, next[0]!];
    if (gapBetween(page, next) > REPLY_GAP || differs(last.run, first.run) || differs(last.page, first.page))
      return false;
    return !repeats(page, next) && !(page.length > 1 && next.length > 1 && startsOver(page, page, next));
  });
}

/** Whether the pass that ends with `pages[last]` has more than `count` pages. */
function isLongerThan(count: number, pages: readonly Group[], last: number): boolean {
  for (let i = last; i > last - count; i--) {
    if (i === 0 || relation(pages[i - 1]!, pages[i - 1]!, pages[i]!) !== "next page") return false;
  }
  return true;
}

/** Whether the other side shows that two pages whose prices continue are two passes, with a market jump between. */
function otherSideBreaks(
  page: Group,
  next: Group,
  others: readonly Group[],
  near: number,
  pagesSoFar: number,
): boolean {
  const gap = next[0]!.time - page[0]!.time;
  return [near - 1, near].some((i) => {
    const [theirs, theirNext] = [others[i], others[i + 1]];
    if (!theirs || !theirNext) return false;
    const lag = Math.abs(theirs[0]!.time - page[0]!.time);
    const theirGap = theirNext[0]!.time - theirs[0]!.time;
    if (lag >= gap || factorApart(gap, theirGap) > 1.5) return false;
    const shareStamps = lag === 0 && theirGap === gap;
    // Both sides under one timestamp, with less than a full page of ads, are a whole book.
    if (shareStamps && page.length < FULL_PAGE && page[0]!.time === page.at(-1)!.time) return true;
    if (!(shareStamps || page.length > 1) || relation(theirs, theirs, theirNext) !== "new pass") return false;
    // If the sides are read alternately, the other side may start a new pass while this one still lacks its last page.
    return !isLongerThan(pagesSoFar, others, i);
  });
}

/** Splits a currency's ads, oldest first, into passes. With `passGap`, only time gaps and a run column count. */
export function splitPasses(ads: readonly StampedAd[], passGap?: number): RecordedPass[] {
  const stamps = SIDES.map((side) => stampsOf(ads.filter((ad) => ad.side === side)));
  if (passGap !== undefined) {
    const joins = (pass: Group, next: Group): boolean =>
      gapBetween(pass, next) <= passGap && !differs(pass[0]!.run, next[0]!.run);
    return stamps
      .flatMap((side) => joinWhere(side, joins))
      .map((ads) => ({ side: ads[0]!.side, ads, isCutShort: false }));
  }
  const pages = stamps.map(pagesOf);
  return SIDES.flatMap((side, s) => {
    const others = pages[1 - s]!;
    const passes: RecordedPass[] = [];
    let near = 0;
    let firstPage = 0;
    for (const [i, next] of pages[s]!.entries()) {
      const [pass, page] = [passes.at(-1), pages[s]![i - 1]];
      if (pass && page) {
        while (near < others.length && others[near]![0]!.time < page[0]!.time) near++;
        const found = relation(pass.ads, page, next);
        const isVouched = next[0]!.page > page.at(-1)!.page || next[0]!.run === page[0]!.run;
        const breaks = (): boolean =>
          replaysLimits(pass.ads, pages[s]!.slice(i, i + FINGERPRINT)) ||
          otherSideBreaks(page, next, others, near, i - firstPage);
        if (found === "next page" && (isVouched || !breaks())) {
          for (const ad of next) pass.ads.push(ad);
          continue;
        }
        pass.isCutShort = found === "late";
      }
      firstPage = i;
      passes.push({ side, ads: [...next], isCutShort: false });
    }
    return passes;
  });
}

/** A pass's ads without duplicates. */
export function distinctAds(ads: readonly StampedAd[]): readonly StampedAd[] {
  if (!haveIds(ads)) return ads;
  const seen = new Map<number, StampedAd>();
  return ads.filter((ad) => {
    const twin = Number.isNaN(ad.id) ? undefined : seen.get(ad.id);
    if (!twin) seen.set(ad.id, ad);
    // An ad has one price at one time, so an id with two prices is something else, such as the advertiser's.
    return !twin || twin.min !== ad.min || (twin.time === ad.time && twin.price !== ad.price);
  });
}
