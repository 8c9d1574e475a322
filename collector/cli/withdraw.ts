import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { type Extent, reasonOf, venueWord } from "../../core/archive/corrections.js";
import { CORRECTIONS_FORMAT, checkFormat } from "../../core/archive/format.js";
import { CORRECTABLE_TABLES } from "../../core/archive/stored-tables.js";
import {
  plansAhead,
  planWithdrawal,
  undoCorrection,
  type WithdrawalPlan,
  type WithdrawalRequest,
  withdraw,
} from "../../core/archive/withdraw.js";
import { CURRENCY_CODE } from "../../core/currencies/currencies.js";
import { UsageError, UserError } from "../../core/errors.js";
import { rangeOf } from "../../core/export/range.js";
import { dayOf, formatTime } from "../../core/time.js";
import { counted } from "../read/tally.js";
import { dataOption, examples, listOf, oneOf } from "./options.js";

interface Options extends Omit<WithdrawalRequest, "from" | "to"> {
  data: string;
  from?: string;
  to?: string;
  reason?: string;
  yes?: boolean;
  undo?: string;
}

/** Accepts any three letters, since a wrong currency code may be the very mistake to withdraw. */
function anyCode(text: string): string {
  if (CURRENCY_CODE.test(text.toUpperCase())) return text.toUpperCase();
  throw new InvalidArgumentError(`"${text}" is not a currency code of three letters.`);
}

function anyName(text: string): string {
  if (/^[\p{L}\d]/u.test(text)) return venueWord(text);
  throw new InvalidArgumentError(`"${text}" is not a name. Expected a letter or a digit first.`);
}

function describe({ table, from, to, currencies, venues }: Extent): string {
  const when = table === "quotes" ? formatTime : dayOf;
  const names = (words: string | null): string => words?.replaceAll(" ", ", ") ?? "all";
  return `  from ${when(from)} to ${when(to)}\n  currencies: ${names(currencies)}\n  venues: ${names(venues)}`;
}

function unmatched({ currencies = [], venues = [] }: Options, plans: readonly WithdrawalPlan[]): string[] {
  return [
    ...currencies.filter((code) => plans.every(({ affected }) => !affected.currencies.has(code))),
    ...venues.filter((name) => plans.every(({ affected }) => !affected.venues.has(name))),
  ];
}

async function runWithdrawal(archive: Archive, options: Options): Promise<void> {
  const { table, from, to, reason, yes } = options;
  if (from === undefined || to === undefined || reason === undefined) {
    const missing = Object.entries({ from, to, reason }).flatMap(([name, value]) => (value ? [] : `--${name}`));
    throw new UsageError(`A withdrawal needs ${missing.join(" and ")}. To reverse one, pass --undo ID.`);
  }
  reasonOf(reason);
  const request = { ...options, ...rangeOf(from, to) };
  const now = Date.now();
  const plans = [planWithdrawal(archive, request, now), ...plansAhead(archive, request, now)].filter(
    ({ affected }) => affected.rows > 0,
  );
  if (plans.length === 0) {
    console.log(`No published row of ${table} matches, so there is nothing to withdraw.`);
    const others = options.venues && planWithdrawal(archive, { ...request, venues: undefined }, now).affected;
    if (others?.rows) console.log(`--venues can name: ${[...others.venues].sort().join(", ")}.`);
    return;
  }

  const movesUp = checkFormat(archive.root) < CORRECTIONS_FORMAT;
  const ids: string[] = [];
  for (const plan of plans) {
    const { affected, following } = plan;
    if (yes) ids.push((await withdraw(archive, plan, reason, now)).id);
    console.log(`${yes ? "Withdrew" : "This would withdraw"} ${counted(affected.rows, "row")} of ${table}:`);
    console.log(describe(affected.extent(table)));
    if (following.rows > 0) {
      console.log(
        `These set the amounts of ${counted(following.rows, "row")} after them, up to ${formatTime(following.to)}. Those stay, ` +
          "as true observations at their amount_local; a later --to takes them too.",
      );
    }
  }
  const idle = unmatched(options, plans);
  if (idle.length > 0) console.log(`No row matches ${idle.join(", ")}.`);
  if (movesUp) {
    const moves = yes ? "now has" : "would move to";
    console.log(
      `The archive ${moves} format ${CORRECTIONS_FORMAT}, which older releases of parallel-fx refuse to open.`,
    );
  }
  if (!yes) console.log("Nothing was changed. Add --yes to withdraw them.");
  for (const id of ids) {
    console.log(
      `Recorded as ${id}. Commit ${archive.root} and rebuild the site to publish it; "withdraw --undo ${id}" reverses it.`,
    );
  }
}

async function runUndo(archive: Archive, id: string, reason?: string): Promise<void> {
  const undo = await undoCorrection(archive, id, Date.now(), reason);
  console.log(`Undid ${id}, which had changed ${counted(undo.rows, "row")} of ${undo.table}:\n${describe(undo)}`);
  const others = archive.standing(undo.table).filter(({ from, to }) => from <= undo.to && undo.from <= to);
  for (const { id, action, reason } of others) console.log(`Still in force in that span: ${id} (${action}): ${reason}`);
  console.log(`Recorded as ${undo.id}. Commit ${archive.root} and rebuild the site to publish it.`);
}

export default function setUp(command: Command): void {
  examples(
    command,
    '--from 2026-01-20 --to 2026-01-20 --currencies BOB --reason "The board served test ads" --yes',
    '--table series --venues blue --from 2026-01-20 --to 2026-01-22 --reason "Published in the wrong unit"',
    "--undo c1a2b3c4",
  )
    .addOption(dataOption())
    .option("--table <name>", CORRECTABLE_TABLES.join(", "), oneOf(CORRECTABLE_TABLES), "quotes")
    .option("--from <when>", "the first UTC day, or a time")
    .option("--to <when>", "the last UTC day, included whole, or a time")
    .option("--currencies <codes>", "only these, such as ARS,BOB", listOf(anyCode))
    .option("--venues <names>", "only these boards, official sources or providers, or series", listOf(anyName))
    .option("--reason <text>", "what was wrong; it is published")
    .option("--yes", "withdraw the rows; without it, only say which they are")
    .addOption(
      new Option("--undo <id>", "reverse a withdrawal or a replacement").conflicts([
        "table",
        "from",
        "to",
        "currencies",
        "venues",
      ]),
    )
    .action((options: Options) => {
      if (!existsSync(options.data)) throw new UserError(`There is no archive at ${options.data}.`);
      const archive = new Archive(options.data);
      return options.undo === undefined
        ? runWithdrawal(archive, options)
        : runUndo(archive, options.undo, options.reason);
    });
}
