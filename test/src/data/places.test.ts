import { expect, test } from "vitest";
import { CURRENCIES, hasOwnSlug, knownCurrencies } from "../../../core/currencies/currencies.js";
import { placeOf } from "../../../src/data/model/places.js";

test("public slugs stay as they are", () => {
  const slugs = ["BOB", "EUR", "XOF", "XAF", "TRY", "NAD"].map((code) => placeOf(code).slug);
  expect(slugs).toEqual(["bolivia", "euro-area", "west-african-cfa", "central-african-cfa", "turkey", "namibia"]);
  expect(CURRENCIES.filter((code) => !hasOwnSlug(code))).toEqual([]);
});

test("no two currencies share a slug or a country", () => {
  const places = [...knownCurrencies()].map(placeOf);
  expect(new Set(places.map(({ slug }) => slug)).size).toBe(places.length);
  const regions = places.flatMap((place) => place.regions);
  expect(new Set(regions).size).toBe(regions.length);
});

test("a shared currency lists its members, and a country with its own is not among them", () => {
  expect(placeOf("XOF").regions).toEqual(["BF", "BJ", "CI", "GW", "ML", "NE", "SN", "TG"]);
  expect(placeOf("ZAR").regions).toEqual(["ZA"]);
  expect(placeOf("NAD")).toMatchObject({ regions: ["NA"], name: { en: "Namibia", fr: "Namibie" } });
  expect(placeOf("NZD").regions[0]).toBe("NZ");
});

test("a withdrawn or unknown code is not taken for a country's present currency", () => {
  expect(placeOf("VEF")).toMatchObject({ slug: "vef", regions: [], name: { en: expect.stringContaining("Bolívar") } });
  expect(placeOf("QQQ")).toMatchObject({ slug: "qqq", regions: [], name: { en: "QQQ" } });
});
