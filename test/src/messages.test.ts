import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { LocaleFormat } from "../../src/shared/text/format.js";
import { LANGS } from "../../src/shared/text/languages.js";
import { formatMessage } from "../../src/shared/text/message.js";
import { readMessages, TRANSLATIONS } from "../../src/shared/text/translations.js";

/** The names of the values that a parsed message takes. */
function argumentsOf(syntax) {
  if (typeof syntax === "string") return [];
  return syntax.flatMap(({ type, value, options = {} }) => [
    ...(type === 0 || value === undefined ? [] : [value]),
    ...Object.values(options).flatMap((option) => argumentsOf(option.value)),
  ]);
}

function shapeOf({ areas, passages }) {
  const messages = Object.values(areas).flatMap((area) => Object.entries(area));
  return {
    messages: Object.fromEntries(messages.map(([key, syntax]) => [key, [...new Set(argumentsOf(syntax))].sort()])),
    passages: [...passages.keys()].sort(),
  };
}

test.each(LANGS.slice(1))("%s has every message and passage of English, with the same values", (lang) => {
  expect(shapeOf(readMessages(lang))).toEqual(shapeOf(readMessages("en")));
});

/** Each plural in a parsed message, however deep. */
function pluralsOf(syntax) {
  if (typeof syntax === "string") return [];
  return syntax.flatMap((element) => [
    ...(element.pluralType ? [element] : []),
    ...Object.values(element.options ?? {}).flatMap((option) => pluralsOf(option.value)),
  ]);
}

test.each(LANGS)("%s has each plural form that a count up to 1,000 takes", (lang) => {
  const format = new LocaleFormat(lang);
  const counts = Array.from({ length: 1001 }, (_, count) => count);
  const isWhole = ({ options, pluralType }) =>
    counts.every((count) => `=${count}` in options || format.plural(count, pluralType) in options);
  const messages = Object.values(readMessages(lang).areas).flatMap((area) => Object.entries(area));
  expect(messages.filter(([, syntax]) => !pluralsOf(syntax).every(isWhole)).map(([key]) => key)).toEqual([]);
});

test("a missing message or value is an error that names it", () => {
  expect(() => TRANSLATIONS.es.message("rate.nothing")).toThrow("rate.nothing");
  expect(() => TRANSLATIONS.es.message("rate.payHint")).toThrow("{code}");
});

test.each(LANGS)("in %s, a parsed message reads as the library writes it", (lang) => {
  const format = new LocaleFormat(lang);
  const library = new IntlMessageFormat(
    "l''{name} '{x}' {side, select, ask {pays} other {gets}} {n, plural, offset:1 =0 {none} one {# ad} many {# of them} other {# ads}}, {n, selectordinal, one {#st} two {#nd} other {#th}}",
    format.locale,
  );
  for (const n of [0, 1, 2, 2.5, 3, 22, 1_000_001]) {
    for (const side of ["ask", "bid"]) {
      const values = { name: "a", side, n };
      const isolated = { ...values, name: format.isolate("a") };
      expect(formatMessage(library.getAst(), values, format)).toBe(library.format(isolated));
    }
  }
});
