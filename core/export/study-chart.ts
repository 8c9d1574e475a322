import type { Study, StudyPoint } from "../answers/study.js";

const [OWN, CONTROLS] = ["#1d5fbf", "#6b6b6b"];

/** A study as a standalone SVG: each slot against the median before, for the currency and for its controls. */
export async function studyChart({ currency, venue, at, controls, path, simulated }: Study): Promise<string> {
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const x = ({ time }: StudyPoint): Date => new Date(time);
  const heading = (text: string, line: number, fill: string) =>
    Plot.text([text], { frameAnchor: "top-left", dx: -50, dy: -72 + 20 * line, fill, fontSize: line ? 13 : 16 });
  const title = `${simulated ? "Simulated, not real rates. " : ""}${currency} per US dollar around ${at}`;
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 800,
    height: 450,
    marginTop: 84,
    marginLeft: 64,
    marginBottom: 48,
    ariaLabel: title,
    x: { type: "utc", label: "UTC" },
    y: { tickFormat: "+~%", grid: true, label: null, nice: true },
    marks: [
      heading(title, 0, "currentColor"),
      heading(`The rate on ${venue}, against its median before the event`, 1, OWN),
      controls.length > 0 ? heading(`The same for the median of the controls (${controls.length})`, 2, CONTROLS) : null,
      Plot.ruleY([0]),
      Plot.ruleX([new Date(at)], { strokeDasharray: "4 3" }),
      // A slot with no rate breaks the line, and a lone slot shows as its dot.
      Plot.line(path, { x, y: "controls", stroke: CONTROLS }),
      Plot.line(path, { x, y: "change", stroke: OWN, strokeWidth: 2 }),
      Plot.dot(path, { x, y: "change", fill: OWN, r: 1.5 }),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("style", "background: white; color: #1b1b1b; font-size: 13px");
  return `${svg.outerHTML}\n`;
}
