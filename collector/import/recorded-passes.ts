import { runsOf } from "../../core/group-by.js";
import { factorApart, median } from "../../core/methods/numbers.js";
import { type Ad, SIDES, type Side } from "../../core/methods/quote.js";
import { MINUTE, SECOND } from "../../core/time.js";

// Recorders stamp a whole book, each page or each ad. This finds which stamps belong to one pass over a side.

/** `id`, `page` and `run` are NaN where the file gives none, and an id or a run is a hash. */
export interface StampedAd extends Ad {
  time: number;
  side: Side;
  id: number;
  page: number;
  run: number;
  /** A hash, or NaN. */
  advertiser: number;
  /** The place of its payment methods among the import's lists of them, or NaN. */
  methodList: number;
}

export interface RecordedPass {
  side: Side;
  /** Oldest first. */
  ads: StampedAd[];
  /** Prices go on in the next pass, and only the time between the two keeps them apart. */
  isCutShort: boolean;
}

/** Stamps this close are of one reply, since no request is that quick. */
const REPLY_GAP = 100;
/** A lone ad or a repeated page number, and then this long a wait, is a poll. */
const POLL_GAP = 5 * SECOND;
/** How long a recorder may wait for the next page, where only the prices say that it is one. */
const PAGE_GAP = 30 * SECOND;
/** The same, where a page or run column says so. */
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

/** Quartiles let a paid placement stand out of order, and the book move a little between two pages. */
function startsOver(pass: Group, page: Group, next: Group): boolean {
  const [before, after] = [ranks(page), ranks(next)];
  if (after[after.length >> 2]! < before[before.length - 1 - (before.length >> 2)]!) return true;
  const best = pass[0] === page[0] ? before[0]! : ranks(pass.slice(0, 2 * FULL_PAGE))[0]!;
  return after[0]! <= best && after[0]! < before.at(-1)!;
}

/** An id that differing ads all share is the snapshot's, and no ad's. */
function haveIds(ads: readonly StampedAd[]): boolean {
  const { id, price } = ads[0]!;
  return !Number.isNaN(id) && (ads.some((ad) => ad.id !== id) || ads.every((ad) => ad.price === price));
}

/** An ad may slip from one page to the next, but not the first ad, nor most of a page. */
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

/** Floating prices move together and keep their limits, so ads without ids show a new pass by their limits' order. */
function replaysLimits(pass: Group, coming: readonly Group[]): boolean {
  const next = coming.flatMap((page) => page.slice(0, FINGERPRINT)).slice(0, FINGERPRINT);
  const alike = next.filter(({ min, max }, i) => min === pass[i]?.min && max === pass[i].max);
  return new Set(alike.map(({ min, max }) => `${min} ${max}`)).size >= FINGERPRINT - 1;
}

/** `late` is a page whose prices go on, and that comes too late to be sure of. */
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

/** Whether the other side shows that two pages, whose prices go on, are of two passes: the market has jumped. */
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
    // Both sides under one stamp, and less than a page of them, are a whole book.
    if (shareStamps && page.length < FULL_PAGE && page[0]!.time === page.at(-1)!.time) return true;
    if (!(shareStamps || page.length > 1) || relation(theirs, theirs, theirNext) !== "new pass") return false;
    // Where the sides take turns, the one that leads ends its pass while this one still lacks its last page.
    return !isLongerThan(pagesSoFar, others, i);
  });
}

/** One currency's ads, oldest first, as each side's passes. With `passGap`, only the gaps and a run column count. */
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

/** A pass's ads without those that it holds twice. */
export function distinctAds(ads: readonly StampedAd[]): readonly StampedAd[] {
  if (!haveIds(ads)) return ads;
  const seen = new Map<number, StampedAd>();
  return ads.filter((ad) => {
    const twin = Number.isNaN(ad.id) ? undefined : seen.get(ad.id);
    if (!twin) seen.set(ad.id, ad);
    // Under one stamp an ad has one price, so there the id is something else, such as its advertiser's.
    return !twin || twin.min !== ad.min || (twin.time === ad.time && twin.price !== ad.price);
  });
}
