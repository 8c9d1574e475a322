import type { ChartFrame, Drawing, Key } from "../../../shared/charts/frame.js";
import type { ChartProbe } from "./pointer.js";

export type CsvRow = Record<string, string | number | boolean | null | undefined>;

/** What a figure shows. */
export interface View {
  /** Names the files that are downloaded from the figure. */
  name: string;
  title?: string;
  subtitle?: string;
  /** The board, dollar leg and time of the data, for the source line under the chart. */
  provenance?: string;
  keys: readonly Key[];
  /** One drawing for each of the figure's panels. */
  draw: (frames: ChartFrame[]) => Drawing[];
  probe: ChartProbe;
  columns: readonly string[];
  rows: readonly CsvRow[];
  /** The path of a picture that the site keeps up to date. */
  image?: string;
  /** Called when the view is shown. A view that a later request overtook is never shown. */
  onShow?: () => void;
}
