import type { MessageArea } from "../../../messages/keys.js";
import type { Site } from "../../../shared/model/site.js";
import type { Content } from "../../../shared/text/html.js";
import type { Lang } from "../../../shared/text/languages.js";
import type { Locale } from "../../../shared/text/locale.js";
import type { ParsedMessages } from "../../../shared/text/message.js";

/** Which page is being made, and for whom. */
export interface PageContext extends Locale {
  site: Site;
  /** The same in every language: `index`, `compare`, `countries/bolivia`. */
  name: string;
  /** The way to the site's root, for links to pages. */
  root: string;
  /** The same for `api/` and `series/`, which the preview serves from another folder. */
  filesRoot: string;
}

/** What fills one page's Markdown file. */
export interface PageView {
  title: string;
  description: string;
  /** By the name of their tag. The page's messages take them as values too. */
  parts: Record<string, Content>;
  /**
   * What the page's script gets: its data, and these files of messages, less the keys that `without` matches. Without
   * it the script does not start.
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
