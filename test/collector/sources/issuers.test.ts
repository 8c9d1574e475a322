import { expect, test } from "vitest";
import { frankfurterRates } from "../../../collector/sources/official/frankfurter.js";
import { issuerDrift } from "../../../collector/sources/official/issuers.js";
import { ISSUERS } from "../../../core/currencies/currencies.js";
import { cannedClient } from "../../support/spot.js";

const ours = Object.entries(ISSUERS).map(([pivot_currency, key]) => ({ key, pivot_currency }));

test("providers that quote in dollars, a dead currency, an informal rate or one whose issuer we have are no drift", async () => {
  const others = [
    { key: "FRED", pivot_currency: "USD" },
    { key: "BBK", pivot_currency: "DEM" },
    { key: "BDI", pivot_currency: "EUR" },
    { key: "BCC", pivot_currency: "CUP", rate_type: "informal market rate" },
  ];
  expect(await issuerDrift(cannedClient(() => [...ours, ...others]))).toEqual([]);
});

test("an issuer that was dropped, renamed or added is named", async () => {
  const kept = ours.filter(({ key }) => key !== "BCBO" && key !== "CBE");
  const added = [
    { key: "CBEG", pivot_currency: "EGP" },
    { key: "BOG", pivot_currency: "GHS" },
  ];
  expect(await issuerDrift(cannedClient(() => [...kept, ...added]))).toEqual([
    "BOB: its issuer BCBO is not a provider",
    "EGP: its issuer CBE is not a provider; Frankfurter carries CBEG",
    "GHS: no issuer is recorded, and Frankfurter carries BOG",
  ]);
});

test("Madagascar's and Bosnia's own rates win, and Cuba's informal one does not", async () => {
  const date = "2026-01-20";
  const reply = Object.entries({ MGA: "BFM", BAM: "CBBH", CUP: "BCC" }).map(([quote, key]) => ({
    date,
    base: "USD",
    quote,
    rate: 24,
    providers: [{ key, date, rate: 500 }],
  }));
  const rates = await frankfurterRates(cannedClient(() => reply));
  expect(rates.map(({ provider, rate }) => `${provider} ${rate}`)).toEqual(["BFM 500", "CBBH 500", "blend 24"]);
});
