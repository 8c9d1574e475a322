/** Markup that is safe to insert. Anything else that enters a template is escaped. */
export class Html {
  constructor(private readonly markup: string) {}

  toString(): string {
    return this.markup;
  }
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const XML_HEADER = '<?xml version="1.0" encoding="utf-8"?>';

/** Text that is safe inside an element or a double-quoted attribute, in XML and in HTML. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

function serialise(content: Content): string {
  if (content instanceof Html) return content.toString();
  if (Array.isArray(content)) return content.map(serialise).join("");
  if (content === null || content === undefined || content === false) return "";
  return escapeXml(String(content));
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** Attribute values must stand in double quotes. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  let parts = unindented.get(template);
  if (!parts) {
    parts = template.map((part) => part.replace(/\n\s+/g, "\n"));
    unindented.set(template, parts);
  }
  return new Html(parts.reduce((markup, part, i) => markup + serialise(values[i - 1]) + part));
}

/** JSON for a script element, which no text inside it can close. */
export function json(value: unknown): Html {
  return new Html(JSON.stringify(value).replaceAll("<", "\\u003c"));
}
