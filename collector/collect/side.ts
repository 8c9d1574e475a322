import { TOP_ADS } from "../../core/methods/depth.js";
import { type Ad, accepts, bestFirst, firstAds, QUOTE_DEPTH, type Side } from "../../core/methods/quote.js";
import { SourceError } from "../sources/failure.js";
import type { Client } from "../sources/http.js";
import type { BoardAd, P2pBoard } from "../sources/p2p/board.js";

/** Bounds the paging of a side whose amount filter has stopped working. */
const MAX_PAGES = 15;

/**
 * Whether reading more pages is likely to save at least as many filtered requests as it costs. For each size that still
 * lacks a quote, `found` counts the ads that accept it in the `pages` pages read so far.
 */
export function pagingPays(found: readonly number[], pages: number, pagesLeft: number): boolean {
  // Assume that later pages are like those read. Adding 0.5 keeps the estimate finite for a size with no ad yet.
  const needed = found.map((ads) => Math.min(pagesLeft, Math.ceil(((QUOTE_DEPTH - ads) * pages) / (ads + 0.5))));
  return needed.some((more) => more <= needed.filter((other) => other <= more).length);
}

/** One side of one currency's book, read only as far as its quotes need. */
export class SideReading {
  /** The ads that were read with no amount filter, best first. */
  ads: BoardAd[] = [];
  /** The board's own count of this side's ads, as its first page gave it. */
  total: number | null = null;
  private pages = 0;
  private whole = false;
  private canPage = true;
  private canFilter = true;

  constructor(
    private readonly board: P2pBoard,
    private readonly client: Client,
    private readonly currency: string,
    private readonly side: Side,
    /** Every size is asked of the board's filter, where it has one. */
    private readonly requestEachSize: boolean = false,
  ) {}

  /** Reads the top ads, which the depth table describes. That takes a second page if a paid placement took a row. */
  async open(): Promise<void> {
    const { ads, total, whole } = await this.board.page(this.client, this.currency, this.side);
    this.add(ads);
    this.total = total ?? (whole ? this.ads.length : null);
    this.whole = whole || !this.board.search;
    if (!this.whole && this.ads.length < TOP_ADS) await this.tryNextPage();
  }

  /** The best ads for an amount, where those read are enough to know them. */
  known(amount: number): Ad[] | undefined {
    if (this.requestEachSize && this.board.search && this.canFilter && this.ads.length > 0) return undefined;
    const ads = firstAds(this.ads, amount);
    return this.whole || ads.length === QUOTE_DEPTH ? ads : undefined;
  }

  /** Takes further pages for as long as that looks cheaper than asking for the amounts that are left. */
  async readAhead(amounts: readonly number[]): Promise<void> {
    while (this.canPage && this.pages > 0 && !this.requestEachSize) {
      const found = amounts.filter((amount) => !this.known(amount)).map((amount) => firstAds(this.ads, amount).length);
      const unread = (this.total ?? Number.POSITIVE_INFINITY) - this.ads.length;
      if (!pagingPays(found, this.pages, Math.max(1, Math.ceil(unread / TOP_ADS)))) return;
      await this.tryNextPage();
    }
  }

  /** The best ads for an amount, from those read or else from the board's filter. */
  async bestFor(amount: number): Promise<Ad[]> {
    if (!this.known(amount) && this.canFilter) {
      const { ads: given, whole } = await this.board.search!(this.client, this.currency, this.side, { amount });
      const ads = this.requestEachSize ? given.map(withStatedLimits) : given;
      const best = firstAds(bestFirst(distinct(ads), this.side), amount);
      // An ad that does not accept the amount may have taken the row of one that does.
      if (whole || best.length === QUOTE_DEPTH || ads.every((ad) => accepts(ad, amount))) return best;
      this.canFilter = false;
    }
    while (!this.known(amount) && this.canPage) await this.nextPage();
    const best = this.known(amount);
    if (!best) throw new SourceError("shape", `the amount filter gave ads that do not accept ${amount}`);
    return best;
  }

  private add(ads: readonly BoardAd[]): void {
    this.ads = bestFirst(distinct([...this.ads, ...ads]), this.side);
    this.pages++;
  }

  private async nextPage(): Promise<void> {
    this.canPage = false;
    const { ads, whole } = await this.board.search!(this.client, this.currency, this.side, { page: this.pages + 1 });
    const before = this.ads.length;
    this.add(ads);
    // A page with nothing new does not prove that the book has ended: the board may have stopped paging.
    if (this.ads.length === before) return;
    this.whole = whole;
    this.canPage = !whole && this.pages < MAX_PAGES;
  }

  /** Ignores a failed page, since the amount filter can still give the quote. */
  private tryNextPage(): Promise<void> {
    return this.nextPage().catch(() => {});
  }
}

/** An ad with only the limits that its advertiser stated, so that the board's filter alone judges its stock. */
function withStatedLimits(ad: BoardAd): BoardAd {
  return { ...ad, max: ad.statedMax ?? ad.max, available: undefined };
}

/** Ads move between pages, so one can come twice. */
function distinct(ads: readonly BoardAd[]): BoardAd[] {
  const seen = new Set<string>();
  return ads.filter(({ id }) => id === undefined || (!seen.has(id) && seen.add(id)));
}
