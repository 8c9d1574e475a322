import type { Command } from "commander";
import { PLACEBOS, type Study, type StudyFigure, type StudyWindow } from "../../core/answers/study.js";
import { writeToFile } from "../../core/export/output.js";
import { type StudyOptions, study } from "../../core/export/study.js";
import { studyChart } from "../../core/export/study-chart.js";
import { DOLLAR_LEGS } from "../../core/methods/dollar-leg.js";
import { HOUR } from "../../core/time.js";
import { currencyCode, dataOption, duration, examples, instant, listOf, oneOf, venueName } from "./options.js";

interface Options extends Pick<StudyOptions, "controls" | "venue" | "dollarLeg"> {
  data: string;
  at: number;
  window?: number;
  json?: boolean;
  chart?: string;
}

const MOST_GAPS = 5;

const percent = (value: number): string => `${(value * 100).toFixed(2)}%`;
const signed = (value: number): string =>
  value.toLocaleString("en", { style: "percent", minimumFractionDigits: 1, signDisplay: "exceptZero" });
const plain = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 7 });

function tableOf({ before, after }: Study): string[] {
  type Line = [string, (window: StudyWindow) => StudyFigure | undefined, (value: number) => string];
  const sizes = Object.keys({ ...before.spread, ...after.spread }).map(Number);
  const lines: Line[] = [
    ["mid", ({ mid }) => mid, plain],
    ["premium", ({ premium }) => premium, signed],
    ...sizes.map((size): Line => [`spread at $${plain(size)}`, ({ spread }) => spread[size], percent]),
    ...(["bid", "ask"] as const).flatMap((side): Line[] => [
      [`${side}s: all ads`, ({ depth }) => depth[side].ads, plain],
      [`${side}s: top ads`, ({ depth }) => depth[side].top_ads, plain],
      [`${side}s: their USDT`, ({ depth }) => depth[side].top_stock, (stock) => plain(Math.round(stock))],
    ]),
  ];
  const rows = lines.map(([name, pick, format]) => [
    name,
    ...[pick(before), pick(after)].map((figure) =>
      figure?.slots ? `${format(figure.median!)} (${figure.slots})` : "none",
    ),
  ]);
  return [["median (slots)", "before", "after"], ...rows].map((cells) =>
    cells
      .map((cell) => cell.padEnd(20))
      .join("")
      .trimEnd(),
  );
}

function caveatsOf(name: string, { gaps, premium }: StudyWindow): string[] {
  const named = gaps.slice(0, MOST_GAPS).map(({ from, to }) => (from === to ? from : `${from} to ${to}`));
  const more = gaps.length > MOST_GAPS ? `, and ${gaps.length - MOST_GAPS} more that --json lists` : "";
  return [
    ...(gaps.length > 0 ? [`Gaps ${name}, with no rate or a poor one: ${named.join(", ")}${more}.`] : []),
    ...(premium.clear_slots < premium.slots
      ? [`The premium ${name} is clear in ${premium.clear_slots} of its ${premium.slots} slots.`]
      : []),
  ];
}

function inWords(result: Study): string {
  const { currency, venue, at, window_hours, controls, placebo } = result;
  const share = placebo.too_few
    ? `too few to tell, as that takes ${PLACEBOS.least}`
    : `${Math.round(placebo.share! * 100)}%`;
  return [
    `${result.simulated ? "[Simulated, not real rates] " : ""}${currency} on ${venue}, ${window_hours} hours before and after ${at}`,
    "",
    ...tableOf(result),
    "",
    `Change of the median mid: ${signed(result.change)}.`,
    controls.length === 0
      ? "No currency could serve as a control, so there is no abnormal change."
      : `Abnormal change: ${signed(result.abnormal_change!)}. The controls' median change is ${signed(result.control_change!)} (${controls.map((control) => control.currency).join(", ")}).`,
    `Earlier placebo windows that moved as far: ${placebo.as_far} of ${placebo.windows} (${share}).`,
    ...caveatsOf("before", result.before),
    ...caveatsOf("after", result.after),
  ].join("\n");
}

async function run(code: string, { data, at, window, json, chart, ...options }: Options): Promise<void> {
  const result = study(data, code, {
    ...options,
    at: new Date(at),
    windowHours: window === undefined ? undefined : window / HOUR,
  });
  if (chart) await writeToFile(chart, [await studyChart(result)]);
  console.log(json ? JSON.stringify(result) : inWords(result));
}

export default function (command: Command): void {
  examples(
    command,
    "BOB --at 2025-12-18T02:00Z",
    "BOB --at 2025-12-18T02:00Z --window 6h --controls ARS,EUR --chart bob.svg",
  )
    .argument("<code>", "the currency", currencyCode)
    .requiredOption("--at <time>", "the event; its slot is the first of the window after", instant)
    .option("--window <span>", "the length of each window, from 30m to 30d (default: 24h)", duration)
    .option("--controls <codes>", "default: the firm currencies with no signal in either window", listOf(currencyCode))
    .option("--venue <name>", "the currency's board (default: the leading one)", venueName)
    .option("--dollar-leg <leg>", `the price of USDT in dollars: ${DOLLAR_LEGS.join(", ")}`, oneOf(DOLLAR_LEGS), "spot")
    .option("--json", "print the study as JSON")
    .option("--chart <file>", "also draw it, as SVG")
    .addOption(dataOption())
    .action(run);
}
