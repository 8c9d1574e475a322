import { type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import { codeBlock } from "./figures.js";

export interface ShownSnippet {
  /** The language or the tool. */
  language: string;
  code: string;
  /** Whether a test runs it. */
  tested: boolean;
}

/** Code to copy, which says whether it has been run. */
export function snippetBlock(locale: Locale, { language, code, tested }: ShownSnippet): Html {
  const remark = tested ? locale.message("data.tested") : locale.message("data.untested", { tool: language });
  return html`${codeBlock(locale, code)}<p class="note">${remark}</p>`;
}

/** A disclosure for each language, with all its snippets. */
export function snippetList(locale: Locale, snippets: readonly ShownSnippet[], open: number = 1): Html[] {
  return [...new Set(snippets.map(({ language }) => language))].map((language, i) => {
    const own = snippets.filter((snippet) => snippet.language === language);
    return html`<details${i < open && " open"}><summary>${language}</summary>
      ${own.map((snippet) => snippetBlock(locale, snippet))}</details>`;
  });
}
