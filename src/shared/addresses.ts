import { LANGS, type Lang } from "./text/languages.js";

/** A page's file without `.html`. Its `name` is the same in every language: `index`, `countries/bolivia`. */
export function pageFile(lang: Lang, name: string): string {
  return lang === LANGS[0] ? name : `${lang}/${name}`;
}

/** A page's address from the site's root. */
export function address(lang: Lang, name: string): string {
  return pageFile(lang, name === "index" ? "" : name);
}

/** The relative path from a page to the site's root. */
export function rootOf(lang: Lang, name: string): string {
  return "../".repeat(address(lang, name).split("/").length - 1) || "./";
}
