import { setTimeout as sleep } from "node:timers/promises";
import { Archive } from "../../core/archive/archive.js";
import { seal } from "../../core/archive/seal.js";
import { verify } from "../../core/archive/verify.js";
import { messageOf } from "../../core/errors.js";
import { addDays, type Clock, dayOf, formatTime, SECOND, slotOf } from "../../core/time.js";
import { ForeignChange, Repository } from "./repository.js";

export interface TickOptions {
  data: string;
  clock: Clock;
  collect: (archive: Archive) => Promise<unknown>;
  /** The first wait before a rejected push is tried again, in milliseconds. It doubles, to 32 times that. */
  backoff?: number;
  /** How long to keep retrying the push, in milliseconds. It is tried LEAST_TRIES times in any case. */
  patience?: number;
  /** Stops the retries, so that the files are set aside before the process is killed. */
  signal?: AbortSignal;
}

export interface TickResult {
  pushed: boolean;
  /** The push holds a new observation, so the site is out of date. A log or a sealed day does not count. */
  changed: boolean;
  /** Files were set aside for the next run, or taken in from an earlier one. */
  unsentChanged: boolean;
  /** What went wrong on the way. None of it stopped the snapshot from being kept. */
  problems: string[];
}

const LEAST_TRIES = 6;

/** Starts the subject of a commit that holds no new observation. */
const LOG_ONLY = "Log the pass of ";

function restoredNotice(files: readonly string[]): string {
  const more = files.length > 10 ? ` and ${files.length - 10} more` : "";
  return `Restored from git, since only sealing may remove or change a file: ${files.slice(0, 10).join(", ")}${more}.`;
}

/** One unattended run: catch up with the remote, collect, seal, verify, commit and push. */
export async function tick(options: TickOptions): Promise<TickResult> {
  const { data, clock, collect, backoff = SECOND, patience = 0, signal } = options;
  const repository = new Repository(data);
  const slot = formatTime(slotOf(clock()));
  const inherited = repository.hasSetAside();
  const problems = new Set<string>();
  const report = (problem: unknown): unknown => problems.add(messageOf(problem));
  const result = (pushed: readonly string[]): TickResult => ({
    pushed: pushed.length > 0,
    changed: pushed.some((subject) => !subject.startsWith(LOG_ONLY)),
    unsentChanged: inherited || repository.hasSetAside(),
    problems: [...problems],
  });

  const settle = async (): Promise<void> => {
    const message = (repository.hasNewObservations() ? "Collect " : LOG_ONLY) + slot;
    const days = [addDays(dayOf(clock()), -1)];
    const restored = await repository.restoreAndSeal(() =>
      seal(new Archive(data), clock()).then((sealed) => days.push(...sealed.map(({ day }) => day)), report),
    );
    if (restored.length > 0) report(restoredNotice(restored));
    const { faults } = verify(new Archive(data), clock(), days.sort()[0]);
    for (const { path, reason } of faults) report(`${path}: ${reason}`);
    repository.commit(message);
  };

  try {
    repository.clearStaleLocks();
    // A run that was killed may have left rows uncommitted.
    if (repository.isDirty()) await settle();
    repository.catchUp();
  } catch {
    // No failure of git or of the remote may cost the slot. The push below reports one that lasts.
  }
  // Take in an earlier run's unpushed rows first, so that the pass does not request them again.
  await repository.takeIn(report).catch(report);
  await collect(new Archive(data)).catch(report);

  const deadline = performance.now() + patience;
  let sent = { commit: "", subjects: [] as string[] };
  for (let tries = 1; ; tries++) {
    try {
      repository.clearStaleLocks();
      if (tries === 1 || repository.isDirty()) await settle();
      if (tries > 1) {
        repository.catchUp();
        await repository.takeIn(report);
        if (repository.isDirty()) await settle();
      }
      const [commit, subjects] = [repository.head(), repository.unpushed()];
      // A push may arrive though its reply is lost.
      if (subjects.length === 0) return result(commit === sent.commit ? sent.subjects : []);
      sent = { commit, subjects };
      repository.push();
      return result(subjects);
    } catch (error) {
      const spent = tries >= LEAST_TRIES && performance.now() >= deadline;
      if (spent || signal?.aborted || error instanceof ForeignChange) {
        report(`The snapshot is kept here, unpushed, for the next run: ${messageOf(error)}`);
        try {
          repository.setAside();
        } catch {
          // Git itself is broken, as just reported. The files stay in the work tree.
        }
        return result([]);
      }
      const pause = backoff * Math.min(32, 2 ** (tries - 1)) * (0.5 + Math.random());
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
  }
}
