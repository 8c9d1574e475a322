import type { MessageArea } from "../../../messages/keys.js";
import type { Site } from "../../../shared/model/site.js";
import type { Content } from "../../../shared/text/html.js";
import type { Lang } from "../../../shared/text/languages.js";
import type { Locale } from "../../../shared/text/locale.js";
import type { ParsedMessages } from "../../../shared/text/message.js";

/** The page that is being built, and its language. */
export interface PageContext extends Locale {
  site: Site;
  /** The same in every language: `index`, `compare`, `countries/bolivia`. */
  name: string;
  /** The path to the site's root, for links to pages. */
  root: string;
  /** The path to the folder that holds `api/` and `series/`. It differs from `root` only in the preview. */
  filesRoot: string;
}

/** What fills one page's Markdown file. */
export interface PageView {
  title: string;
  description: string;
  /** The content of each `{{tag}}`, by its name. The page's messages can use these as values too. */
  parts: Record<string, Content>;
  /**
   * The data and the message files that the page's script gets. Messages whose keys match `without` are left out. A
   * page with no `script` does not start its own script.
   */
  script?: { data: unknown; messages: readonly MessageArea[]; without?: RegExp };
  head?: Content;
  dataset?: object | null;
  preview?: string | null;
}

/** What a page hands to the browser, as JSON. */
export interface PageData<Data = unknown> extends Pick<PageContext, "name" | "site" | "root" | "filesRoot"> {
  lang: Lang;
  messages: ParsedMessages;
  data: Data;
}
