import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAmount } from "../../../core/answers/typed-amount.js";
import { LocaleFormat } from "../../../src/shared/text/format.js";
import { LANGS, LANGUAGES } from "../../../src/shared/text/languages.js";

const parseAmount = (text, lang) => readAmount(text, LANGUAGES[lang].locale, "USD")?.amount ?? null;

describe("typed amounts", () => {
  test.each([
    ["1.234,5", "es", 1234.5],
    ["1.234", "es", 1234],
    ["1,234", "es", 1.234],
    ["1.5", "es", 1.5],
    ["0.500", "es", 0.5],
    ["1,234", "en", 1234],
    ["1.234", "en", 1.234],
    ["1,234.5", "en", 1234.5],
    ["1,5", "en", 1.5],
    ["1 234,5", "fr", 1234.5],
    ["1\u202f234,5", "fr", 1234.5],
    [" 100, ", "fr", 100],
    [".5", "en", 0.5],
    ["1 234,5", "pt", 1234.5],
    ["١٬٢٣٤٫٥", "ar", 1234.5],
    ["١٬٢٣٤", "es", 1234],
    ["١٫٢٣٤", "es", 1.234],
    ["\u200f۱۲۵۰", "ar", 1250],
    ["١،٥", "ar", 1.5],
    ["1,234.5", "ar", 1234.5],
    ["$250", "en", 250],
    ["US$ 250", "es", 250],
    ["250 usd", "fr", 250],
    ["13.000,00", "en", 13_000],
    ["1,000,000", "es", 1_000_000],
    ["2 500,50", "en", 2500.5],
    ["1,00,000", "en", 100_000],
    ["1'000.50", "en", 1000.5],
  ])("%j in %s is %s", (text, lang, value) => {
    expect(parseAmount(text, lang)).toBe(value);
  });

  test.each([
    "",
    ".",
    "abc",
    "$",
    "€250",
    "250 BOB",
    "-5",
    "1e9",
    "1,2,3",
    "1.23.4",
    "12 34",
    "١٫٢٫٣",
    "9".repeat(400),
  ])("%j is refused", (text) => {
    for (const lang of LANGS) expect(parseAmount(text, lang)).toBeNull();
  });

  test.each([
    ["150.000", "en", 150, 150_000],
    ["150.000", "es", 150_000, 150],
    ["0.125", "es", 0.125, null],
    ["150.000,00", "en", 150_000, null],
  ])("%j in %s is %s, and could be %s", (text, lang, amount, otherwise) => {
    expect(readAmount(text, lang, "USD")).toEqual({ amount, otherwise });
  });

  test("each language reads back what it writes", () => {
    const formats = LANGS.map((lang) => new LocaleFormat(lang));
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2e9 }), fc.constantFrom(1, 100, 1000), (whole, scale) => {
        for (const format of formats) {
          expect(parseAmount(format.exact(whole / scale), format.lang)).toBe(whole / scale);
        }
      }),
      { seed: 1 },
    );
  });
});
