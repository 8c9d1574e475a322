import { BadValue } from "../faults.js";

/**
 * A choice that holds for a whole file, such as its decimal mark. A flag settles it, or else the first cell that can be
 * read in only one way.
 */
export class Convention<Choice extends string> {
  /** The first ambiguous cell, while the choice is still open. */
  doubt: { line: number; message: string } | null = null;
  private reason: string;

  constructor(
    flag: string,
    private readonly describe: (choice: Choice) => string,
    public choice?: Choice,
  ) {
    this.reason = `${flag} says`;
  }

  /** Settles the choice from a cell that can be read in only one way. Throws if that contradicts an earlier choice. */
  prove(choice: Choice, line: number): void {
    if (this.choice === choice) return;
    if (this.choice) {
      const fault = `has ${this.describe(choice)}, but ${this.reason} ${this.describe(this.choice)}.`;
      throw new BadValue(`${fault} A file must keep to one: correct the cells that differ.`);
    }
    this.choice = choice;
    this.reason = `line ${line} has`;
    this.doubt = null;
  }
}
