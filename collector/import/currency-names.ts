import { CODES, isCode } from "../read/names.js";

/** Common names that CLDR lacks. Gold is listed so that it is not taken for Zimbabwe's currency, Zimbabwean Gold. */
const OTHER_NAMES: Record<string, string[]> = {
  CNY: ["yuan renminbi"],
  GBP: ["uk pound sterling"],
  AED: ["uae dirham"],
  XAU: ["gold"],
};

/** A name's words, ignoring letter case, accents, dots and plurals: `U.S. Dollars` is `us dollar`. */
function wordsOf(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}.]/gu, "");
  return (plain.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word.replace(/(?<=...)s$/, ""));
}

let currencies: { code: string; names: string[]; words: string[]; country: string[] }[] | undefined;

function allNames(): NonNullable<typeof currencies> {
  const languages = ["en", "es", "fr", "pt"].map((language) => new Intl.DisplayNames(language, { type: "currency" }));
  const regions = new Intl.DisplayNames("en", { type: "region" });
  return [...CODES, "XAU"].map((code) => {
    const names = [code, ...languages.map((names) => names.of(code)!), ...(OTHER_NAMES[code] ?? [])].map(wordsOf);
    const country = wordsOf(regions.of(code.slice(0, 2))!);
    return { code, names: names.map((words) => words.join(" ")), words: names.flat(), country };
  });
}

/**
 * The currencies that a name matches exactly or else, unless `whole`, those whose names and country have all its words.
 * So `Yen` is JPY, `Korean won` matches two, and `Euro(1)`, whose footnote may change its meaning, matches none.
 */
export function currenciesNamed(name: string, whole: boolean = false): string[] {
  currencies ??= allNames();
  const words = wordsOf(name.slice(0, 200));
  const exact = currencies.filter(({ names }) => names.includes(words.join(" ")));
  const fits = ({ words: own, country }: (typeof exact)[number]): boolean =>
    words.some((word) => own.includes(word)) &&
    words.every((word) => own.includes(word) || country.some((part) => part.length > 2 && word.startsWith(part)));
  return (exact.length > 0 || whole ? exact : currencies.filter(fits)).map(({ code }) => code);
}

/** The codes in a heading or a ticker, in order: `A$1=JPY` has one, and `FXEURCAD` and `EUR/CAD` have two. */
export function codesIn(text: string): string[] {
  return (text.match(/[A-Z]+(?![a-z])/g) ?? []).flatMap((word) => {
    const codes = word.length === 3 ? [word] : [word.slice(-6, -3), word.slice(-3)];
    return codes.every(isCode) ? codes : [];
  });
}

/** The one currency that heads a column, by its code or its whole name. */
export function currencyHeading(name: string): string | undefined {
  const leaf = name.slice(name.lastIndexOf(".") + 1).toUpperCase();
  const codes = CODES.has(leaf) ? [leaf] : [...codesIn(name), ...currenciesNamed(name, true)];
  return new Set(codes).size === 1 ? codes[0] : undefined;
}
