import { expect, test } from "vitest";
import { cli, launch, ROOT } from "../../support/cli.js";
import { sitePages } from "../../support/site.js";
import { apiSite } from "./api-site.js";

// The curl and Python examples need more than Node, and run in test/real/api-page.test.ts.

const site = await apiSite();
const [javascript, , client, command] = site.codeIn("#code");

async function printed(code, ...flags) {
  const options = { cwd: ROOT, env: { NO_COLOR: "1", FORCE_COLOR: "0" } };
  const run = await launch(process.execPath, [...flags, "--input-type=module", "--eval", code], options).done;
  return run.stdout + run.stderr;
}

test("the JavaScript example prints the rate, or why there is none", async () => {
  expect(await printed(javascript)).toMatch(/Z 9\.55\n$/);
  expect(await printed(javascript.replaceAll('"BOB"', '"JPY"'))).toMatch(/Z poor\n$/);
});

test("the client's example and the command print it too", async () => {
  // The package's entry point exists only once it is packed.
  const fromSource = client.replace('"parallel-fx/client"', '"./core/client/index.ts"');
  expect(await printed(fromSource, "--import", "tsx")).toBe("ok 9.55 9.6 9.5\n");
  const run = await cli(command.replaceAll('"', "").split(" ").slice(3));
  expect([run.code, run.stdout]).toEqual([0, expect.stringMatching(/9\.6.*9\.5/s)]);
});

test("the formulas read a bare number, and are not called tested", async () => {
  const replies = site.codeIn("#cell").map(async (formula) => (await fetch(/"(http[^"]+)"/.exec(formula)[1])).text());
  expect(await Promise.all(replies)).toEqual(["9.55", "9.55"]);
  expect(site.text("api", "#cell")).toMatch(/not run this: our tests have no Google Sheets.*have no Excel/);
});

test("a simulated site offers no formula", () => {
  const pages = sitePages({ ...site.model, site: { ...site.model.site, simulated: true } });
  expect(pages.text("api", "#cell")).not.toMatch(/IMPORTDATA|WEBSERVICE/);
  expect(pages.text("api", "#cell")).toContain("A simulated site has no such files");
});
