import { latinDigits } from "../../../core/currencies/search.js";
import { LANGUAGES, type Lang } from "./languages.js";

function read(text: string, decimal: string, group: string): number | null {
  const match = new RegExp(`^(\\d*|[1-9]\\d{0,2}(?:[${group} ]\\d{3})+)(?:[${decimal}](\\d*))?$`).exec(text);
  return match && /\d/.test(text) ? Number(`${match[1]!.replace(/\D/g, "")}.${match[2] ?? ""}`) : null;
}

/**
 * Reads an amount as the language writes it. The other convention applies only to what would otherwise mean nothing,
 * such as `1.5` in Spanish, because a phone's keypad often offers just one of the two marks.
 */
export function parseAmount(typed: string, lang: Lang): number | null {
  const text = latinDigits(typed)
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/\s+/g, " ")
    .replaceAll("،", ",");
  if (text.length > 24) return null;
  // The two Arabic separators mean the same in every language.
  if (text.includes("٫")) return read(text, "٫", "٬,.");
  if (text.includes("٬")) return read(text, ".,", "٬");
  const [decimal, group] = (0.5).toLocaleString(LANGUAGES[lang].locale).includes(",") ? [",", "."] : [".", ","];
  return read(text, decimal, group) ?? read(text, group, decimal);
}
