import { noise, seedOf } from "./noise.js";

/** How one simulated currency behaves. Events are given in days before the end of the simulation. */
export interface Profile {
  official: number;
  premium: number;
  /** The spread between the best bid and ask. A negative one crosses the market. */
  spread?: number;
  /** Only a few ads a side, and far apart. */
  thin?: boolean;
  /** About how many ads a side has, where that is not the usual 30. */
  ads?: number;
  /** No ad takes more than a few hundred dollars. */
  shallow?: boolean;
  /** A hundred buyers queue, many of them at the board's highest allowed price. */
  lopsided?: boolean;
  /** The sellers take a payment method that no buyer offers. */
  noSharedMethod?: boolean;
  /** For an hour, the only ask is absurd. */
  junk?: boolean;
  /** The boards that list it, where not all do. */
  venues?: readonly string[];
  /** From the first of these days to the second, the bids stand a fifth lower and the asks stay where they were. */
  bidsFall?: readonly [from: number, to: number];
  /** For one day, the official rate is a sixth too high. */
  misquoted?: number;
  devalued?: number;
  redenominated?: number;
  frozen?: number;
  delisted?: number;
}

/** The demo's currencies. The levels are round numbers of a plausible size, and the premiums and events are invented. */
export const DEMO_PROFILES: Record<string, Profile> = {
  USD: { official: 1, premium: 0.01, spread: -0.06 },
  AOA: { official: 900, premium: 0.27, ads: 10, shallow: true },
  ARS: { official: 1450, premium: 0.04 },
  BDT: { official: 120, premium: 0.045 },
  BOB: { official: 7, premium: 0.36 },
  BRL: { official: 5.4, premium: 0.006 },
  CNY: { official: 7.1, premium: -0.008 },
  COP: { official: 3900, premium: -0.012 },
  DZD: { official: 130, premium: 0.85 },
  EGP: { official: 48, premium: 0.06, devalued: 12 },
  ETB: { official: 150, premium: 0.18, venues: ["okx", "bybit"] },
  EUR: { official: 0.86, premium: 0.012, spread: -0.012 },
  GBP: { official: 0.75, premium: 0.025, spread: 0.02, thin: true, venues: ["binance"] },
  GHS: { official: 11, premium: 0.09, bidsFall: [3, 2] },
  IDR: { official: 16500, premium: 0.003 },
  INR: { official: 89, premium: 0.08, ads: 150 },
  JPY: { official: 152, premium: 0.03, spread: 0.055, thin: true },
  KES: { official: 129, premium: 0.005 },
  LBP: { official: 89500, premium: 0.01, venues: ["binance"] },
  MWK: { official: 1740, premium: 1.3, thin: true, bidsFall: [1.5, -1], venues: ["binance"] },
  MXN: { official: 18.3, premium: 0.004 },
  NAD: { official: 17, premium: 0.07, thin: true, noSharedMethod: true, venues: ["binance"] },
  NGN: { official: 1450, premium: 0.025, venues: ["okx", "bybit"] },
  PKR: { official: 280, premium: 0.055, ads: 80 },
  RUB: { official: 80, premium: 0.02, delisted: 10, venues: ["binance"] },
  SAR: { official: 3.75, premium: 0.004, misquoted: 6, venues: ["binance"] },
  SDG: { official: 600, premium: 0.6, thin: true, lopsided: true, junk: true, venues: ["binance"] },
  THB: { official: 32, premium: 0.002 },
  TRY: { official: 42, premium: 0.008 },
  UAH: { official: 42, premium: 0.03, spread: -0.05 },
  VES: { official: 270000, premium: 0.55, redenominated: 9 },
  XOF: { official: 565, premium: 0.03 },
  YER: { official: 240, premium: 1.2, frozen: 4, venues: ["binance"] },
  ZAR: { official: 17, premium: 0.02 },
};

/** A demo currency's profile. Any other gets one from its code: about a quarter of those are small boards. */
export function profileOf(currency: string): Profile {
  const draw = (n: number): number => noise(seedOf(currency), n);
  const kind = draw(4);
  return (
    DEMO_PROFILES[currency] ?? {
      official: 10 ** (3.5 * draw(1)),
      premium: 0.2 * draw(2) ** 3,
      thin: kind < 0.12,
      lopsided: kind < 0.02,
      shallow: kind > 0.06 && kind < 0.2,
      ads: kind < 0.25 ? 12 : kind > 0.92 ? 100 : undefined,
    }
  );
}
