import { expect, test } from "vitest";
import { endOnWholePass, runSchedule } from "../../../collector/collect/schedule.js";
import { formatTime, HOUR, MINUTE, SLOT, slotOf } from "../../../core/time.js";
import { NOON } from "../../support/upstream.js";

/** Runs a schedule on a pretend clock. `during` acts in each pass, and `asleep` may stretch a wait. */
async function startsOf({ from, until, during = () => {}, asleep = () => 0 }) {
  const controller = new AbortController();
  const world = { now: from, controller, starts: [], errors: [] };
  const pass = async () => {
    world.starts.push(formatTime(world.now).slice(11, 19));
    world.now += 12 * MINUTE;
    during(world);
  };
  await runSchedule(pass, {
    until,
    clock: () => world.now,
    signal: controller.signal,
    onError: (error) => world.errors.push(error.message),
    wait: async (milliseconds) => {
      world.now += milliseconds + asleep(world.now);
    },
  });
  return world;
}

test("it collects at once and then on each half hour, without drift", async () => {
  const { starts } = await startsOf({ from: NOON + 7 * MINUTE, until: NOON + 2 * HOUR });
  expect(starts).toEqual(["12:07:00", "12:30:00", "13:00:00", "13:30:00"]);
});

test("a slot that is all but over is left for the next", async () => {
  expect((await startsOf({ from: NOON - 5000, until: NOON + MINUTE })).starts).toEqual(["12:00:00"]);
});

test("a failed pass costs only its slot", async () => {
  const during = () => {
    throw new Error("disk full");
  };
  expect(await startsOf({ from: NOON, until: NOON + HOUR, during })).toMatchObject({
    starts: { length: 2 },
    errors: ["disk full", "disk full"],
  });
});

test("after a suspension it collects the slot it wakes in, and not those it missed", async () => {
  const asleep = (now) => (now === NOON + 20 * MINUTE ? 5 * HOUR - 5 * MINUTE : 0);
  const { starts } = await startsOf({ from: NOON, until: NOON + 6 * HOUR, asleep });
  expect(starts).toEqual(["12:00:00", "17:15:05", "17:30:00"]);
});

test.each([
  ["in time makes one pass", 17, 12, false, ["12:17"]],
  ["that is late takes what fits, and then a whole pass", 22, 12, false, ["12:22", "12:30"]],
  ["in the last seconds waits for the next slot", 29.8, 12, false, ["12:30"]],
  ["that a whole slot is too short for does not try again", 3, 40, false, ["12:03"]],
  ["makes two passes at most", 15, 40, false, ["12:15", "12:30"]],
  ["that is stopped makes no second pass", 22, 12, true, ["12:22"]],
])("a tick %s", async (_, minute, needs, stopped, expected) => {
  const [controller, starts] = [new AbortController(), []];
  let now = NOON + minute * MINUTE;
  const pass = async () => {
    starts.push(formatTime(now).slice(11, 16));
    const [end, deadline] = [now + needs * MINUTE, slotOf(now) + SLOT - 10_000];
    now = Math.min(end, deadline);
    if (stopped) controller.abort();
    return [{ currency: "BOB", cause: end > deadline ? "deadline: the pass ended first" : null }];
  };
  await endOnWholePass(pass, { clock: () => now, signal: controller.signal, wait: async (time) => (now += time) });
  expect(starts).toEqual(expected);
});

test("a signal stops it", async () => {
  const { starts } = await startsOf({
    from: NOON,
    until: Number.POSITIVE_INFINITY,
    during: ({ controller }) => controller.abort(),
  });
  expect(starts).toHaveLength(1);
});
