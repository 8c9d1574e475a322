import { z } from "zod";
import { SourceError } from "../failure.js";
import type { BoardAd, SavedAd } from "./board.js";

/** No currency's price comes near these, and sums and ratios of prices beyond them overflow. */
const PRICE_RANGE = [1e-15, 1e15] as const;

/** An id or a name. No price depends on one, so a field that is blank or has changed shape is merely unknown. */
export const label: z.ZodType<string | undefined> = z
  .union([z.string().min(1), z.number()])
  .transform(String)
  .optional()
  .catch(undefined);

export const labels: z.ZodType<string[] | undefined> = z
  .array(label)
  .transform((names) => names.filter((name) => name !== undefined))
  .optional()
  .catch(undefined);

/** Checks that each ad is for USDT in `currency`, on the side that the board calls `side`, at a possible price. */
export function checkedAds(ads: readonly SavedAd[], currency: string, side: string): BoardAd[] {
  const asked = `USDT ${currency} ${side}`.toUpperCase();
  return ads.map(({ asset, currency: named, side: word, placement: _, ...ad }) => {
    const given = `${asset ?? "USDT"} ${named ?? currency} ${word ?? side}`.toUpperCase();
    if (given !== asked) throw new SourceError("shape", `asked for ${asked} ads and got one of ${given}`);
    if (ad.price < PRICE_RANGE[0] || ad.price > PRICE_RANGE[1]) {
      throw new SourceError("absurd", `a price of ${ad.price}`);
    }
    return ad;
  });
}
