import { expect, test } from "vitest";
import { FarRates } from "../../../collector/import/far-rates.js";
import { archiveOf, sided } from "../../support/rows.js";

const CODES = ["ARS", "BOB", "EGP", "KES", "MXN"];
const archive = await archiveOf({ quotes: CODES.map((currency) => sided(10, 10, { currency, reference: 10 })) });

/** The warnings on official rates that equal the boards' 10, apart from these, which are of consecutive days. */
function warningsOn(rates) {
  const samples = CODES.flatMap((currency) =>
    (rates[currency] ?? [10]).map((rate, i) => ({ day: `2026-01-2${i}`, currency, rate })),
  );
  return new FarRates(archive, new Set(CODES)).warnings(samples, "official");
}

test("a wrong base is suspected only where a quarter of the currencies show it", () => {
  expect(warningsOn({ BOB: [11.5] })).toEqual([]);
  expect(warningsOn({ BOB: [11.5], KES: [11.5] })).toEqual([
    expect.stringMatching(/^BOB .*not per euro or pound/),
    expect.stringMatching(/^KES .*not per euro or pound/),
  ]);
});

test("a wrong base that is ruled out does not hide the same currency's other warning", () => {
  expect(warningsOn({ BOB: [11.5, 1000] })).toEqual([expect.stringMatching(/^BOB comes out at 1000 .*far from/)]);
});
