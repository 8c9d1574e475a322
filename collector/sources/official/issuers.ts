import { z } from "zod";
import { RECORDS } from "../../../core/currencies/records.js";
import type { Client } from "../http.js";

const PROVIDERS = "https://api.frankfurter.dev/v2/providers";

const text = z.string().nullish();
const providers = z
  .array(z.object({ key: z.string().regex(/^[\w-]{1,24}$/), pivot_currency: text, rate_type: text }))
  .min(1);

/**
 * A sentence for each currency whose recorded issuing bank differs from Frankfurter's providers. A bank that quotes in
 * its own currency has that as its pivot, so the pivot suggests the issuer. Many banks quote in dollars instead.
 */
export async function issuerDrift(client: Client): Promise<string[]> {
  const all = await client.json({ url: PROVIDERS, pace: 2 }, providers);
  // A rate that Frankfurter calls informal is no official rate, whoever publishes it.
  const listed = all.filter(({ rate_type }) => !rate_type?.includes("informal"));
  return Object.entries(RECORDS).flatMap(([currency, { issuer }]) => {
    if (currency === "USD" || listed.some(({ key }) => key === issuer)) return [];
    const keys = listed.filter(({ pivot_currency }) => pivot_currency === currency).map(({ key }) => key);
    const offered = keys.length > 0 ? `Frankfurter carries ${keys.join(" and ")}` : "";
    if (issuer) return [`${currency}: its issuer ${issuer} is not a provider${offered && `; ${offered}`}`];
    return offered ? [`${currency}: no issuer is recorded, and ${offered}`] : [];
  });
}
