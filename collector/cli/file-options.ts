import { type Command, InvalidArgumentError, Option } from "commander";
import { SIDES } from "../../core/methods/quote.js";
import { zoneOf } from "../read/cells/zone.js";
import { DATE_ORDERS, DECIMAL_MARKS, EPOCHS, type NamePairs } from "../read/options.js";
import { instant, oneOf } from "./options.js";

function columnPairs(text: string, earlier: NamePairs = []): NamePairs {
  // A comma starts a new pair only where an equals sign follows it, so a file's name may hold commas.
  const pairs = text.split(/,(?=[^,=]*=)/).map((pair) => {
    const [, ours, theirs] = /^([^=]+)=(.+)$/.exec(pair.trim()) ?? [];
    if (ours && theirs) return [ours.trim(), theirs.trim()] as const;
    throw new InvalidArgumentError("Expected pairs such as time=Fecha,price=Precio.");
  });
  return [...earlier, ...pairs];
}

function wherePair(text: string, earlier: NamePairs = []): NamePairs {
  const [, column, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (column?.trim()) return [...earlier, [column.trim(), value!.trim()]];
  throw new InvalidArgumentError("Expected a column and a value, such as asset=USDT.");
}

/** A parsed time flag. It takes the value of `--timezone`, which applies only if the time has no offset. */
export type ZonedTime = (timezone?: string) => number;

export function zonedTime(text: string): ZonedTime {
  const time = instant(text);
  const isBare = !/:.*(Z|[+-]\d\d:?\d\d)$/i.test(text);
  return (timezone) => (timezone && isBare ? zoneOf(timezone)(time) : time);
}

function timeZone(text: string): string {
  try {
    zoneOf(text);
    return text;
  } catch {
    throw new InvalidArgumentError("Expected UTC, an offset such as -04:00, or a zone such as America/La_Paz.");
  }
}

/** Adds the flags of every command that reads a user's table. The parsed options are a `FileOptions`. */
export function addFileOptions(command: Command): Command {
  return command
    .option("--columns <pairs>", "the file's names or positions for our columns: time=Fecha or time=1", columnPairs)
    .option("--where <column=value>", "keep only the rows with this value; may be repeated", wherePair)
    .option("--sheet <name>", "the sheet of a workbook, or the list of rates in JSON, where several fit")
    .option("--timezone <zone>", "the zone of times that have no offset: UTC, -04:00, America/La_Paz", timeZone)
    .option("--decimal <mark>", "point or comma, where the numbers leave it open", oneOf(DECIMAL_MARKS))
    .option("--date-order <order>", "dmy, mdy or ymd, where the dates leave it open", oneOf(DATE_ORDERS))
    .option("--epoch <unit>", "s, ms, us, ns or excel, where times are numbers that leave it open", oneOf(EPOCHS))
    .option("--encoding <name>", "the code page of a file that is not Unicode, such as windows-1251");
}

/** The `--buy-means` flag, for commands that read files of ads. */
export function buyMeansOption(): Option {
  const help = "what a side called BUY is: ask (as in a search request) or bid (as in an ad)";
  return new Option("--buy-means <side>", help).argParser(oneOf(SIDES));
}
