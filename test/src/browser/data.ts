import { expect, test } from "vitest";
import { FLAGS, UNCLEAR_PREMIUM } from "../../../core/methods/flags.js";

export default function (site) {
  test("the data page's examples use the address that the site is served at", async () => {
    const { page } = await site.open("es/data");
    expect(await page.innerText("#api pre")).toBe(`curl ${site.url}api/v1/BOB/latest.json`);
  });

  test("every flag is explained under its name in the files, on the pages and in the descriptors", async () => {
    const names = [...FLAGS, UNCLEAR_PREMIUM];
    for (const path of ["ar/data", "method"]) {
      const { page } = await site.open(path);
      expect(await page.locator("#flags li code").allTextContents()).toEqual(names);
    }
    const read = async (name) => (await fetch(`${site.url}api/v1/${name}.json`)).json();
    for (const { description } of [await read("datapackage"), (await read("openapi")).info]) {
      for (const name of names) expect(description).toContain(`| \`${name}\` | `);
      expect(description).toContain("Kuwait (CBKKW)");
    }
  });

  test("the banks that restrict reuse are named by their country", async () => {
    const { page } = await site.open("es/data");
    expect(await page.innerText("#licences")).toMatch(/personal: .*Kuwait, Líbano, .*Trinidad y Tobago/);
  });
}
