import { type Finding, SIGNAL_RULES } from "./signal-rules.js";

const DAY = 24 * 60 * 60 * 1000;

/** An episode's first finding, with the time and size of its largest change. */
export type Episode<First> = First & { peak_time: number; peak_change: number; ended: number | null };

/**
 * Joins findings, oldest first, into episodes: one lasts until 24 hours pass with no finding of its currency, kind and
 * direction, on any board. `newest` is the newest slot, which decides whether they have passed.
 */
export function episodesOf<Found extends Finding & { currency: string }>(
  findings: Iterable<Found>,
  newest: number,
): Episode<Found>[] {
  const episodes: Episode<Found>[] = [];
  const running = new Map<string, { episode: Episode<Found>; last: number }>();
  for (const found of findings) {
    const { time, currency, kind, detail, change } = found;
    // A board that loses its ads is one event, whichever side goes first.
    const track = `${currency} ${kind} ${kind === "depth" ? "" : detail}`;
    const before = running.get(track);
    const goesOn = before !== undefined && time - before.last < DAY;
    const episode = goesOn ? before.episode : { ...found, peak_time: time, peak_change: change, ended: null };
    if (!goesOn) episodes.push(episode);
    running.set(track, { episode, last: time });
    const limit = episode.time + SIGNAL_RULES.longestDays * DAY;
    if (time >= limit) continue;
    if (Math.abs(change) > Math.abs(episode.peak_change))
      Object.assign(episode, { peak_time: time, peak_change: change });
    const end = Math.min(time + DAY, limit);
    episode.ended = end <= newest ? end : null;
  }
  return episodes;
}
