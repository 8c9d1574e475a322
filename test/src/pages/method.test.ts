import { expect, test } from "vitest";
import { LANGS } from "../../../src/shared/text/languages.js";
import { writtenSite } from "./written-site.js";

const site = await writtenSite();

test("the method's example can be checked on paper", () => {
  expect(site.text("method", "#example")).toMatch(/\(10\.08 \+ 10\.12\) ÷ 2 = 10\.1.*10\.1 ÷ 0\.9995 = 10\.10505253/);
  for (const lang of LANGS.slice(1)) expect(site.text(`${lang}/method`, "#credits")).toMatch(/Dovi.*Adachi.*CoinAPI/);
});

test("the grades and the margins are core's, and the page says where they come from", () => {
  expect(site.text("method", "#sure")).toMatch(/Firm\..*2%.*3 ads.*10\.02.*Loose\..*about 10\.0.*Poor\..*10%.*9 to 11/);
  expect(site.text("method", "#premium")).toMatch(/over 3% for a firm.*over 5% for any other.*only seven currencies/);
  expect(site.text("method", "#moves")).toContain("over 3 hours older");
});
