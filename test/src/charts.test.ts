import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { complete, pointOfSize } from "../../core/answers/points.js";
import { DAY, HOUR, SLOT } from "../../core/time.js";
import { worldShapes } from "../../src/components/overview/shapes.js";
import { PRINT } from "../../src/shared/charts/frame.js";
import { HistoryChart } from "../../src/shared/charts/history.js";
import { hourName, shifted, spreadByHour } from "../../src/shared/charts/rhythm.js";
import { sparkline } from "../../src/shared/charts/sparkline.js";
import { TRANSLATIONS } from "../../src/shared/text/translations.js";

/** A Monday. */
const START = Date.parse("2026-01-19T00:00:00Z");
const { document } = parseHTML("<html><body></body></html>");
const frame = { ...TRANSLATIONS.en, width: 600, height: 300, fontSize: 12, colours: PRINT, document };

/** A price gives a tight quote around it, null a slot that never ran, and an object those fields. */
function series(entries, step = SLOT, official = null) {
  return entries.flatMap((entry, i) => {
    const fields = typeof entry === "number" ? { bid: entry * 0.99, ask: entry * 1.01 } : entry;
    const row = { time: START + i * step, official, flags: null, bid_ads: 8, ask_ads: 8, ...fields };
    return fields ? pointOfSize(complete(row)) : [];
  });
}

function drawn(points, { step = SLOT, implied = [], panel = "rate", official = true } = {}) {
  const history = { points, implied, step, span: [points[0].time, points.at(-1).time] };
  const [svg] = new HistoryChart(history, { log: false, official }).draw([[panel, frame]]);
  return { svg, domain: svg.scale("y").domain, count: (selector) => svg.querySelectorAll(selector).length };
}

describe("the history chart", () => {
  test("draws a missing slot and an empty book as gaps, and a lone slot as a dot", () => {
    const { count } = drawn(series([9, 9, null, 9, 9, { bid: null, ask: null }, 9]));
    expect([count(".rate path"), count(".rate circle")]).toEqual([2, 1]);
  });

  test.each([
    ["a wide quote", { bid: 970, ask: 971971971, flags: "thin wide" }, 1],
    ["a lone spike on both sides", { bid: 971971970, ask: 971971971, flags: "thin jump" }, 1],
    ["a lone junk side", { bid: null, ask: 971971971, flags: "thin one_sided" }, 0],
  ])("%s flattens no panel", (_, junk, marks) => {
    const points = series([970, 971, junk, 969, 970], SLOT, 960);
    expect(drawn(points).domain[1]).toBeLessThan(1000);
    expect(drawn(points).count(".junk path")).toBe(marks);
    for (const panel of ["spread", "premium"]) expect(drawn(points, { panel }).domain[1]).toBeLessThan(0.05);
  });

  test("a book with only one side is drawn as dots, without its junk", () => {
    const points = series([9, 9.1, 971971971, 9.2].map((ask) => ({ bid: null, ask })));
    const { count, domain } = drawn(points);
    expect([count(".one-sided circle"), domain[1] < 10]).toEqual([3, true]);
    expect(drawn(points, { panel: "spread" }).svg.textContent).toContain("Only one side is quoted");
  });

  test("a junk implied rate, or an official one in other units, stays off the scale", () => {
    const points = series([9, 9, 9]).map((point) => ({ ...point, official: 7000 }));
    expect(drawn(points, { implied: [[START, 9e6]] }).domain[1]).toBeLessThan(10);
  });

  test("draws the range as a band, and a poor stretch as a wash with no line", () => {
    const poor = { bid: 8.405, ask: 10.65 };
    const { svg, count, domain } = drawn(series([10.6, 10.6, poor, poor, 10.6, 10.6]));
    expect([count(".band path"), count(".poor rect"), count(".rate path"), domain[0] < 8.405]).toEqual([1, 1, 2, true]);
    expect(Number(svg.querySelector(".poor rect").getAttribute("x"))).toBeCloseTo(
      svg.scale("x").apply(START + 1.5 * SLOT),
    );
  });

  test("fits the parallel rate, with a far official rate as a note unless it is asked for", () => {
    const far = series([9.4, 9.6, 9.5], SLOT, 6.96);
    const fitted = drawn(far, { official: null });
    expect([fitted.domain[0] > 9, fitted.count(".official path")]).toEqual([true, 0]);
    expect(fitted.svg.querySelector(".edge-note").textContent).toBe("↓ Official rate: 6.96");
    const asked = drawn(far, { official: true });
    expect([asked.domain[0] < 6.96, asked.count(".official path"), asked.count(".edge-note")]).toEqual([true, 1, 0]);
    expect(drawn(series([9.4, 9.6, 9.5], SLOT, 9.2), { official: null }).count(".official path")).toBe(1);
    expect(drawn(series([9.4, 9.6], SLOT, 14), { official: null }).svg.textContent).toContain("↑ Official rate: 14");
  });

  test("draws a premium only where it is clear, and no suspect official rate", () => {
    const unclear = drawn(series([103, 103, 103], SLOT, 100), { panel: "premium" });
    expect(unclear.count(".premium path")).toBe(0);
    expect(unclear.svg.textContent).toContain("No clear gap from the official rate");
    expect(drawn(series([110, 110, 103, 110, 110], SLOT, 100), { panel: "premium" }).count(".premium path")).toBe(2);
    const blend = { bid: 3.74, ask: 3.78, official: 4.4, flags: "official_suspect" };
    expect(drawn(series([3.76, blend, 3.76], SLOT, 3.75)).domain[1]).toBeLessThan(4);
  });

  test("a devaluation is drawn, and labelled", () => {
    const { svg, domain, count } = drawn(series([10, 10, 10, { bid: 14, ask: 14.1, flags: "jump" }, 14, 14]));
    expect(domain[1]).toBeGreaterThan(14);
    expect([count(".rate path"), count(".jump circle")]).toEqual([1, 1]);
    expect(svg.textContent).toContain("Sudden move");
  });

  test("a thousandfold fall is a break, with no line across it", () => {
    const { svg, count } = drawn(series([9000, 9000, 9000, { bid: 9, ask: 9.1, flags: "rebased" }, 9]));
    expect([count(".rate path"), count(".break line"), count(".junk path")]).toEqual([2, 1, 0]);
    expect(svg.textContent).toContain("Break in the series");
  });

  test("a day rebased after its fixing breaks before the next day", () => {
    const days = series([9000, 9090, { bid: 9000, ask: 9000, flags: "rebased" }, 9, 9], DAY);
    const { svg } = drawn(days, { step: DAY });
    expect(Number(svg.querySelector(".break line").getAttribute("x1"))).toBeCloseTo(
      svg.scale("x").apply(START + 3 * DAY),
    );
  });

  test("a log scale labels each of its lines", () => {
    const { svg } = drawn(series([25_000, 25_000, { bid: 1.9e6, ask: 1.91e6, flags: "rebased" }, 1.9e6]));
    const labels = [...svg.querySelectorAll('[data-mark="y-axis tick label"] text')].map((text) => text.textContent);
    expect(labels).toEqual(["20,000", "50,000", "100,000", "200,000", "500,000", "1,000,000", "2,000,000"]);
  });

  test.each([0.00004, 0.998, 1_500_000])("the axis around %s has distinct labels", (price) => {
    const { svg } = drawn(series([price, price * 1.001]));
    const labels = [...svg.querySelectorAll('[data-mark="y-axis tick label"] text')].map((text) => text.textContent);
    expect(new Set(labels).size).toBe(labels.length);
    expect(Number(labels[1].replaceAll(",", "")) / price).toBeCloseTo(1, 1);
  });
});

test("the spread by hour is in UTC, and leaves wide quotes out", () => {
  const quote = (ask) => ({ bid: 200 - ask, ask });
  expect(spreadByHour(series([quote(101), quote(102), quote(190), quote(100.5)]))).toEqual([
    { weekday: 1, hour: 0, mean_spread: 0.03, slots: 2 },
    { weekday: 1, hour: 1, mean_spread: 0.01, slots: 1 },
  ]);
  expect(spreadByHour([{ ...series([9])[0], time: START - HOUR }])[0]).toMatchObject({ weekday: 7, hour: 23 });
});

test("an hour of the week moves to the reader's clock, across the week's end and by half hours", () => {
  expect(shifted({ weekday: 1, hour: 1 }, -4 * HOUR)).toEqual({ weekday: 7, hour: 21 });
  expect(shifted({ weekday: 7, hour: 23 }, 5.5 * HOUR)).toEqual({ weekday: 1, hour: 4 });
  expect([hourName(frame, 4, 5.5 * HOUR), hourName(frame, 20, -3.5 * HOUR)]).toEqual(["04:30", "20:30"]);
});

test("a sparkline has gaps too", () => {
  const spark = [0, 1, 3, 4].map((day) => [day, day]);
  expect(String(sparkline(spark, 1, [0, 4])).match(/M/g)).toHaveLength(2);
});

test("a state too small to hit on the map has a dot", () => {
  const shapes = worldShapes();
  for (const code of ["BH", "HK", "MO", "SC", "KM", "CV", "KY", "LB", "MT"])
    expect(shapes.get(code).dot).toHaveLength(2);
  for (const code of ["BO", "NA"]) expect(shapes.get(code)).toEqual({ path: expect.stringMatching(/^M/), dot: null });
});
