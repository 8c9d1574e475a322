import { latinDigits } from "../currencies/fold.js";

export interface TypedAmount {
  amount: number;
  /** The other reading of an ambiguous amount: `150.000` may be 150 or 150,000. */
  otherwise: number | null;
}

const LONGEST = 32;

/** Parses a number with the given separators. Groups have three digits or, as in India, two before the last group. */
function read(text: string, decimal: string, group: string): number | null {
  const gap = `[${group} '’]`;
  const whole = `\\d*|[1-9]\\d{0,2}(?:${gap}\\d{3})+|[1-9]\\d?(?:${gap}\\d{2})+${gap}\\d{3}`;
  const match = new RegExp(`^(${whole})(?:[${decimal}](\\d*))?$`).exec(text);
  return match && /\d/.test(text) ? Number(`${match[1]!.replace(/\D/g, "")}.${match[2] ?? ""}`) : null;
}

/** The ways to name a currency beside a number, the longest first: `US$`, `USD`, `$`. */
function signsOf(currency: string): string[] {
  const symbol = (currencyDisplay: "symbol" | "narrowSymbol"): string =>
    new Intl.NumberFormat("en-CA", { style: "currency", currency, currencyDisplay })
      .formatToParts(1)
      .find(({ type }) => type === "currency")!.value;
  return [currency, symbol("symbol"), symbol("narrowSymbol")]
    .map((sign) => sign.toUpperCase())
    .sort((a, b) => b.length - a.length);
}

/**
 * Parses an amount as people type it, with or without the currency's sign. The locale's decimal mark is tried first.
 * The other mark is the fallback, because a phone's keypad often has only one of them.
 */
export function readAmount(typed: string, locale: string, currency: string): TypedAmount | null {
  if (typed.length > LONGEST) return null;
  const signed = latinDigits(typed)
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replaceAll("،", ",")
    .trim()
    .toUpperCase();
  const sign = signsOf(currency).find((sign) => signed.startsWith(sign) || signed.endsWith(sign));
  const text = signed.replace(sign ?? "", "").trim();
  const [decimal, group] = (0.5).toLocaleString(locale).includes(",") ? [",", "."] : [".", ","];
  // The two Arabic separators mean the same in every language.
  const readings = text.includes("٫")
    ? [read(text, "٫", "٬,.")]
    : text.includes("٬")
      ? [read(text, ".,", "٬")]
      : [read(text, decimal, group), read(text, group, decimal)];
  const [amount, otherwise = null] = new Set(readings.filter((reading) => reading !== null));
  return amount === undefined ? null : { amount, otherwise };
}
