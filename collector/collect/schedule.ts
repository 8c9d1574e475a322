import { setTimeout as sleep } from "node:timers/promises";
import { type Clock, MINUTE, SECOND, SLOT, slotOf } from "../../core/time.js";
import type { LogEntry } from "./context.js";

export interface Timing {
  clock: Clock;
  signal: AbortSignal;
  /** Waits for some milliseconds, or less if the signal fires. */
  wait?: (milliseconds: number) => Promise<void>;
}

/** A pass that starts with less of its slot left than this would get next to nothing. */
const TOO_LATE = 25 * SECOND;

/** A pass that starts this early in its slot and still runs out of time would do no better in the next. */
const EARLY = 10 * MINUTE;

/** Waits are short, and the clock is read after each, because a timer stands still while the machine is suspended. */
const LONGEST_WAIT = 5 * SECOND;

/** Now, or the start of the next slot if this one has almost ended. */
export function nextStart(now: number): number {
  const end = slotOf(now) + SLOT;
  return end - now < TOO_LATE ? end : now;
}

/** A clock that runs on from `at`, with at least a minute of its slot left. */
export function clockFrom(at: number): Clock {
  const offset = Math.min(at, slotOf(at) + SLOT - MINUTE) - Date.now();
  return () => Date.now() + offset;
}

export async function waitUntil(time: number, { clock, signal, wait }: Timing): Promise<void> {
  const pause = wait ?? ((milliseconds) => sleep(milliseconds, undefined, { signal }).catch(() => {}));
  while (!signal.aborted && clock() < time) await pause(Math.min(time - clock(), LONGEST_WAIT));
}

/**
 * Runs `pass`, which returns its log. If it started late and ran out of time, it runs again at the start of the next
 * slot. Only waiting for that slot would occupy the runner just as long, and collect less.
 */
export async function endOnWholePass(pass: () => Promise<readonly LogEntry[]>, timing: Timing): Promise<void> {
  const { clock, signal } = timing;
  await waitUntil(nextStart(clock()), timing);
  const start = clock();
  const cutShort = (await pass()).some(({ currency, cause }) => currency !== null && cause?.startsWith("deadline"));
  if (!cutShort || start - slotOf(start) < EARLY) return;
  await waitUntil(slotOf(start) + SLOT, timing);
  if (!signal.aborted) await pass();
}

/**
 * Runs `pass` at once and then on each half hour by the clock, until `until` or the signal. A slot that went by while
 * the machine slept stays a gap, and a pass that throws costs only its slot.
 */
export async function runSchedule(
  pass: () => Promise<unknown>,
  { until, onError, ...timing }: Timing & { until: number; onError: (error: unknown) => void },
): Promise<void> {
  const { clock, signal } = timing;
  for (let due = nextStart(clock()); ; ) {
    await waitUntil(Math.min(due, until), timing);
    if (signal.aborted || clock() >= until) return;
    due = slotOf(clock()) + SLOT;
    await pass().catch(onError);
  }
}
