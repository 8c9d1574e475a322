import { codeBlock } from "../parts/figures.js";
import { openDialog } from "./actions.js";
import { type BrowserContext, find } from "./dom.js";
import { query } from "./query.js";

/** Shares a line of text and the page's address through the device's share sheet or, where it has none, copies them. */
export function enableSharing(context: BrowserContext, summary: () => string): void {
  const { message, site } = context;
  const status = find(".share [role=status]");
  find(".share button").addEventListener("click", async () => {
    const mark = site.simulated ? `[${message("site.simulatedShort")}] ` : "";
    // Some apps drop the text of a share that has a `url` too, so the address is part of the text.
    const text = `${mark}${summary()} ${query.url({ embed: null })}`;
    try {
      if (navigator.share) return await navigator.share({ text });
      await navigator.clipboard.writeText(text);
      status.textContent = message("actions.copied");
      setTimeout(() => status.replaceChildren(), 3000);
    } catch (error) {
      // AbortError means that the reader closed the share sheet. A plain HTTP page has neither sheet nor clipboard.
      if ((error as Error).name !== "AbortError")
        openDialog(context, message("actions.share"), codeBlock(context, text));
    }
  });
}
