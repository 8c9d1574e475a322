import { Html, html } from "../text/html.js";
import type { Locale } from "../text/locale.js";
import { type ChartFrame, type Drawing, type Key, PRINT, visibleLength } from "./frame.js";

const WIDTH = 1200;
const MARGIN = 40;
const FONT = 17;
const KEY_FONT = 16;
const LINE = 22;
/** A browser takes the first that its device has. Link previews are drawn with Plex alone, which comes with the package. */
const FONTS = "'Noto Sans', 'Segoe UI', Helvetica, Arial, 'IBM Plex Sans Arabic', 'DejaVu Sans', sans-serif";

export interface Picture {
  title: string;
  subtitle: string;
  /** The lines that credit the source. */
  source: readonly string[];
  simulated: boolean;
  keys: readonly Key[];
  /** The height of each panel, and its heading if it needs one. */
  panels: readonly { height: number; heading?: string }[];
  draw: (frames: ChartFrame[]) => Drawing[];
}

/** The x coordinate at a distance from the edge where the language's lines start. */
function fromStart({ format }: Locale, distance: number): number {
  return format.dir === "rtl" ? WIDTH - distance : distance;
}

export interface Lettering {
  size: number;
  fill: string;
  bold?: boolean;
  indent?: number;
  /** The width that it must fit. */
  room?: number;
}

/** A line of text, set smaller where it would not fit. */
export function caption(locale: Locale, words: string, y: number, lettering: Lettering): Html {
  const { size, fill, bold, indent = 0, room = WIDTH - 2 * MARGIN } = lettering;
  const fitted = Math.min(size, Math.floor(room / (visibleLength(words) * 0.54)));
  const rtl = locale.format.dir === "rtl";
  // resvg ignores the `direction` property, so the text itself says which way it runs.
  return html`<text x="${fromStart(locale, MARGIN + indent)}" y="${y}" font-size="${fitted}" font-weight="${bold ? 700 : 400}"
    fill="${fill}" text-anchor="${rtl ? "end" : "start"}">${rtl ? `\u2067${words}\u2069` : words}</text>`;
}

/** The key, in as many rows as it needs, and the height that the rows after the first add. */
function legend(locale: Locale, keys: readonly Key[], top: number): { items: Html[]; extra: number } {
  let [indent, y] = [0, top];
  const items = keys.map(({ label, colour, shape }) => {
    const width = Math.round((visibleLength(label) * 0.54 + 3.2) * KEY_FONT);
    if (indent > 0 && indent + width > WIDTH - 2 * MARGIN) [indent, y] = [0, y + LINE];
    const start = indent;
    indent += width;
    return html`<path d="M${fromStart(locale, MARGIN + start)},${y - 5}H${fromStart(locale, MARGIN + start + 22)}"
      stroke="${PRINT[colour]}" stroke-width="${shape === "band" ? 13 : 3}"
      stroke-opacity="${shape === "band" ? 0.25 : 1}" stroke-dasharray="${shape === "dashes" ? "5 4" : "none"}"/>
      ${caption(locale, label, y, { size: KEY_FONT, fill: PRINT.ink, indent: start + 29 })}`;
  });
  return { items, extra: y - top };
}

/** The white sheet under every picture, with the notice of a simulated site across its top. */
export function sheet(
  locale: Locale,
  { title, subtitle, simulated }: Pick<Picture, "title" | "subtitle" | "simulated">,
  height: number,
  content: Html,
): string {
  const notice = caption(locale, locale.message("site.simulated"), 17, { size: 15, fill: "#4d3600", bold: true });
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"
    role="img" lang="${locale.lang}" font-family="${FONTS}">
    <title>${title}</title><desc>${subtitle}</desc>
    <rect width="${WIDTH}" height="${height}" fill="${PRINT.paper}"/>${content}
    ${simulated && html`<rect width="${WIDTH}" height="24" fill="#ffe9a8"/>${notice}`}
    </svg>`.toString();
}

/** A chart that stands alone. With one line each of key and source, it is 190 higher than its panels and their headings. */
export function pictureSvg(locale: Locale, document: Document, picture: Picture): string {
  const base = { ...locale, document, colours: PRINT, fontSize: FONT, width: WIDTH - 2 * MARGIN };
  const key = legend(locale, picture.keys, 124);
  let y = 140 + key.extra;
  const panels = picture.draw(picture.panels.map(({ height }) => ({ ...base, height }))).map((drawing, i) => {
    const { height, heading } = picture.panels[i]!;
    const top = y + (heading ? 34 : 0);
    y = top + height;
    drawing.setAttribute("overflow", "visible");
    // `&nbsp;` is the only entity that HTML writes and XML does not know. Spanish and French put it before a percent
    // sign.
    const markup = drawing.outerHTML.replaceAll("&nbsp;", "&#160;");
    // Plot numbers its clip paths through the whole process, and the same picture must have the same bytes.
    const stable = markup.replace(/plot-clip-\d+/g, `clip-${i}`);
    return html`${heading && caption(locale, heading, top - 6, { size: FONT, fill: PRINT.ink, bold: true })}
      <g transform="translate(${MARGIN},${top})">${new Html(stable)}</g>`;
  });
  const { title, subtitle, source } = picture;
  const lines = source.flatMap((line) => line.match(/\S.{0,170}(?= |$)|\S+/g) ?? []);
  const content = html`${caption(locale, title, 58, { size: 32, fill: PRINT.ink, bold: true })}
    ${caption(locale, subtitle, 91, { size: 19, fill: PRINT.muted })}${key.items}${panels}
    ${lines.map((line, i) => caption(locale, line, y + 32 + i * LINE, { size: 15, fill: PRINT.muted }))}`;
  return sheet(locale, picture, y + 50 + Math.max(0, lines.length - 1) * LINE, content);
}
