import { z } from "zod";
import { CURRENCY_CODE, ISSUERS } from "../../../core/currencies/currencies.js";
import { addDays } from "../../../core/time.js";
import type { Client } from "../http.js";
import { price } from "../reply.js";
import { day, type OfficialRate, type OnDrop, soundEntries } from "./rate.js";

const RATES = "https://api.frankfurter.dev/v2/rates?base=USD&expand=providers";

/** If the issuing bank's rate is older than this, Frankfurter's blend is used, so that the currency keeps a rate. */
const ISSUER_MAX_LAG_DAYS = 6;

const entry = z.object({
  date: day,
  base: z.literal("USD"),
  quote: z.string(),
  rate: price,
  providers: z.array(z.unknown()).nullish(),
});
const provider = z.object({ key: z.string(), date: day, rate: price });

/**
 * The rates in force on a date, those of a range of days, or else the latest, which may be tomorrow's. The issuing
 * bank's own rate wins, even where the blend excludes it.
 */
export async function frankfurterRates(
  client: Client,
  when?: { date: string } | { from: string; to: string },
  onDrop?: OnDrop,
): Promise<OfficialRate[]> {
  const url = when ? `${RATES}&${new URLSearchParams(when)}` : RATES;
  const entries = await client.json({ url, pace: 2, maxBytes: 16 * 2 ** 20 }, z.array(z.unknown()));
  return soundEntries(entries, entry, "quote", onDrop)
    .filter(({ quote }) => CURRENCY_CODE.test(quote) && quote !== "USD")
    .map(({ date, quote: currency, rate, providers }) => {
      const key = ISSUERS[currency];
      const own = key && providers?.find((other) => Object(other).key === key);
      const issuer = provider.safeParse(own).data;
      if (own && !issuer) onDrop?.(`${currency} from ${key}`);
      return issuer && issuer.date >= addDays(date, -ISSUER_MAX_LAG_DAYS)
        ? { date: issuer.date, currency, rate: issuer.rate, provider: issuer.key }
        : { date, currency, rate, provider: "blend" };
    });
}
