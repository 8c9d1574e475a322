import { expect, test } from "vitest";
import { slotOf } from "../../../core/time.js";
import { servedApi, worldArchive } from "../../src/data/api/support.js";
import { cli } from "../../support/cli.js";

const archive = await worldArchive({ newest: slotOf(Date.now()) });

test.each([
  [["bolivia", "--amount", "10"], 0, /^You pay 100.4 BOB for 10 USD/],
  [["BOB", "--amount", "$13.000,00"], 6, /^Unfilled: no price for 13,000 USD/],
  [["United", "Kingdom"], 3, /^No rate/],
  [["VES"], 4, /^Stale rate/],
  [["VEF"], 4, /^Stale rate: you paid 501 VES/],
  [["VEF", "--date", "2017-01-20"], 3, /none for VEF/],
  [["dólar", "en", "Bolivia", "hoy"], 0, /^You pay 10.04 BOB/],
  [["Guinea"], 3, /none for GNF/],
  [["JPY"], 5, /^Poor rate/],
  [["peso"], 2, /^error: "peso" fits/],
  [["BOB", "--data", "nowhere"], 1, /^error: There is no archive at nowhere/],
])("rate %j exits %i", async (args, code, words) => {
  const run = await cli(["rate", "--data", archive.root, ...args]);
  expect(run.code).toBe(code);
  expect(run.stdout + run.stderr).toMatch(words);
});

test("it reads a published site, and prints JSON", async () => {
  const { url } = await servedApi(archive);
  const { code, stdout } = await cli(["rate", "Bolivie", "--site", url, "--base", "GBP", "--json"]);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: "ok", currency: "BOB", base: "GBP", rate: 12.5 }]);
});
