import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { answerRate, type RateAnswer, type RateQuestion } from "../../core/client/answer.js";
import { createClient } from "../../core/client/client.js";
import { answerInWords } from "../../core/client/sentences.js";
import { UserError } from "../../core/errors.js";
import { calendarDay, dataOption, examples, instant } from "./options.js";

/** 1 and 2 are failure and wrong usage, as for every command. */
const EXIT_CODES: Record<RateAnswer["status"], number> = { ok: 0, missing: 3, stale: 4, poor: 5, unfilled: 6 };

interface Options extends RateQuestion {
  data: string;
  site?: string;
  json?: boolean;
}

async function fromArchive(data: string, what: string, question: RateQuestion): Promise<RateAnswer> {
  if (!existsSync(data)) throw new UserError(`There is no archive at ${data}. Name one with --data, or use --site.`);
  const { Archive } = await import("../../core/archive/archive.js");
  const { archiveOrigin } = await import("../../core/client/archive-origin.js");
  const now = Date.now();
  return answerRate(archiveOrigin(new Archive(data), now), what, question, now);
}

async function run(words: string[], { data, site, json, ...question }: Options): Promise<void> {
  const what = words.join(" ");
  const answer = await (site === undefined
    ? fromArchive(data, what, question)
    : createClient(site).rate(what, question));
  console.log(json ? JSON.stringify(answer) : answerInWords(answer));
  process.exitCode = EXIT_CODES[answer.status];
}

export default function (command: Command): void {
  examples(
    command,
    "bolivia",
    "ARS --base EUR --amount 200 --date 2026-01-20",
    "bolivia --at 2025-12-18T12:00-04:00",
    "VES --site https://OWNER.github.io/REPOSITORY/ --json",
  )
    .argument("<what...>", "a currency's code, or a country's name")
    .option("--date <day>", "that UTC day's fixing, instead of the latest rate", calendarDay)
    .option("--nearest", "where that day has no fixing, take the last earlier one")
    .addOption(
      new Option("--at <time>", "the last rate in the 3 hours up to that time, in UTC unless it has an offset")
        .argParser(instant)
        .conflicts(["date", "nearest"]),
    )
    .option("--base <currency>", "what is bought or sold, by code or country", "USD")
    .option("--amount <number>", "how much of the base, such as 250 or 13.000,00 (default: 1, at the headline)")
    .option("--json", "print the answer as JSON")
    .addOption(new Option("--site <url>", "read a published site, instead of the archive").conflicts("data"))
    .addOption(dataOption())
    .addHelpText(
      "after",
      "\nExits 0 for a usable rate, 3 for none, 4 for one over 3 hours old, 5 for a poor one,\nand 6 where no ad takes the amount on one side or both.",
    )
    .action(run);
}
