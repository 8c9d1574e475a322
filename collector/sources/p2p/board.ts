import type { BoardName } from "../../../core/currencies/venues.js";
import type { Ad, Side } from "../../../core/methods/quote.js";
import type { Client } from "../http.js";

export interface BoardAd extends Ad {
  /** Identifies an ad that appears on two pages. It is never stored. */
  id?: string;
  /** The maximum that the advertiser set, on a board that lowers `max` to what the stock allows. */
  statedMax?: number;
}

/** Ads of one side of a board, without paid placements. */
export interface AdPage {
  ads: BoardAd[];
  /** The board's own count of the ads on all pages, where it gives one. */
  total: number | null;
  /** No ad follows these. */
  whole: boolean;
}

export interface AdQuery {
  /** Counted from 1. */
  page?: number;
  /** Only the ads that the board says accept this much local currency. */
  amount?: number;
}

/** A P2P board. Every call throws `SourceError` on a failure: an empty list always means an empty book. */
export interface P2pBoard {
  name: BoardName;
  /** Requests a second. */
  pace: number;
  /** How long a block lasts according to the board's docs, in milliseconds. */
  banLasts?: number;
  /** The board's own list of currencies, where it has one. */
  fiats?(client: Client): Promise<string[]>;
  /** The best ads of a side or, on a board with no `search`, all that can be had. */
  page(client: Client, currency: string, side: Side): Promise<AdPage>;
  /** Any page of a side, best first, for a board whose own amount filter can be trusted. */
  search?(client: Client, currency: string, side: Side, query: AdQuery): Promise<AdPage>;
}

/** An ad as a reply gives it, with its own side, currency and asset. */
export interface SavedAd extends BoardAd {
  /** The side from the advertiser's view, in the words of `SavedReplies.sides`. */
  side?: string | null;
  currency?: string | null;
  asset?: string | null;
  placement?: number | null;
}

/** What `import` needs to read a board's replies from a file. */
export interface SavedReplies {
  /** How an ad words each side. */
  sides: Record<Side, string>;
  /** The ads of a reply, or null where it is not this board's. Throws `SourceError` for a bad ad. */
  ads(reply: Record<string, unknown>): SavedAd[] | null;
}
