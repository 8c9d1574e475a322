import { LEGS } from "../../../shared/chart-data/legs.js";
import type { Key } from "../../../shared/charts/frame.js";
import { type Content, type Html, html } from "../../../shared/text/html.js";
import type { Locale } from "../../../shared/text/locale.js";
import type { PageContext } from "../layout/view.js";

export type Options = readonly (readonly [value: string | number, label: string])[];

/** The first option is chosen unless another is named. */
export function choice(name: string, label: string, options: Options, chosen: string = String(options[0]?.[0])): Html {
  const inputs = options.map(
    ([value, words]) =>
      html`<label><input type="radio" name="${name}" value="${value}"${String(value) === chosen && " checked"}><span>${words}</span></label>`,
  );
  return html`<fieldset class="choice"><legend>${label}</legend><div>${inputs}</div></fieldset>`;
}

export function menu(name: string, label: string, options: Options, chosen?: string | number): Html {
  const items = options.map(
    ([value, words]) => html`<option value="${value}"${value === chosen && " selected"}>${words}</option>`,
  );
  return html`<label class="field"><span>${label}</span><select name="${name}">${items}</select></label>`;
}

export function checkbox(name: string, label: string): Html {
  return html`<label class="checkbox"><input type="checkbox" name="${name}">${label}</label>`;
}

export function legChoice({ message }: Locale): Html {
  return choice(
    "leg",
    message("controls.leg"),
    LEGS.map((leg) => [leg, message(`controls.legs.${leg}`)]),
  );
}

export function legend(keys: readonly Key[]): Html {
  return html`${keys.map(({ label, colour, shape }) => html`<li>${swatch(colour, shape)}${label}</li>`)}`;
}

export function swatch(colour: Key["colour"], shape?: Key["shape"]): Html {
  return html`<i class="swatch ${shape}" style="color:var(--${colour})"></i>`;
}

/** A box of fixed height that a script draws into, so that nothing moves when it does. */
export function panel(name: string, heading?: string): Html {
  return html`${heading && html`<h3>${heading}</h3>`}<div class="panel panel-${name}"></div>`;
}

export interface FigureParts {
  id: string;
  title: string;
  subtitle: string;
  controls?: Content;
  keys?: readonly Key[];
  panels: Content;
  note?: Content;
  provenance?: string;
  /** A credit for other publishers' data. It replaces the provenance and our licence. */
  source?: string;
}

/** A chart, with its title above and its source and actions below. */
export function figure({ message, site }: PageContext, parts: FigureParts): Html {
  const { id, title, subtitle, controls, keys, panels, note, provenance, source } = parts;
  const actions = (["csv", "picture", "cite", "embed"] as const).map(
    (action) => html`<button type="button" data-action="${action}">${message(`actions.${action}`)}</button>`,
  );
  return html`<section class="figure scripted" id="${id}">
    <h2>${title}</h2><p class="subtitle">${subtitle}</p>${controls}
    ${keys && html`<ul class="legend">${legend(keys)}</ul>`}
    <div class="stage" role="group" tabindex="0" aria-label="${title}. ${message("chart.keyboard")}" aria-busy="true">${panels}
    <div class="cursor" hidden></div><div class="tip" role="status"></div><p class="failure" role="alert"></p></div>
    ${note && html`<p class="note">${note}</p>`}
    <p class="note source"><span>${source ?? provenance}</span> ${!source && message("site.source", { licence: site.licence.name })}</p><div class="actions">${actions}</div></section>`;
}
