import { memory } from "./memory.js";

const KEPT = 6;

/** The names of the country pages that the reader opened last, newest first. */
export function recentPages(): string[] {
  return memory.get("recent")?.split(" ") ?? [];
}

export function rememberPage(name: string): void {
  memory.set("recent", [...new Set([name, ...recentPages()])].slice(0, KEPT).join(" "));
}
