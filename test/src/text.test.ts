import { describe, expect, test } from "vitest";
import { clampSpan, readSpan } from "../../src/components/common/browser/zoom.js";
import { LocaleFormat } from "../../src/shared/text/format.js";
import { html, json } from "../../src/shared/text/html.js";
import { TRANSLATIONS } from "../../src/shared/text/translations.js";

describe("html", () => {
  test("text stays text, in an element and in an attribute", () => {
    const hostile = `"><script>&`;
    expect(String(html`<a title="${hostile}">${[hostile, html`<b>`, null, false, 0]}</a>`)).toBe(
      `<a title="&quot;&gt;&lt;script&gt;&amp;">&quot;&gt;&lt;script&gt;&amp;<b>0</a>`,
    );
  });

  test("JSON cannot close its script element", () => {
    expect(String(json("</script>"))).not.toContain("<");
    expect(JSON.parse(String(json("</script>")))).toBe("</script>");
  });
});

describe("formats", () => {
  test.each([
    ["en", 0.998, "0.99800"],
    ["en", 0.00004, "0.00004"],
    ["en", 1_500_000, "1,500,000"],
    ["en", 1_500_001, "1,500,001"],
    ["es", 9.535, "9,5350"],
    ["es", 1_500_000, "1.500.000"],
    ["fr", 1234.5, "1\u202f234,50"],
    ["fr", null, "–"],
  ])("%s writes the price %s as %s", (lang, value, text) => {
    expect(new LocaleFormat(lang).price(value)).toBe(text);
  });

  test("a change has its sign, and a rounded zero has none", () => {
    expect([0.0123, -0.0123, -0.00001].map((value) => new LocaleFormat("en").change(value))).toEqual([
      "+1.2%",
      "−1.2%",
      "0.0%",
    ]);
  });

  test("times are in UTC and say so, whatever the machine's zone", () => {
    expect(new LocaleFormat("en").instant(Date.parse("2026-01-20T01:00:00Z"))).toBe("20 Jan 2026, 01:00\u00a0UTC");
  });
});

describe("the reader's clock", () => {
  test("moves times and names the offset of that moment, but leaves a fixing its UTC date", () => {
    const format = Object.assign(new LocaleFormat("en"), { zone: "Europe/London" });
    const [winter, summer] = ["2026-01-20T23:30:00Z", "2026-07-20T23:30:00Z"].map(Date.parse);
    expect(format.instant(winter)).toBe("20 Jan 2026, 23:30\u00a0UTC");
    expect(format.instant(summer)).toBe("21 Jul 2026, 00:30\u00a0GMT+1");
    expect(format.date(summer)).toBe("20 Jul 2026");
  });
});

test("in Arabic, a sign, a unit and a message's values keep their order", () => {
  const { format, message } = TRANSLATIONS.ar;
  const marked = (text) => text.replaceAll("\u2068", "[").replaceAll("\u2069", "]");
  expect([format.change(-0.012), format.dollars(500), format.price(9.5)].map(marked)).toEqual([
    "[−1.2%]",
    "[500\u00a0USD]",
    "9.5000",
  ]);
  expect(marked(message("site.source", { licence: "CC BY 4.0" }))).toContain("([CC BY 4.0])");
});

describe("a zoom in the URL", () => {
  const hours = (...values) => values.map((value) => value * 3_600_000);

  test("is widened to whole slots and two hours, inside the series", () => {
    expect(clampSpan(hours(3.2, 7.1), ...hours(0, 24))).toEqual(hours(3, 7.5));
    expect(clampSpan(hours(23.9, 90), ...hours(0, 24))).toEqual(hours(22, 24));
    expect(clampSpan(hours(-5, 5), ...hours(0, 0))).toEqual(hours(0, 0));
  });

  test("is ignored where it is outside, backwards or no time", () => {
    expect(clampSpan(hours(30, 40), ...hours(0, 24))).toBeNull();
    expect(clampSpan(hours(9, 3), ...hours(0, 24))).toBeNull();
    expect(readSpan("2026-02-30", "2026-03-05")).toBeNull();
  });
});
