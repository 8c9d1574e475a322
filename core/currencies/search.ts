import { readQuestion, subjectOf, withoutUnfinished } from "./question.js";

export interface NameMatch {
  currency: string;
  /** 0 is its code, 1 a whole name, 2 whole words of a name, 3 the start of a name, and 4 the starts of any words. */
  rank: number;
}

/**
 * The currencies that have a word starting with each word of a question's subject, best first. `names` are folded, by
 * currency. A word that is neither filler nor in a name finds nothing, so "Northern Cyprus" is not taken for Cyprus.
 */
export function matchNames(names: Readonly<Record<string, readonly string[]>>, typed: string): NameMatch[] {
  const text = readQuestion(typed, [
    ...Object.keys(names).map((code) => code.toLowerCase()),
    ...Object.values(names).flat(),
  ]);
  if (!text) return [];
  const matches = Object.entries(names).map(([currency, whole]) => {
    const own = [...whole, ...whole.map(subjectOf)];
    const words = ` ${currency.toLowerCase()} ${whole.join(" ")}`;
    const rank = [
      currency.toLowerCase() === text,
      own.includes(text),
      own.some((name) => ` ${name} `.includes(` ${text} `)),
      own.some((name) => name.startsWith(text)),
      text.split(" ").every((word) => words.includes(` ${word}`)),
    ].indexOf(true);
    return { currency, rank };
  });
  const found = matches.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
  return found.length > 0 ? found : matchNames(names, withoutUnfinished(typed));
}
