import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOUR } from "../../../core/time.js";
import { cli } from "../../support/cli.js";
import { archiveOf, at, sided } from "../../support/rows.js";
import { serveSite, siteModel } from "../../support/site.js";

const time = at("2026-01-20T12:00:00Z");
const archive = await archiveOf({ quotes: [sided(9.99, 10.01, { time: time - HOUR }), sided(10.99, 11.01, { time })] });
const data = ["--data", archive.root];

test("prints the same signals from an archive and from its site", async () => {
  const { dir } = await siteModel(archive.root);
  writeFileSync(join(dir, "index.html"), "");
  const { url } = await serveSite(dir);
  const run = (...flags) => cli(["signals", "--since", "2026-01-20", ...flags]);
  const [own, site] = [await run(...data, "--json"), await run("--site", url, "--json")];
  expect(JSON.parse(site.stdout)).toEqual(JSON.parse(own.stdout));
  expect((await run("--site", url)).stdout).toBe(
    "2026-01-20T12:00:00Z  BOB  move      open   Bolivian Boliviano on binance: the dollar rose 10.0%, from 10.0 to 11.0 BOB.\n",
  );
});

test("says that an old archive's silence is no news", async () => {
  expect(await cli(["signals", ...data])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^No signal since/),
    stderr: "note: The newest slot is 2026-01-20T12:00:00Z, so nothing is known of the time since.\n",
  });
});
