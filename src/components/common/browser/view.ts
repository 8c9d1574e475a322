import type { ChartFrame, Drawing, Key } from "../../../shared/charts/frame.js";
import type { ChartProbe } from "./pointer.js";

export type CsvRow = Record<string, string | number | boolean | null | undefined>;

/** What a figure shows. */
export interface View {
  /** The start of its downloads' names. */
  name: string;
  title?: string;
  subtitle?: string;
  /** Which board, leg and time it is of, for the line that names the source. */
  provenance?: string;
  keys: readonly Key[];
  /** One drawing for each of the figure's panels. */
  draw: (frames: ChartFrame[]) => Drawing[];
  probe: ChartProbe;
  columns: readonly string[];
  rows: readonly CsvRow[];
  /** The path of a picture that the site keeps up to date. */
  image?: string;
  /** Called as it appears, which a view that a later one overtook never does. */
  onShow?: () => void;
}
