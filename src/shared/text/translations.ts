import { readdirSync, readFileSync } from "node:fs";
import { IntlMessageFormat } from "intl-messageformat";
import MarkdownIt from "markdown-it";
import { messageOf } from "../../../core/errors.js";
import { packagePath } from "../../../core/package.js";
import { Html } from "./html.js";
import { LANGS, type Lang } from "./languages.js";
import { type Locale, localeOf } from "./locale.js";
import type { ParsedMessages } from "./message.js";

/** One language's messages and prose. */
export interface Translation extends Locale {
  /** The messages, by the name of their JSON file. */
  areas: Record<string, ParsedMessages>;
  /** `method#limits` is what follows `<!-- limits -->` in method.md. */
  passages: Map<string, Html>;
}

type Tree = string | { [name: string]: Tree };

function parse(key: string, tree: Tree): [string, ParsedMessages[string]][] {
  if (typeof tree !== "string")
    return Object.entries(tree).flatMap(([name, branch]) => parse(`${key}.${name}`, branch));
  if (!/[{']/.test(tree)) return [[key, tree]];
  return [[key, new IntlMessageFormat(tree, "en", undefined, { ignoreTag: true }).getAst()]];
}

const markdown = new MarkdownIt({ html: true });

function passagesOf(area: string, text: string): [string, Html][] {
  const parts = text.matchAll(/^<!-- (\w+) -->$(.*?)(?=^<!-- \w+ -->$|$(?!.))/gms);
  return Array.from(parts, ([, name, passage]) => [`${area}#${name}`, new Html(markdown.render(passage!))]);
}

/** Reads a language's folder, with no fallback to English. */
export function readMessages(lang: Lang): Pick<Translation, "areas" | "passages"> {
  const areas: Translation["areas"] = {};
  const passages: [string, Html][] = [];
  for (const file of readdirSync(packagePath("src/messages", lang))) {
    const [area, extension] = file.split(".") as [string, string];
    const path = packagePath("src/messages", lang, file);
    try {
      if (extension === "json") areas[area] = Object.fromEntries(parse(area, JSON.parse(readFileSync(path, "utf8"))));
      if (extension === "md") passages.push(...passagesOf(area, readFileSync(path, "utf8")));
    } catch (cause) {
      throw new Error(`${path}: ${messageOf(cause)}`, { cause });
    }
  }
  return { areas, passages: new Map(passages) };
}

const original = readMessages(LANGS[0]!);

/** A language's messages and prose, with English in place of any that it lacks. */
function translationOf(lang: Lang): Translation {
  const own = lang === LANGS[0] ? original : readMessages(lang);
  const areas = Object.fromEntries(
    Object.entries(original.areas).map(([area, messages]) => [area, { ...messages, ...own.areas[area] }]),
  );
  const passages = new Map([...original.passages, ...own.passages]);
  return { ...localeOf(lang, Object.assign({}, ...Object.values(areas))), areas, passages };
}

export const TRANSLATIONS = Object.fromEntries(LANGS.map((lang) => [lang, translationOf(lang)])) as Record<
  Lang,
  Translation
>;
