interface Language {
  name: string;
  /** Decides numbers, dates and plural forms. */
  locale: string;
  dir: "ltr" | "rtl";
  /** An amount of US dollars, at the `#`. Many countries write their own currency as $, so the dollar is named. */
  dollars: string;
}

/** The site's languages, each with a folder in messages/. The first has no prefix in its addresses. */
export const LANGUAGES = {
  en: { name: "English", locale: "en-GB", dir: "ltr", dollars: "US$#" },
  es: { name: "Español", locale: "es", dir: "ltr", dollars: "#\u00a0USD" },
  fr: { name: "Français", locale: "fr", dir: "ltr", dollars: "#\u00a0USD" },
  pt: { name: "Português", locale: "pt-PT", dir: "ltr", dollars: "#\u00a0USD" },
  ar: { name: "العربية", locale: "ar-u-nu-latn", dir: "rtl", dollars: "#\u00a0USD" },
} satisfies Record<string, Language>;

export type Lang = keyof typeof LANGUAGES;

export const LANGS = Object.keys(LANGUAGES) as Lang[];
