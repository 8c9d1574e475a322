/** Arabic-Indic digits, in their Arabic and their Persian forms, become 0 to 9. */
export function latinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

/** Letters that are typed for one another, on Arabic and Persian keyboards. */
const SAME_LETTERS: Record<string, string> = { ة: "ه", ى: "ي", ی: "ي", ک: "ك" };

/** Normalises ("folds") text for search: it drops accents, case, punctuation and the Arabic article. */
export function foldName(text: string): string {
  return latinDigits(text)
    .normalize("NFD")
    .replace(/[\p{M}\p{Cf}'’.ـ]/gu, "")
    .replace(/[ةىیک]/g, (letter) => SAME_LETTERS[letter]!)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/(^| )ال/g, "$1")
    .trim()
    .toLowerCase();
}
