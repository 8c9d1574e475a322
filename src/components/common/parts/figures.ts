import { FLAGS, type Flag, hasFlag, UNCLEAR_PREMIUM } from "../../../../core/methods/flags.js";
import { formatTime } from "../../../../core/time.js";
import { type Content, type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";

/** A rounded number that keeps its exact value for programs. */
export function datum(name: string, value: number | null, shown: Content): Html {
  return html`<data data-name="${name}" value="${value}">${shown}</data>`;
}

export function flagsIn(flags: string | null): Flag[] {
  return FLAGS.filter((flag) => hasFlag(flags, flag));
}

export function flagNames({ message }: Locale, flags: string | null): string {
  return flagsIn(flags)
    .map((flag) => message(`flags.${flag}.name`))
    .join(", ");
}

function flagItems(flags: readonly Flag[], describe: (flag: Flag) => Content): Html | false {
  const items = flags.map((flag) => html`<li data-flag="${flag}">${describe(flag)}</li>`);
  return items.length > 0 && html`<ul class="flags">${items}</ul>`;
}

/** The flags as sentences, without their names. `concentrated` is left out beside `thin`, whose sentence covers it. */
export function flagSentences({ message }: Locale, flags: readonly Flag[]): Html | false {
  const said = flags.filter((flag) => flag !== "concentrated" || !flags.includes("thin"));
  return flagItems(said, (flag) => message(`flags.${flag}.text`));
}

export function flagList({ message }: Locale, flags: readonly Flag[]): Html | false {
  return flagItems(flags, (flag) => html`<b>${message(`flags.${flag}.name`)}.</b> ${message(`flags.${flag}.text`)}`);
}

/** Every flag that a data file may hold, with its code and its explanation. */
export function flagGlossary({ message }: Locale): Html {
  const items = ([...FLAGS, UNCLEAR_PREMIUM] as const).map(
    (flag) =>
      html`<li><b>${message(`flags.${flag}.name`)}</b> (<code translate="no">${flag}</code>). ${message(`flags.${flag}.text`)}</li>`,
  );
  return html`<ul class="flags">${items}</ul>`;
}

/** A large number, with an upper bound on its width in ems, from which the style shrinks it to fit its column. */
export function fitted(shown: string, markup: Content): Html {
  const count = (pattern: RegExp): number => shown.match(pattern)?.length ?? 0;
  const ems = count(/[%+−–]/g) + 0.7 * count(/\d/g) + 0.4 * count(/[.,\s]/g) + 0.1;
  return html`<b style="--ems:${ems.toFixed(1)}">${markup}</b>`;
}

/** The zone with the longest offset label: +12:45 or +13:45. */
const LONGEST_ZONE = "Pacific/Chatham";

/** When something was observed. The script puts it in the reader's time zone and fills the line below with its age. */
export function observed({ format }: Locale, label: string, time: number): Html {
  const shown = format.instant(time);
  const room = shown.replace(format.zoneName(time), format.zoneName(time, LONGEST_ZONE));
  return html`<div class="observed"><p>${label} <time datetime="${formatTime(time)}" data-room="${room}">${shown}</time></p>
    <p class="age" data-since="${time}"></p></div>`;
}

export interface Heading {
  label: Content;
  /** `num` aligns a column to its end, and `roomy` hides it on a phone. */
  class?: string;
  /** Makes the column sortable, under this key. */
  sort?: string;
}

/** Each row's first cell is its header. The wrapper scrolls where the table is too wide, so it must be focusable. */
export function table(label: string, headings: readonly Heading[], rows: readonly (Content[] | Html)[]): Html {
  const head = headings.map(({ label, sort, class: name }) => {
    const content = sort ? html`<button type="button" data-sort="${sort}">${label}</button>` : label;
    return html`<th scope="col" class="${name}">${content}</th>`;
  });
  const body = rows.map((row) => (Array.isArray(row) ? html`<tr>${cells(headings, row)}</tr>` : row));
  return html`<div class="table" role="group" aria-label="${label}" tabindex="0"><table>
    <thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export function cells(headings: readonly Heading[], [first, ...rest]: readonly Content[]): Html {
  return html`<th scope="row">${first}</th>${rest.map((cell, i) => html`<td class="${headings[i + 1]?.class}">${cell}</td>`)}`;
}

/** `data-copy` keeps out Framework's own button, which speaks only English. */
export function codeBlock({ message }: Locale, code: string): Html {
  return html`<div class="code"><pre translate="no" data-copy="none">${code}</pre>
    <button type="button" class="scripted copy">${message("actions.copy")}</button></div>`;
}
