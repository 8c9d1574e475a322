import { expect, test } from "vitest";
import { mean } from "../../../core/methods/numbers.js";
import { download, settled } from "../../support/browser.js";
import { daysAgo, only } from "../market.js";
import { choose, rowsOf } from "./controls.js";

export default function (site) {
  test.each([
    ["fr/countries/bolivia", ["history", "ladder", "rhythm"]],
    ["es/compare", ["compare"]],
    ["benchmarks", ["usdt-usd"]],
  ])("each download and picture on %s says that it is simulated, with no float noise", async (path, ids) => {
    const { page } = await site.open(path);
    for (const id of ids) {
      const rows = await rowsOf(page, id);
      expect(new Set(rows.map((row) => row.notice))).toEqual(new Set(["simulated"]));
      const numbers = rows.flatMap(Object.values).map(Number).filter(Number.isFinite);
      expect(numbers.filter((value) => Number(value.toPrecision(12)) !== value)).toEqual([]);
      const { name, bytes } = await download(page, `#${id} [data-action=picture]`);
      expect(name).toMatch(/-simulated\.png$/);
      // The corner of the picture is in the yellow of the notice.
      const corner = await page.evaluate(async (base64) => {
        const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
        const canvas = new OffscreenCanvas(1, 1).getContext("2d");
        canvas.drawImage(picture, 0, 0);
        return [picture.width, ...canvas.getImageData(0, 0, 1, 1).data];
      }, bytes.toString("base64"));
      expect(corner).toEqual([2400, 0xff, 0xe9, 0xa8, 0xff]);
    }
  });

  test("the spread by hour is the mean of that hour's slots", async () => {
    const { page } = await site.open("countries/bolivia?size=100");
    const [hour] = only(await rowsOf(page, "rhythm"), { iso_weekday: "1", hour_utc: "1" });
    const slots = only(site.spot.rates, { currency: "BOB", venue: "binance", size_usd: 100 }).filter(({ time }) =>
      [daysAgo(1), daysAgo(1 - 1 / 48)].includes(time),
    );
    expect([slots.length, hour.slots]).toEqual([2, "2"]);
    expect(Number(hour.mean_spread)).toBeCloseTo(mean(slots.map((row) => row.spread)), 8);
  });

  test("the citation names the view, and can be copied", async () => {
    const { page } = await site.open("countries/bolivia?size=100", {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.click("#history [data-action=cite]");
    await page.click("dialog button.copy");
    await page.getByText("Copied").waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    for (const part of ["(2026)", "[Simulated] Bolivia", "US$100", page.url(), "Accessed"])
      expect(copied).toContain(part);
    await page.keyboard.press("Escape");
    expect(await page.isVisible("dialog")).toBe(false);
  });

  test.each([
    ["fr/countries/bolivia", "history"],
    ["ar/countries/bolivia", "rhythm"],
    ["fr/compare", "compare"],
  ])("an embed of %s#%s fits its snippet's height at any width", async (path, id) => {
    const { page } = await site.open(path);
    await page.click(`#${id} [data-action=embed]`);
    const height = Number(/height="(\d+)"/.exec(await page.textContent("dialog pre"))[1]);
    for (const width of [320, 900]) {
      await page.setViewportSize({ width, height });
      await page.goto(`${site.url}${path}?embed=${id}`);
      await settled(page);
      expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(height);
    }
  });

  test("an embed's link follows its view", async () => {
    const { page } = await site.open("countries/bolivia?embed=history");
    await choose(page, "range", "day");
    expect(await page.getAttribute("#history .actions a", "href")).toBe(
      `${site.url}countries/bolivia?range=day#history`,
    );
  });

  test("the embed code shows that chart alone, and a picture that loads", async () => {
    const { page } = await site.open("countries/bolivia?range=day");
    await page.click("#history [data-action=embed]");
    const code = await page.locator("dialog pre").allTextContents();
    const { page: host } = await site.open("method");
    await host.evaluate(
      (markup) => document.querySelector("main").insertAdjacentHTML("afterbegin", markup),
      code.join(""),
    );
    const frame = host.frameLocator("iframe");
    await frame.locator("#history .rate path").waitFor();
    const visible = await Promise.all(
      [".simulated", "#headline", "#ladder", "footer"].map((part) => frame.locator(part).isVisible()),
    );
    expect(visible).toEqual([true, false, false, false]);
    expect(await frame.locator("#history .embedded-rate").innerText()).toMatch(/you pay .*Observed .*34 minutes ago/s);
    expect(await host.$eval("main img", (image) => image.decode().then(() => image.naturalWidth))).toBe(1200);
  });
}
