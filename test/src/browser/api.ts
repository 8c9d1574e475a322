import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { choose, queryOf } from "./controls.js";

export default function (site) {
  test("the API page shows the site's own reply, for the chosen currency", async () => {
    const { page } = await site.open("pt/api");
    await choose(page, "c", "EGP");
    await page.locator("#rates .reply pre", { hasText: '"EGP"' }).waitFor();
    const { rates } = await (await fetch(`${site.url}api/v1/rates.json`)).json();
    expect(JSON.parse(await page.innerText("#rates .reply pre")).rates).toEqual({ EGP: rates.EGP });
    expect(await page.innerText("#rates .code pre")).toBe(`curl ${site.url}api/v1/rates.json`);
    expect(await page.locator("#code pre").first().innerText()).toContain('rates["EGP"]');
    expect(queryOf(page)).toEqual({ c: "EGP" });
  });

  test("every example follows the chosen currency, and none is empty for the euro", async () => {
    const { page } = await site.open("api?c=EUR");
    for (const summary of await page.locator("details:not([open]) > summary").elementHandles()) await summary.click();
    for (const id of ["rates", "day", "base"])
      await page.locator(`#${id} .reply pre`, { hasText: '"EUR": {' }).waitFor();
    expect(await page.innerText("#base .code pre")).toBe(`curl ${site.url}api/v1/base/GBP.json`);
    await page.locator('#own a[href$="api/v1/EUR/daily.csv"]').waitFor();
    expect(await page.innerText("main")).not.toMatch(/(?<!\()BOB/);
  });

  test("a reply with nothing to show says why", async () => {
    const { page } = await site.open("api");
    await page.route("**/base/EUR.json", (route) => route.fulfill({ json: { base: "EUR", rates: {}, details: {} } }));
    await page.route("**/days/*.json", (route) => route.fulfill({ json: { base: "USD", rates: {}, details: {} } }));
    for (const id of ["base", "day"]) await page.click(`#${id} summary`);
    await page.locator("#base .reply pre", { hasText: "no sound rate for EUR" }).waitFor();
    await page.locator("#day .reply pre", { hasText: "nothing for BOB" }).waitFor();
  });

  test("the package and its commands come from the site's own repository, and never from npm", async () => {
    const { page } = await site.open("api");
    expect(await page.locator("#code pre").last().innerText()).toBe("npm install github:someone/rates");
    expect(await page.getAttribute("footer a[href*=someone]", "href")).toBe("https://github.com/someone/rates");
    const pages = readdirSync(site.dir).filter((name) => name.endsWith(".html"));
    const holding = (pattern) => pages.filter((name) => pattern.test(readFileSync(join(site.dir, name), "utf8")));
    expect(holding(/npx (?!--no-install )|npm i(nstall)? (?!github:)/)).toEqual([]);
    expect(holding(/git clone .*github\.com\/someone\/rates/)).toContain("accuracy.html");
  });
}
