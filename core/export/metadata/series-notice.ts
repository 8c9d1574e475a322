import type { Row } from "../../archive/stored-tables.js";
import { publisherNamed } from "../../currencies/publishers.js";
import type { Upstream } from "./about.js";
import { licenceOf } from "./publisher.js";

/** The MIT licence asks that a copy carry these words. */
const MIT_PERMISSION = `Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
documentation files (the "Software"), to deal in the Software without restriction, including without limitation the
rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell copies of the Software, and to permit
persons to whom the Software is furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all copies or substantial portions of the
Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT LIMITED TO THE
WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS OR
COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR
OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE.`;

function termsOf(license: string | null): string {
  if (!license) return "No licence was stated. Ask the publisher before you reuse them.";
  const { name, url } = licenceOf(license);
  return `Licence: ${name}${url ? ` (${url})` : ""}.`;
}

/** The notice for one publisher's rows under one licence. `holders` begins it, as in "series.csv holds". */
export function seriesNotice(holders: string, rows: readonly Row<"series">[]): { text: string; source: Upstream } {
  const { publisher, license } = rows[0]!;
  const known = publisherNamed(publisher);
  const names = [...new Set(rows.map((row) => `${row.currency} ${row.series}`))].sort();
  const paragraphs = [
    `${holders} series of ${publisher}: ${names.join(", ")}.`,
    "They are outside the licence of the other files. The rows were put into a common layout, in local currency per US " +
      "dollar. The publisher does not endorse this copy.",
    `Credit: ${known ? `${known.credit} (${known.url})` : publisher}.`,
    termsOf(license),
    known?.caveat,
    known?.copyright,
    license === "MIT" && MIT_PERMISSION,
  ];
  return { text: `${paragraphs.filter(Boolean).join("\n\n")}\n`, source: { title: publisher, path: known?.url } };
}
