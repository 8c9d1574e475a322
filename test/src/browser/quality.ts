import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bigNumber } from "../../../src/components/country/headline.js";
import { address } from "../../../src/shared/addresses.js";
import { LANGS } from "../../../src/shared/text/languages.js";
import { TRANSLATIONS } from "../../../src/shared/text/translations.js";
import { axeFindings, DESKTOP, PHONE, SMALL_PHONE, scrollsSideways, settled } from "../../support/browser.js";

const SECTIONS = ["monitor", "compare", "data", "api", "method", "accuracy", "benchmarks", "status"];
const PAGES = ["", "countries/venezuela", "countries/russia", ...SECTIONS];

/** What a page loaded, without its check for a newer self, which a server answers with no body. */
const loaded = ({ responses, page }) =>
  responses.filter((response) => response.url() !== page.url() || response.request().isNavigationRequest());

/** The labels of a chart that run into each other or off the screen. */
function collisions() {
  return [...document.querySelectorAll(".panel svg")].flatMap((svg) => {
    const labels = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    const touch = (a, b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
    return labels
      .filter(([, a], i) => a.left < 0 || a.right > innerWidth || labels.slice(i + 1).some(([, b]) => touch(a, b)))
      .map(([text]) => text);
  });
}

export default function (site) {
  // French has the longest words, and Arabic the other direction.
  const views = [
    ["a light phone", "fr/", { ...SMALL_PHONE, colorScheme: "light" }],
    ["a dark phone", "ar/", { ...SMALL_PHONE, colorScheme: "dark" }],
    ["a dark desktop", "", { ...DESKTOP, colorScheme: "dark" }],
  ];
  for (const [name, prefix, options] of views) {
    test.each(PAGES)(`/${prefix}%s on ${name} fits, stays still and passes axe`, async (path) => {
      const { page } = await site.open(prefix + path, { ...options, timezoneId: "Asia/Tehran" });
      expect(await scrollsSideways(page)).toBe(false);
      expect(await page.evaluate(collisions)).toEqual([]);
      expect(await page.evaluate(() => window.shifted)).toBeLessThan(0.01);
      expect(await page.getAttribute("[name=viewport]", "content")).not.toMatch(/maximum-scale|user-scalable/);
      expect(await axeFindings(page)).toEqual([]);
    });
  }

  // The markup is the same in every language, so the rest need no second pass of axe.
  const others = LANGS.map((lang) => address(lang, "index")).filter((prefix) => !["fr/", "ar/"].includes(prefix));
  test.each(others)(
    "every page under /%s fits 320 px",
    async (prefix) => {
      const { page } = await site.open(prefix, SMALL_PHONE);
      for (const path of PAGES) {
        await page.goto(site.url + prefix + path);
        await settled(page);
        expect([path, await scrollsSideways(page), await page.evaluate(collisions)]).toEqual([path, false, []]);
      }
    },
    120_000,
  );

  test.each(["fr/", "ar/"])(
    "under /%s, the reader's zone takes no more lines than UTC, at any width",
    async (prefix) => {
      const { page } = await site.open(`${prefix}countries/bolivia`, { timezoneId: "Asia/Tehran" });
      const heights = () =>
        page.$eval("#headline .observed p", (line) =>
          Array.from({ length: 30 }, (_, i) => {
            line.style.width = `${250 + 5 * i}px`;
            return line.offsetHeight;
          }),
        );
      const local = await heights();
      await page.click("footer .clock button");
      expect(await page.textContent("#headline .observed time")).toContain("UTC");
      expect(await heights()).toEqual(local);
    },
  );

  test.each([SMALL_PHONE, DESKTOP])("no headline number breaks across lines at $viewport.width px", async (view) => {
    const { page } = await site.open("countries/bolivia", view);
    const markup = LANGS.flatMap((lang) =>
      [0.00004123, 9.875, 89_500, 125_000, 1_349_500, 248_000_000].map((value) => {
        const shown = TRANSLATIONS[lang].format.price(value);
        return bigNumber("", { name: "ask", value, shown }, "", "price");
      }),
    );
    const lines = await page.$eval(
      "#headline .numbers",
      (list, markup) => {
        list.innerHTML = markup;
        return [...list.querySelectorAll("data")].map((number) => number.getClientRects().length);
      },
      markup.join(""),
    );
    expect(lines).toEqual(markup.map(() => 1));
  });

  test.each(["countries/bolivia", "ar/countries/bolivia", "", ...SECTIONS])(
    "the keyboard reaches every control of /%s",
    async (path) => {
      const { page } = await site.open(path);
      const count = await page.evaluate(() => {
        const controls = "a:not(.map a), button, select, summary, .stage, input:not([type=radio]), :checked:is(input)";
        window.unreached = new Set(
          [...document.querySelectorAll(controls)].filter((element) => element.checkVisibility() && !element.disabled),
        );
        document.addEventListener("focusin", ({ target }) => window.unreached.delete(target));
        return window.unreached.size;
      });
      for (let i = 0; i < count + 6; i++) await page.keyboard.press("Tab");
      expect(await page.evaluate(() => [...window.unreached].map((element) => element.outerHTML))).toEqual([]);
    },
  );

  test("two fingers on a chart zoom the page", async () => {
    const { page } = await site.open("countries/bolivia", PHONE);
    await page.$eval("#history .stage", (stage) => stage.scrollIntoView());
    const session = await page.context().newCDPSession(page);
    const fingers = (gap) => [180 - gap, 180 + gap].map((x, id) => ({ x, y: 120, id }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(20) });
    for (let gap = 30; gap <= 130; gap += 10)
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(gap) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await page.waitForFunction(() => visualViewport.scale > 1.2);
    expect(new URL(page.url()).search).toBe("");
  });

  test.each(["fr/countries/turkey", "ar/countries/venezuela", "countries/russia"])(
    "%s gives its rate in 30 kB, and all of itself in 300",
    async (path) => {
      const responses = loaded(await site.open(path, { uncached: true }));
      const sizes = await Promise.all(
        responses.map(async (response) => [response.request().resourceType(), gzipSync(await response.body()).length]),
      );
      const total = (kinds) => sizes.reduce((sum, [kind, size]) => sum + (kinds.test(kind) ? size : 0), 0);
      expect(total(/document|stylesheet/)).toBeLessThan(30_000);
      // Nothing but the page itself stands between the reader and the rate.
      expect(total(/stylesheet/)).toBe(0);
      expect(total(/./)).toBeLessThan(300_000);
    },
  );

  test("a country page opens with no data that grows with the archive", async () => {
    const responses = loaded(await site.open("countries/bolivia"));
    const fetched = responses.filter((response) => response.request().resourceType() === "fetch");
    expect(fetched.map((response) => response.url())).toEqual([`${site.url}series/BOB/binance-spot-recent.json`]);
  });
}
