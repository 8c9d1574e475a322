import { join } from "node:path";
import { MINUTE } from "../core/time.js";
import type { Figure } from "./harness.js";
import { simulateRuns } from "./week.js";
import { type ScheduleFigures, type ScheduleModel, simulateSchedule } from "./week-schedule.js";
import { simulateUpstreams } from "./week-upstreams.js";

const MONDAY = Date.parse("2026-01-05T00:00:00Z");
const SLOTS = 336;

/** The most that a pass over all currencies may take. */
const PASS = 12 * MINUTE;

/** The worst of ten modelled weeks, for each way to run on GitHub. */
export async function scheduleFigures(): Promise<Figure[]> {
  const weeks = async (model: Omit<ScheduleModel, "days" | "pass">) => {
    const all: ScheduleFigures[] = [];
    for (let seed = 0; seed < 10; seed++) all.push(await simulateSchedule({ ...model, days: 7, pass: PASS, seed }));
    const values = (key: keyof ScheduleFigures): number[] => all.map((week) => week[key]);
    return {
      most: (key: keyof ScheduleFigures) => Math.max(...values(key)),
      missed: 48 - Math.min(...values("whole")),
    };
  };
  const chain = await weeks({ chain: true });
  const broken = await weeks({ chain: true, breaks: [100] });
  const untimed = await weeks({ chain: true, timer: false });
  const cron = await weeks({ chain: false });
  const links = Math.max(...[chain, broken, untimed].map(({ most }) => most("mostLinks")));
  return [
    { name: "chain: slots a day that are not whole", value: chain.missed, unit: "slots", atMost: 2 },
    { name: "chain: runner minutes a day", value: chain.most("minutes"), unit: "minutes", atMost: 1000 },
    { name: "chain with no wait timer: runner minutes a day", value: untimed.most("minutes"), unit: "minutes" },
    { name: "chain: most links for one slot", value: links, unit: "links", atMost: 1 },
    { name: "chain that breaks once a week: slots a day that are not whole", value: broken.missed, unit: "slots" },
    { name: "of those, after the next cron run", value: broken.most("lostBeyondCron"), unit: "slots", atMost: 0 },
    { name: "cron alone: slots a day that are not whole", value: cron.missed, unit: "slots" },
    { name: "cron alone: runner minutes a day", value: cron.most("minutes"), unit: "minutes" },
    { name: "cron alone: runs that end with a short pass", value: cron.most("shortEndings"), unit: "runs", atMost: 0 },
  ];
}

export default async function week(scratch: string): Promise<Figure[]> {
  const { runs, overlaps, reached, gaps, faults, idleReruns, mostDeploys } = await simulateRuns(scratch, MONDAY, SLOTS);
  for (const fault of faults) console.error(fault);
  const { requests, longestWait, sentAfter, daysWithoutOfficial } = await simulateUpstreams(
    join(scratch, "troubled"),
    MONDAY,
    SLOTS,
  );
  return [
    ...(await scheduleFigures()),
    { name: "workflow runs in a simulated week", value: runs, unit: "runs" },
    { name: "pairs of runs that overlapped", value: overlaps, unit: "pairs" },
    { name: "slots reached", value: reached, unit: "slots" },
    { name: "slots left as gaps", value: gaps, unit: "slots" },
    { name: "slots doubled, lost or invented, and other faults", value: faults.length, unit: "faults", atMost: 0 },
    { name: "slots whose later runs stored nothing new", value: idleReruns, unit: "slots" },
    { name: "most deploys in one of them", value: mostDeploys, unit: "deploys", atMost: 1 },
    { name: "requests in a week of late ticks, throttles, blips and outages", value: requests, unit: "requests" },
    {
      name: "longest wait for a headline, where a quarter of a pass fits",
      value: longestWait.whereFits,
      unit: "slots",
      atMost: 2,
    },
    { name: "longest wait for a headline, in all slots with the board up", value: longestWait.anywhere, unit: "slots" },
    {
      name: "most requests in a pass to a host after it refused",
      value: sentAfter.refusal,
      unit: "requests",
      atMost: 5,
    },
    { name: "most requests in a pass to a host after it went down", value: sentAfter.outage, unit: "requests" },
    { name: "currency-days with no official rate", value: daysWithoutOfficial, unit: "days", atMost: 0 },
  ];
}
