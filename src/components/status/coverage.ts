import { BOARD_NAMES } from "../../../core/currencies/venues.js";
import { runsOf } from "../../../core/group-by.js";
import { SLOT } from "../../../core/time.js";
import type { Status } from "../../shared/model/status.js";
import { type Html, html } from "../../shared/text/html.js";
import { type Locale, sourceName } from "../../shared/text/locale.js";
import { timeElement } from "../../shared/text/times.js";
import { datum } from "../common/parts/figures.js";

/** `unknown` is for the half hours since the page was built. */
const STATES = ["whole", "partial", "failed", "void", "missed", "unknown"] as const;
export type SlotState = (typeof STATES)[number];

/** Each source's state in each slot, from the first. */
export interface Coverage {
  from: number;
  sources: readonly { source: string; states: readonly SlotState[] }[];
}

/** Tells an empty board (`void`) from a failed request, and from a slot that never ran (`missed`). */
export function stateOf(counts: Status["sources"][number]["slots"][number]): SlotState {
  if (!counts) return "missed";
  const { ok = 0, empty = 0, partial = 0, failed = 0, skipped = 0 } = counts;
  if (partial + failed + skipped === 0) return ok ? "whole" : "void";
  return ok + empty + partial ? "partial" : "failed";
}

/** One bar for each run of slots in the same state. */
function strip({ format, message }: Locale, from: number, states: readonly SlotState[]): Html {
  const bars = runsOf(states.keys(), (slot, last) => states[slot] === states[last]).map((run) => {
    const [start, end, state] = [run[0]!, run.at(-1)! + 1, states[run[0]!]!];
    const when = `${format.instant(from + start * SLOT)} – ${format.instant(from + end * SLOT)}`;
    return html`<rect class="${state}" x="${start}" width="${end - start}" height="1"><title>${message(`status.states.${state}`)}: ${when}</title></rect>`;
  });
  return html`<svg viewBox="0 0 ${states.length} 1" preserveAspectRatio="none" aria-hidden="true">${bars}</svg>`;
}

/** A strip for each source, with the boards first. Time runs left to right in every language. */
export function coverage(context: Locale, { from, sources }: Coverage): Html {
  const { message, format } = context;
  const count = sources[0]!.states.length;
  const isBoard = ({ source }: { source: string }): number => Number(BOARD_NAMES.some((name) => name === source));
  const rows = sources
    .toSorted((a, b) => isBoard(b) - isBoard(a))
    .map(({ source, states }) => {
      const tally = STATES.map((state) => [state, states.filter((each) => each === state).length] as const)
        .filter(([, times]) => times > 0)
        .map(
          ([state, times]) =>
            html`<span>${message(`status.states.${state}`)} ${datum(state, times, format.exact(times))}</span>`,
        );
      return html`<li data-source="${source}"><b>${sourceName(source)}</b><small>${tally}</small>${strip(context, from, states)}</li>`;
    });
  const label = (time: number): Html => html`<span dir="${format.dir}">${timeElement(format, time)}</span>`;
  const ends = html`<p class="strip-ends" dir="ltr">${label(from)}${label(from + (count - 1) * SLOT)}</p>`;
  return html`<ul class="legend">${STATES.map((state) => html`<li><i class="state ${state}"></i>${message(`status.states.${state}`)}</li>`)}</ul>
    ${ends}<ul class="coverage">${rows}</ul>`;
}
