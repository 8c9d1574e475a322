import { SLOT, slotOf } from "../../../core/time.js";
import { WEEK_SLOTS } from "../../shared/model/status.js";
import { type BrowserContext, fill, find } from "../common/browser/dom.js";
import { type Coverage, coverage, type SlotState } from "./coverage.js";

/** Extends the strips to the reader's last whole half hour, since a site whose collector stops is not rebuilt. */
export function startStatus(context: BrowserContext<Coverage>): void {
  const { from, sources } = context.data;
  const built = sources[0]!.states.length;
  const length = (slotOf(Date.now()) - from) / SLOT;
  if (length <= built) return;
  const first = Math.max(0, length - WEEK_SLOTS);
  const upToNow = (states: readonly SlotState[]): SlotState[] =>
    Array.from({ length: length - first }, (_, i) => states[first + i] ?? "unknown");
  const longer = sources.map(({ source, states }) => ({ source, states: upToNow(states) }));
  fill(find("#strips"), coverage(context, { from: from + first * SLOT, sources: longer }));
}
