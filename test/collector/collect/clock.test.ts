import { expect, test } from "vitest";
import { Archive } from "../../../core/archive/archive.js";
import { DAY } from "../../../core/time.js";
import { tempDir } from "../../support/cli.js";
import { around, boards, pass, searches, standIn } from "../../support/upstream.js";

const market = boards({ BOB: around(9.5), USD: around(1) });

/** A stand-in whose replies have the headers that `headersOf` gives for their host. */
const dated = (headersOf) =>
  standIn((request) => ({
    status: 404,
    ...(market(request) && { status: 200, ...market(request) }),
    headers: headersOf(request.url.host),
  }));

const dateIn = (days) => new Date(Date.now() + days * DAY).toUTCString();

test.each([-365, 1 / 24])(
  "a pass stores nothing, and says why, where the upstreams' time is %d days off",
  async (days) => {
    const archive = new Archive(tempDir());
    const server = await dated(() => ({ date: dateIn(days) }));
    await expect(pass(archive, server)).rejects.toThrow(
      /This machine's clock says .* Date header .* Nothing was stored/,
    );
    expect(archive.folders()).toEqual([]);
  },
);

test.each([
  ["one host's wrong clock", (host) => (host.includes("binance") ? { date: dateIn(-365) } : {})],
  ["replies from a cache", () => ({ date: dateIn(-1), age: "86400" })],
  ["a date that cannot be read", () => ({ date: "soon" })],
])("%s costs no slot", async (_, headersOf) => {
  const { appended } = await pass(new Archive(tempDir()), await dated(headersOf));
  expect(appended.quotes.added).toBe(4);
});

test("a pass with a made-up clock in the future finds what it stored there", async () => {
  const [archive, server] = [new Archive(tempDir()), await standIn(market)];
  const options = { at: Date.parse("2200-01-01T12:00:00Z") };
  await pass(archive, server, options);
  const asked = searches(server).length;
  expect([(await pass(archive, server, options)).alreadyWhole, searches(server).length]).toEqual([true, asked]);
});
