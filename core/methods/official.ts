import { factorApart } from "./numbers.js";

interface Published {
  source: string;
  provider: string;
}

/** Whether the currency's own central bank published a rate. */
export function isIssuers({ source, provider }: Published): boolean {
  return source === "frankfurter" && provider !== "blend";
}

/**
 * Whether an official rate may be out of date. An aggregator can keep one long after its issuer has dropped it, so one
 * far from the market is in doubt.
 */
export function mayBeOutdated(official: Published & { rate: number }, mid: number): boolean {
  return !isIssuers(official) && factorApart(official.rate, mid) > 2;
}
