import type { IntlMessageFormat } from "intl-messageformat";
import type { LocaleFormat } from "./format.js";

// Messages are ICU MessageFormat. The build parses them, so the browser needs only this and not the library,
// which takes 10 kB gzipped.

type Syntax = ReturnType<IntlMessageFormat["getAst"]>;

/** Messages by key. One with no arguments is kept as plain text. */
export type ParsedMessages = Record<string, string | Syntax>;

export type MessageValues = Readonly<Record<string, unknown>>;

/** The parser's numbers for the kinds of element that messages may use. */
const KIND = { literal: 0, argument: 1, select: 5, plural: 6, pound: 7 } as const;

/** `count` is the number of the plural around it, which `#` stands for. */
export function formatMessage(syntax: Syntax, values: MessageValues, format: LocaleFormat, count: number = 0): string {
  const texts = syntax.map((element) => {
    if (element.type === KIND.literal) return element.value;
    if (element.type === KIND.pound) return format.number(count);
    const value = values[element.value];
    if (value === undefined) throw new Error(`A message needs a value for {${element.value}}`);
    if (element.type === KIND.argument) return format.isolate(String(value));
    if (element.type === KIND.select) {
      return formatMessage((element.options[String(value)] ?? element.options.other!).value, values, format, count);
    }
    if (element.type !== KIND.plural) throw new Error(`Format {${element.value}} before passing it to a message`);
    const { options, offset, pluralType: type } = element;
    const number = Number(value) - offset;
    const form = format.plural(number, type);
    return formatMessage((options[`=${value}`] ?? options[form] ?? options.other!).value, values, format, number);
  });
  return texts.join("");
}
