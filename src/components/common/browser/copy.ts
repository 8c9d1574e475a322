import type { Locale } from "../../../shared/text/locale.js";
import { find } from "./dom.js";

export function enableCopying({ message }: Locale, root: string): void {
  // A site built with no base URL has a placeholder for its address in the examples.
  for (const code of document.querySelectorAll("pre")) {
    code.textContent = code.textContent.replaceAll("https://YOUR-SITE/", new URL(root, location.href).href);
  }
  document.addEventListener("click", async ({ target }) => {
    const button = (target as Element).closest("button.copy");
    if (!button) return;
    const code = find("pre", button.parentElement!);
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = message("actions.copied");
      setTimeout(() => button.replaceChildren(message("actions.copy")), 2000);
    } catch {
      // An iframe or a plain HTTP page may not use the clipboard, so the code is selected for the reader to copy.
      getSelection()?.selectAllChildren(code);
    }
  });
}
