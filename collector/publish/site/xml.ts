const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const XML_HEADER = '<?xml version="1.0" encoding="utf-8"?>';

/** Text that is safe inside an element or a double-quoted attribute, in XML and in HTML. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}
