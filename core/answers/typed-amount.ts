import { latinDigits } from "../currencies/fold.js";

export interface TypedAmount {
  amount: number;
  /** What else it could mean, as `150.000` can. */
  otherwise: number | null;
}

const LONGEST = 32;

/** Groups are of three digits, or of two before the last, as in India. */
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
 * Reads an amount of a currency as people type it, with or without that currency's sign. The locale's convention comes
 * first. The other applies to what would otherwise mean nothing, because a phone's keypad often has only one of the marks.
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
