import type { LogEntry } from "../collector/collect/context.js";
import { timeLeft } from "../collector/collect/context.js";
import { endOnWholePass } from "../collector/collect/schedule.js";
import { type Chain, ensureLink, LINK_WORKFLOW, type Run, runLink, TIMER } from "../collector/operate/chain.js";
import { GitHubError } from "../collector/operate/github.js";
import { noise } from "../collector/replay/noise.js";
import { pause } from "../collector/sources/timers.js";
import { groupBy } from "../core/group-by.js";
import { DAY, formatTime, MINUTE, SECOND, SLOT, slotOf } from "../core/time.js";
import { SimulatedTime } from "../test/support/simulated-time.js";

// A model of GitHub Actions, around the real logic of the chain and of a late tick. These rates are assumptions.

const CRON_RUNS_A_DAY = 6;
/** The shares of dispatches that are refused with a 500, and that are accepted and start nothing. */
const [REFUSED, DROPPED] = [0.025, 0.025];
/** The share of jobs that wait 1 to 10 minutes for a runner. The others wait 5 to 30 seconds. */
const SLOW = 0.1;
/** A job's checkout and Node; a tick's push and `status`; a whole site job. */
const [SET_UP, WIND_UP, SITE_JOB] = [30 * SECOND, 20 * SECOND, 3 * MINUTE];

export interface ScheduleModel {
  chain: boolean;
  /** Whether the maintainer has set the wait timer. */
  timer?: boolean;
  days: number;
  /** The milliseconds of a whole pass. */
  pass: number;
  /** The numbers of the slots whose link dies with its runner. */
  breaks?: readonly number[];
  seed?: number;
}

export interface ScheduleFigures {
  /** Whole slots and runner minutes, a day. Each job is rounded up to a minute. */
  whole: number;
  minutes: number;
  /** The ticks whose last pass was cut short. */
  shortEndings: number;
  /** The most links that ran for one slot. */
  mostLinks: number;
  /** After the breaks: the slots that are not whole, among the six that follow the slot of the next cron run. */
  lostBeyondCron: number;
}

export async function simulateSchedule(model: ScheduleModel): Promise<ScheduleFigures> {
  const { days, breaks = [], seed = 0 } = model;
  const end = days * DAY;
  const time = new SimulatedTime(0);
  const wait = (milliseconds: number): Promise<void> => pause(time, milliseconds);
  let draws = 0;
  const draw = (): number => noise(31 + 2 * seed, draws++);
  const jobs: Promise<unknown>[] = [];
  const runs: (Run & { workflow: string })[] = [];
  /** By slot: the milliseconds of its pass that are done. */
  const done = new Map<number, number>();
  const newestLink = new Map<number, object>();
  const linksRun: number[] = [];
  let [minutes, shortEndings] = [0, 0];

  const job = async (work: () => Promise<unknown>): Promise<void> => {
    await wait(draw() < SLOW ? (1 + 9 * draw()) * MINUTE : (5 + 25 * draw()) * SECOND);
    const start = time.now();
    await wait(SET_UP).then(work);
    if (start < end) minutes += Math.ceil((time.now() - start) / MINUTE);
  };

  const tick = async (): Promise<void> => {
    let [short, changed] = [false, false];
    const pass = async (): Promise<LogEntry[]> => {
      const slot = slotOf(time.now());
      const needed = model.pass - (done.get(slot) ?? 0);
      const spent = Math.min(needed, timeLeft({ slot, clock: time.now }));
      done.set(slot, model.pass - needed + spent);
      [short, changed] = [spent < needed, changed || spent > 0];
      await wait(spent + WIND_UP);
      return short ? [{ currency: "BOB", cause: "deadline" } as LogEntry] : [];
    };
    await endOnWholePass(pass, { clock: time.now, signal: new AbortController().signal, wait });
    shortEndings += Number(short);
    if (changed) jobs.push(job(() => wait(SITE_JOB - SET_UP)));
  };
  // The concurrency group of the collect job. GitHub keeps only the newest that waits, which would cost less.
  let queue = Promise.resolve();
  const collect = (): Promise<void> => {
    queue = queue.then(() => job(tick));
    return queue;
  };

  const link = async ({ slot, timer }: Record<string, string>): Promise<void> => {
    const time = Date.parse(slot!);
    if (time >= end) return;
    // The concurrency group of a slot's link: where two are started at once, the second cancels the first.
    const mine = {};
    newestLink.set(time, mine);
    if (timer === "true" && model.timer !== false) await wait(TIMER);
    await job(async () => {
      if (newestLink.get(time) !== mine || breaks.includes(time / SLOT)) return;
      await runLink(chain, time);
      linksRun.push(time);
    });
  };

  const dispatch = async (workflow: string, inputs: Record<string, string>): Promise<void> => {
    await wait(SECOND);
    const fate = draw();
    if (fate < REFUSED) throw new GitHubError(500, "Server Error");
    if (fate < REFUSED + DROPPED) return;
    const about = { id: runs.length, display_title: `Link ${inputs.slot}`, created_at: formatTime(time.now()) };
    const run = { ...about, workflow, status: "queued", conclusion: null };
    runs.push(run);
    const work = workflow === LINK_WORKFLOW ? link(inputs) : collect();
    jobs.push(work.then(() => Object.assign(run, { status: "completed", conclusion: "success" })));
  };
  const list = async (workflow: string): Promise<Run[]> => runs.filter((run) => run.workflow === workflow).slice(-20);
  const chain: Chain = { workflows: { runs: list, dispatch }, clock: time.now, wait, warn() {} };

  // The first run is the maintainer's own.
  const random = Array.from({ length: days * CRON_RUNS_A_DAY }, (_, i) => noise(32 + 2 * seed, i));
  const crons = [
    0,
    ...random.map((share, i) => Math.floor(i / CRON_RUNS_A_DAY) * DAY + Math.floor(share * 1440) * MINUTE),
  ];
  for (const at of crons)
    jobs.push(wait(at).then(() => Promise.all([collect(), model.chain && job(() => ensureLink(chain))])));
  for (const each of jobs) await each;

  const isWhole = (slot: number): boolean => done.get(slot) === model.pass;
  const lost = breaks.flatMap((index) => {
    const restart = slotOf(Math.min(...crons.filter((at) => at >= index * SLOT)));
    return [1, 2, 3, 4, 5, 6].map((n) => restart + n * SLOT).filter((slot) => slot < end && !isWhole(slot));
  });
  return {
    whole: [...done.keys()].filter((slot) => slot < end && isWhole(slot)).length / days,
    minutes: minutes / days,
    shortEndings,
    mostLinks: Math.max(0, ...[...groupBy(linksRun, (slot) => slot).values()].map((links) => links.length)),
    lostBeyondCron: lost.length,
  };
}
