import type { Period, SiteModel } from "../model.js";
import { choice, figure, legChoice, menu, panel } from "../parts/controls.js";
import { COMPARE_RANGES, MEASURES, type Measure } from "../series/measures.js";
import { isSilent } from "../series/ranges.js";
import { html } from "../text/html.js";
import { intro, type PageVoice, type Sheet, withoutScripts } from "./layout.js";
import { emptyArchive } from "./overview.js";

export interface CompareData {
  countries: {
    currency: string;
    slug: string;
    name: string;
    venue: string;
    first: number;
    periods: readonly Period[];
  }[];
  /** The currencies shown until the reader chooses: those with the highest premiums. */
  initial: string[];
  /** The premium, unless no currency has an official rate. */
  measure: Measure;
}

export function compareSheet(voice: PageVoice, { site, countries }: SiteModel): Sheet {
  const { t, p, f, lang } = voice;
  const { title, lead } = p.compare;
  const sheet = { name: "compare", title, description: lead };
  if (countries.length === 0) return { ...sheet, main: html`${intro(title, lead)}${emptyArchive(voice)}` };
  const entries = countries
    .map(({ place, boards: [board] }) => {
      const { venue, first, periods } = board!;
      return { currency: place.currency, slug: place.slug, name: place.name[lang], venue, first, periods };
    })
    .sort((a, b) => a.name.localeCompare(b.name, f.locale));
  const initial = countries
    .map(({ boards }) => boards[0]!.latest.spot)
    .filter(({ rows }) => !isSilent(rows[0]!.time, site.latest))
    .sort((a, b) => (b.premium ?? -1) - (a.premium ?? -1))
    .slice(0, 4)
    .map(({ rows }) => rows[0]!.currency);
  const opening = countries.some(({ boards }) => boards[0]!.official) ? "premium" : "change";
  const options = entries.map(({ currency, name }) => [currency, `${name} (${currency})`] as const);
  const measures = MEASURES.map((measure) => [measure, t.compare.measures[measure].name] as const);
  const ranges = COMPARE_RANGES.map((range) => [range, t.ranges[range]] as const);
  const controls = html`<form class="controls" autocomplete="off">${choice("measure", t.compare.measure, measures, opening)}
    ${choice("range", t.controls.range, ranges)}${legChoice(voice)}
    ${menu("add", t.compare.add, [["", t.compare.choose], ...options])}</form><ul class="chips"></ul>`;
  const { title: heading, note } = t.compare.measures[opening];
  const main = html`${intro(title, lead)}${withoutScripts(voice)}
    ${figure(voice, site, { id: "compare", title: heading, subtitle: note, controls, panels: panel("rate"), note: p.compare.note })}`;
  return { ...sheet, main, data: { countries: entries, initial, measure: opening } satisfies CompareData };
}
