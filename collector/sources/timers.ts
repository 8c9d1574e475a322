/** The clock and timers that the HTTP client uses. Tests and benchmarks pass in simulated ones. */
export interface Timers {
  /** Milliseconds since some fixed moment. */
  now(): number;
  /** Calls back after some milliseconds, unless the function that it returns is called first. */
  after(milliseconds: number, callback: () => void): () => void;
}

export const REAL_TIMERS: Timers = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
};

/** Waits for some milliseconds, or less if the signal fires. */
export function pause(timers: Timers, milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const end = (): void => {
      cancel();
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const cancel = timers.after(milliseconds, end);
    signal?.addEventListener("abort", end);
  });
}
