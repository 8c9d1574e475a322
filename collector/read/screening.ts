import { UserError } from "../../core/errors.js";
import { groupBy } from "../../core/group-by.js";
import { printable, shown, someOf } from "./faults.js";
import type { FileCells, HeaderMatch, Screen } from "./layout.js";
import { leafName, plainName } from "./names.js";
import type { NamePairs } from "./options.js";

/** How many different cells of a column are remembered. */
const MAX_KNOWN = 1000;

/** Columns whose cells may look like a pair, an asset or a venue, and say nothing of the row's market. */
export const ASIDE =
  /fee|comm?iss?i|pay|paid|pago|method|m[eé]todo|bank|name|nick|user|seller|vendedor|merchant|advertiser|remark|note|comment/i;

/** One screen on one column. */
interface Match {
  position: number;
  screen: Screen;
  isByCell?: boolean;
}

interface Check extends Match {
  step: "leavesOut" | "kindOf";
  column: string;
  /** By cell: why its rows are left out, or null. */
  verdicts: Map<string | number, string | null>;
}

function whereScreen(column: string, values: readonly string[]): Screen {
  const comparable = (text: string): string | number =>
    /^-?\d{1,15}(\.\d*)?$/.test(text) ? Number(text) : text.toLowerCase();
  const wanted = new Set(values.map(comparable));
  const reason = `whose ${printable(column)} is not ${values.map(shown).join(" or ")}`;
  return { names: [column], leavesOut: (text) => (wanted.has(comparable(text)) ? undefined : reason) };
}

/** Applies `--where` and a layout's screens to the rows of one file. */
export class Screening {
  private readonly wheres: Screen[];
  private readonly unmet: Set<Screen>;
  /** By column, the first cell of each kind. */
  private readonly kinds = new Map<string, { screen: Screen; cells: Map<string, string> }>();
  private checks: Check[] = [];
  private names: readonly string[] = [];

  constructor(
    private readonly screens: readonly Screen[] = [],
    where: NamePairs = [],
  ) {
    const byColumn = [...groupBy(where, ([column]) => plainName(column)).values()];
    this.wheres = byColumn.map((pairs) =>
      whereScreen(
        pairs[0]![0],
        pairs.map(([, value]) => value),
      ),
    );
    this.unmet = new Set(this.wheres);
  }

  /** Finds the screened columns under a header: by name and, given the first row, by their cells. */
  bind({ names, positions }: HeaderMatch, firstRow: FileCells = []): number[] {
    const named = (screens: readonly Screen[], form: (name: string) => string): Match[] => {
      const forms = names.map(form);
      return screens.flatMap((screen) => {
        const wanted = screen.names.map(plainName);
        return forms.flatMap((name, position) => (wanted.includes(name) ? [{ position, screen }] : []));
      });
    };
    const wheres = named(this.wheres, plainName);
    for (const { screen } of wheres) this.unmet.delete(screen);
    const taken = new Set([...positions.values(), ...wheres.map(({ position }) => position)]);
    const screens = this.screens.filter(({ unless }) => !unless || !positions.has(unless));
    const byName = named(screens, leafName).filter(({ position }) => !taken.has(position));
    const byCell = firstRow.flatMap((cell, position): Match[] => {
      if (taken.has(position) || ASIDE.test(names[position] ?? "")) return [];
      const isNew = (screen: Screen): boolean => !byName.some((m) => m.screen === screen && m.position === position);
      const found = screens.filter((screen) => screen.knows?.(String(cell).trim()) && isNew(screen));
      return found.map((screen) => ({ position, screen, isByCell: true }));
    });
    const matches = [...wheres, ...byName, ...byCell];
    // A row that any column leaves out must not count as a kind in another.
    this.checks = (["leavesOut", "kindOf"] as const).flatMap((step) =>
      matches.flatMap((match) =>
        match.screen[step] ? [{ ...match, step, column: names[match.position] ?? "", verdicts: new Map() }] : [],
      ),
    );
    this.names = names;
    return matches.map(({ position }) => position);
  }

  /** Why a row is left out, or null to keep it. Undefined for a line that is not data, such as a comment. */
  judge(cells: FileCells, isNotData: (cells: FileCells) => boolean): string | null | undefined {
    if (this.unmet.size > 0) return "without the column of --where";
    for (const check of this.checks) {
      const cell = cells[check.position]!;
      let verdict = check.verdicts.get(cell);
      if (verdict !== null && isNotData(cells)) return undefined;
      if (verdict === undefined) {
        verdict = this.verdictOn(check, String(cell).trim());
        if (check.verdicts.size < MAX_KNOWN) check.verdicts.set(cell, verdict);
      }
      if (verdict !== null) return verdict;
    }
    return null;
  }

  /** Rows of a second kind are left out, and the file is refused at its end, so that the error can name every kind. */
  private verdictOn({ screen, column, step, isByCell }: Check, text: string): string | null {
    if (isByCell && !screen.knows!(text)) return null;
    if (step === "leavesOut") return screen.leavesOut!(text) ?? null;
    const kind = text && screen.kindOf?.(text);
    if (!kind) return null;
    const key = `${this.screens.indexOf(screen)} ${column}`;
    if (!this.kinds.has(key)) this.kinds.set(key, { screen, cells: new Map() });
    const { cells } = this.kinds.get(key)!;
    if (!cells.has(kind) && cells.size < MAX_KNOWN) cells.set(kind, text);
    return cells.keys().next().value === kind ? null : "of another kind";
  }

  /** Refuses a file that lacks a column of `--where`, or that mixes kinds. */
  finish(path: string): void {
    for (const { names } of this.names.length > 0 ? this.unmet : []) {
      throw new UserError(`${path}: --where: no column ${shown(names[0]!)} among ${someOf(this.names, 20)}.`);
    }
    for (const [key, { screen, cells }] of this.kinds) {
      if (cells.size < 2) continue;
      const column = key.slice(key.indexOf(" ") + 1);
      const where = `--where ${shown(`${column}=${cells.values().next().value}`)}`;
      throw new UserError(
        `${path}: the column ${shown(column)} holds ${someOf(cells.values(), 10)}, which must not be mixed. ` +
          `Pick one with ${screen.flag ? `${screen.flag} or ` : ""}${where}, or repeat --where to take several as one.`,
      );
    }
  }
}
