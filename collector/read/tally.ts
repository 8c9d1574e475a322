import { someOf } from "./faults.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** What became of a file's rows and columns. */
export class RowTally {
  read = 0;
  /** By reason, in words that follow "3 rows". */
  readonly leftOut = new Map<string, number>();
  readonly unusedColumns = new Set<string>();

  leaveOut(reason: string, count: number = 1): void {
    if (count > 0) this.leftOut.set(reason, (this.leftOut.get(reason) ?? 0) + count);
  }

  add(other: RowTally): void {
    this.read += other.read;
    for (const [reason, count] of other.leftOut) this.leaveOut(reason, count);
    for (const name of other.unusedColumns) this.unusedColumns.add(name);
  }

  get used(): number {
    return [...this.leftOut.values()].reduce((rest, count) => rest - count, this.read);
  }

  reasons(): string {
    return [...this.leftOut].map(([reason, count]) => `${counted(count, "row")} ${reason}`).join("; ");
  }

  rowsSentence(): string {
    const counts = `${counted(this.read, "row")} read, ${this.used} used, ${this.read - this.used} left out`;
    return this.leftOut.size > 0 ? `${counts}: skipped ${this.reasons()}.` : `${counts}.`;
  }

  columnsSentence(): string | null {
    return this.unusedColumns.size > 0 ? `Columns not used: ${someOf(this.unusedColumns, 30)}.` : null;
  }
}
