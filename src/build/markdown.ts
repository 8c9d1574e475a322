import type MarkdownIt from "markdown-it";
import { MODULES } from "./names.js";

const ONLY_TAGS = /^(\{\{[^{}]+\}\}\s*)+$/;

/**
 * A markdown-it plugin that keeps a page's `{{tags}}` intact, and points its cells' imports at the linked components.
 */
export function pageTags(md: MarkdownIt): MarkdownIt {
  // An anchor would be named after a heading's tag, not its words.
  md.core.ruler.disable("anchor", true);
  md.core.ruler.push("tags", ({ tokens }) => {
    for (const [i, token] of tokens.entries()) {
      if (token.type === "fence") {
        token.content = token.content.replace(/from "[./]+components\//g, `from "/${MODULES}/src/components/`);
      } else if (token.type === "paragraph_open" && ONLY_TAGS.test(tokens[i + 1]!.content)) {
        token.hidden = true;
        tokens[i + 2]!.hidden = true;
      }
    }
  });
  // Framework takes a page's title from the tokens after rendering, where a tag is still unfilled. With no tokens left,
  // it keeps our title.
  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (tokens, options, env) => render(tokens.splice(0), options, env);
  return md;
}
