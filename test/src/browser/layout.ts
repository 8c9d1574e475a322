import { expect, test } from "vitest";
import { axeFindings, SMALL_PHONE, scrollsSideways, settled } from "../../support/browser.js";
import { serveSite } from "../../support/site.js";

export default function (site) {
  test("a phone's header has its sections on one line, and the rest in a menu", async () => {
    const { page } = await site.open("fr/status", SMALL_PHONE);
    const tops = await page.$$eval(".sections > *", (all) => all.map((each) => each.offsetTop));
    expect(new Set(tops).size).toBe(1);
    await page.tap(".sections summary");
    expect(await page.innerText(".sections [aria-current]")).toBe("État");
    expect([await scrollsSideways(page), await axeFindings(page)]).toEqual([false, []]);
    await page.press(".sections summary", "Escape");
    expect(await page.isVisible(".sections [aria-current]")).toBe(false);
  });

  test("a change of language keeps the view and the section", async () => {
    const { page } = await site.open("countries/bolivia?size=100#ladder");
    const spanish = () => page.$eval(".languages [lang=es]", (link) => link.href);
    expect(await spanish()).toBe(`${site.url}es/countries/bolivia?size=100#ladder`);
    await page.evaluate(
      () => new Promise((done) => Object.assign(window, { onhashchange: done, location: "#rhythm" })),
    );
    expect(await spanish()).toBe(`${site.url}es/countries/bolivia?size=100#rhythm`);
  });

  test("the 404 page offers the page that was meant, and its skip link stays on it", async () => {
    // With no base URL, the 404 page works at a host's root.
    const { url } = await serveSite(site.dir, { base: "/" });
    const { page, problems } = await site.open(`${url}404`);
    for (const [wrong, right] of [
      ["countries/Bolivia", "/countries/bolivia"],
      ["countries/BOLIVIA/?size=100#ladder", "/countries/bolivia?size=100#ladder"],
      ["ES/paises/Turquía.html", "/es/countries/turkey"],
      ["ngn", "/countries/nigeria"],
      ["ar/Data/", "/ar/data"],
      ["countries/south-sudan", undefined],
      ["countries/%E0%A4%A", undefined],
      ["countries/niger", undefined],
    ]) {
      await page.goto(url + wrong);
      await settled(page);
      expect(await page.$$eval("#offer a", (links) => links[0]?.getAttribute("href")), wrong).toBe(right);
    }
    await page.press(".skip", "Enter");
    expect(page.url()).toBe(`${url}countries/niger#observablehq-main`);
    // Framework's own script drops a slash that is the only fault.
    await page.goto(`${url}countries/bolivia/`, { waitUntil: "commit" });
    await page.waitForURL(`${url}countries/bolivia`);
    expect(problems.splice(0).filter((problem) => !problem.includes("status of 404"))).toEqual([]);
  });
}
