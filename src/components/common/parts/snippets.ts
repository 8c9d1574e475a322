import type { Snippet } from "../../../../core/export/metadata/snippets.js";
import { groupBy } from "../../../../core/group-by.js";
import { type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import { codeBlock } from "./figures.js";

/** Code to copy, with a note on whether it has been tested. */
export function snippetBlock(locale: Locale, { language, code, tested }: Snippet): Html {
  const remark = tested ? locale.message("data.tested") : locale.message("data.untested", { tool: language });
  return html`${codeBlock(locale, code)}<p class="note">${remark}</p>`;
}

/** A `<details>` for each programming language, with its snippets. The first `open` of them start open. */
export function snippetList(locale: Locale, snippets: readonly Snippet[], open: number = 1): Html[] {
  return [...groupBy(snippets, ({ language }) => language)].map(([language, own], i) => {
    return html`<details${i < open && " open"}><summary>${language}</summary>
      ${own.map((snippet) => snippetBlock(locale, snippet))}</details>`;
  });
}
