import { expect, test } from "vitest";
import { sha256 } from "../../../core/archive/layout.js";
import { countriesUsing } from "../../../core/currencies/countries.js";
import { COUNTRY_NAMES } from "../../../core/currencies/country-names.js";

test("a country has its everyday English name", () => {
  const names = ["BOB", "IRR", "CDF", "RUB"].map((currency) => countriesUsing(currency, "2026-01-01")[0].country);
  expect(names).toEqual(["Bolivia", "Iran", "DR Congo", "Russia"]);
});

// The panels publish these names. If an upgrade of i18n-iso-countries changes one, put the old name in SHORT_NAMES.
test("no published country name changes", () => {
  expect(sha256(JSON.stringify(Object.entries(COUNTRY_NAMES).sort())).slice(0, 16)).toBe("477841ccc9bbd265");
});

test("a country that has used only the dollar since 2009 has no rows", () => {
  expect(countriesUsing("ECS", "1999-01-01")).toEqual([]);
  expect(countriesUsing("ZWD", "1999-01-01")).toEqual([{ iso3: "ZWE", country: "Zimbabwe" }]);
});
