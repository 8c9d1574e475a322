import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { renderChart } from "../../../src/data/api/chart.js";
import { LANGS } from "../../../src/shared/text/languages.js";
import { archiveOf } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";
import { market, NOW } from "../market.js";

const BASE = "https://example.org/fx/";

describe.each([
  ["no data", () => archiveOf()],
  ["one slot", () => market(["BOB", "TRY"], 1 / 48)],
  ["days", () => market(["BOB", "XOF", "SDG"], 2)],
])("a site with %s", (name, make) => {
  let site = null;
  beforeAll(async () => {
    site = await siteContents((await make()).root, { now: NOW, baseUrl: BASE });
  });

  test("has every page in every language, with one h1 and no stray value", () => {
    expect(site.pages.size).toBe(LANGS.length * (9 + site.model.countries.length) + 1);
    for (const [path, { lang, html }] of site.pages) {
      expect(lang).toBe(/^(es|fr|pt|ar)\//.exec(path)?.[1] ?? "en");
      expect(html).toContain(`<html lang="${lang}" dir="${lang === "ar" ? "rtl" : "ltr"}">`);
      expect(site.open(path).querySelectorAll("h1")).toHaveLength(1);
      // A file's first rows are quoted as code is, and may hold `false`.
      const visible = html.replace(/<script.*?<\/script>|<pre.*?<\/pre>|<div class="sample".*?<\/table>/gs, "");
      expect(visible.match(/.{0,60}(undefined|NaN|Infinity|\[object|\{\{|>(null|false)<).{0,20}/g), path).toBeNull();
    }
  });

  test("links only to pages and files that exist", () => {
    const missing = [...site.pages.keys()].flatMap((path) =>
      [...site.open(path).querySelectorAll("[href], [src]")]
        .map((element) => new URL(element.getAttribute("href") ?? element.getAttribute("src"), BASE + path))
        .filter(({ origin }) => origin === new URL(BASE).origin)
        .map(({ pathname }) => pathname.replace(/\/$/, "/index").replace(/^\/fx\//, ""))
        .filter((target) => !site.pages.has(target) && !existsSync(join(site.dir, target))),
    );
    expect(missing).toEqual([]);
  });

  test("says that it is simulated exactly where it is", () => {
    const simulated = name !== "no data";
    for (const path of site.pages.keys()) {
      const title = site.text(path, "title");
      expect([/Simul|محاكاة/.test(title), !!site.open(path).querySelector(".simulated")]).toEqual([
        simulated,
        simulated,
      ]);
    }
    for (const country of site.model.countries)
      expect(renderChart(site.model.site, country)).toContain("Simulated data");
  });

  test("answers a wrong address in every language", () => {
    const links = [...site.open("404").querySelectorAll("main a")];
    expect(links.map((link) => link.closest("[lang]").getAttribute("lang"))).toEqual(LANGS);
  });

  test("names each page's other languages", () => {
    const links = [...site.open("es/method").querySelectorAll("head [hreflang]")];
    expect(Object.fromEntries(links.map((link) => [link.getAttribute("hreflang"), link.getAttribute("href")]))).toEqual(
      {
        en: `${BASE}method`,
        es: `${BASE}es/method`,
        fr: `${BASE}fr/method`,
        pt: `${BASE}pt/method`,
        ar: `${BASE}ar/method`,
        "x-default": `${BASE}method`,
      },
    );
  });
});
