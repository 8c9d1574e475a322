import { significant } from "../../../../core/methods/numbers.js";
import { formatNumber, formatText } from "../../../../core/tables/csv.js";
import { formatTime } from "../../../../core/time.js";
import type { BrowserContext } from "./dom.js";
import type { CsvRow, View } from "./view.js";

export function save({ site }: BrowserContext, name: string, extension: string, blob: Blob): void {
  const link = document.createElement("a");
  link.download = `parallel-fx-${name}${site.simulated ? "-simulated" : ""}.${extension}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function cell(column: string, value: CsvRow[string]): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return formatText(value);
  return column === "time" ? formatTime(value) : formatNumber(significant(value));
}

export function saveCsv(
  context: BrowserContext,
  { name, columns, rows }: Pick<View, "name" | "columns" | "rows">,
): void {
  const header = context.site.simulated ? [...columns, "notice"] : columns;
  const lines = rows.map((row) =>
    header.map((column) => cell(column, column === "notice" ? "simulated" : row[column])),
  );
  const text = `${[header, ...lines].join("\n")}\n`;
  // Without the byte-order mark, Excel garbles a name such as Côte d’Ivoire.
  const mark = /[^\n -~]/.test(text) ? "\ufeff" : "";
  save(context, name, "csv", new Blob([mark + text], { type: "text/csv;charset=utf-8" }));
}
