import { messageOf, UsageError, UserError } from "../../core/errors.js";
import { type Clock, formatTime, MINUTE, SECOND, SLOT, slotOf } from "../../core/time.js";
import { type GitHub, GitHubError } from "./github.js";
import type { Wait } from "./pages.js";

// The chain starts a tick every half hour without cron. A link is a run of chain.yml that is named after one slot. It
// waits for that slot, starts a tick, and starts the next slot's link. Nothing starts a link that already exists, and
// chain.yml's concurrency group settles a race, so two chains merge at their next link.

export const LINK_WORKFLOW = "chain.yml";
const TICK_WORKFLOW = "collect.yml";

/** The wait timer that the maintainer gives the environment `chain`. It leaves room for a runner to start. */
export const TIMER = 27 * MINUTE;
/** A link started later than this in a slot skips the wait timer, which would end too late, and waits on its runner. */
const LATEST_FOR_TIMER = 10 * MINUTE;

const DISPATCHES = 8;
const POLL = 5 * SECOND;
const POLLS = 6;

/** The fields that we read of a workflow run. */
export interface Run {
  id: number;
  display_title: string;
  created_at: string;
  status: string;
  conclusion: string | null;
}

export interface Workflows {
  /** The newest runs that a dispatch started. */
  runs(workflow: string): Promise<Run[]>;
  dispatch(workflow: string, inputs: Record<string, string>): Promise<unknown>;
}

export interface Chain {
  workflows: Workflows;
  clock: Clock;
  wait: Wait;
  warn: (text: string) => void;
}

export function workflowsOn(github: GitHub, ref: string): Workflows {
  return {
    async runs(workflow) {
      const path = `actions/workflows/${workflow}/runs?event=workflow_dispatch&per_page=20`;
      return (await github.send<{ workflow_runs: Run[] }>("GET", path)).workflow_runs;
    },
    dispatch: (workflow, inputs) => github.send("POST", `actions/workflows/${workflow}/dispatches`, { ref, inputs }),
  };
}

/** Whether no retry would help, as with a missing permission, a disabled workflow or an unknown input. */
function isLasting(error: unknown): boolean {
  return error instanceof GitHubError && [401, 403, 404, 422].includes(error.status) && error.retryAfter === 0;
}

/**
 * Starts a run unless a wanted one is under way or has succeeded, and says whether it did. An accepted dispatch may
 * start nothing, and one whose reply is lost may start a run, so only the list of runs counts.
 */
async function ensureRun(
  { workflows, wait }: Chain,
  workflow: string,
  inputs: Record<string, string>,
  isWanted: (run: Run) => boolean,
): Promise<boolean> {
  let cause = "it accepted each request";
  const note = (error: unknown): never[] => {
    if (isLasting(error)) throw error;
    cause = messageOf(error);
    return [];
  };
  const wanted = async (): Promise<Run[]> => (await workflows.runs(workflow).catch(note)).filter(isWanted);
  const before = await wanted();
  if (before.some(({ status, conclusion }) => status !== "completed" || conclusion === "success")) return false;
  for (let dispatches = 0; dispatches < DISPATCHES; dispatches++) {
    await workflows.dispatch(workflow, inputs).catch(note);
    for (let polls = 0; polls < POLLS; polls++) {
      await wait(POLL);
      if ((await wanted()).some((run) => !before.some(({ id }) => id === run.id))) return true;
    }
  }
  throw new UserError(`GitHub shows no run of ${workflow} after ${DISPATCHES} requests for one: ${cause}`);
}

/** Makes sure that the next slot has its link, and says whether that had to be started. */
export function ensureLink(chain: Chain): Promise<boolean> {
  const now = chain.clock();
  const slot = formatTime(slotOf(now) + SLOT);
  const timer = String(now - slotOf(now) <= LATEST_FOR_TIMER);
  return ensureRun(chain, LINK_WORKFLOW, { slot, timer }, (run) => run.display_title === `Link ${slot}`);
}

/** Waits for `slot`, then starts its tick and the next link. A link that starts late serves the current slot. */
export async function runLink(chain: Chain, slot: number): Promise<void> {
  const { clock, wait, warn } = chain;
  const early = slot - clock();
  if (slot !== slotOf(slot) || early > SLOT + MINUTE) {
    throw new UsageError(`--slot: ${formatTime(slot)} is not the start of the next half hour, or of an earlier one.`);
  }
  if (early > SLOT - LATEST_FOR_TIMER) {
    warn(
      `This link holds a runner for ${Math.round(early / MINUTE)} minutes. In Settings → Environments, give ` +
        `"chain" a wait timer of ${TIMER / MINUTE} minutes, which holds none.`,
    );
  }
  while (clock() < slot) await wait(slot - clock());
  const start = slotOf(clock());
  try {
    await ensureRun(chain, TICK_WORKFLOW, { rebuild: "false" }, (run) => Date.parse(run.created_at) >= start);
  } finally {
    await ensureLink(chain);
  }
}
