import { hasFlag } from "../../../core/methods/flags.js";
import type { Move } from "../../../core/methods/move.js";
import type { DailyRow } from "../../../core/rates/derived-tables.js";
import type { CountryRates } from "../../shared/model/country.js";
import { TRANSLATIONS } from "../../shared/text/translations.js";
import { premiumText, rangeText, rateText, type SurePremium } from "../../shared/text/wording.js";

/** A clear move of this much in a day gets an entry of its own. */
const LARGE_MOVE = 0.05;

export interface FeedItem {
  kind: "rate" | "move";
  date: string;
  title: string;
  text: string;
}

const isLarge = (move: Move | null | undefined): move is Move =>
  move?.clear === true && Math.abs(move.change) >= LARGE_MOVE;

/** A clear move's direction is certain. Its size is exact only between two firm rates, and is otherwise "about". */
function changeText({ change }: Move, firm: boolean): string {
  const { format } = TRANSLATIONS.en;
  const decimals = Math.abs(change) < 0.001 ? 2 : firm || Math.abs(change) < 0.01 ? 1 : 0;
  return `${firm ? "" : "about "}${format.change(change, decimals)}`;
}

function rateSentences({ currency, venue }: DailyRow, rate: SurePremium): string[] {
  const locale = TRANSLATIONS.en;
  const official = locale.format.number(rate.official, { maximumSignificantDigits: 6 });
  const premium = rate.premium_clear
    ? `That is ${premiumText(locale, rate)} against the official rate of ${official}.`
    : "There was no clear gap from the official rate.";
  return [
    `The daily rate on ${venue} was ${rateText(locale, rate.mid, rate)} ${currency} per US dollar.`,
    ...(rate.grade === "loose" ? [`Offers ranged from ${rangeText(locale, rate)}.`] : []),
    ...(rate.grade === "poor" ? ["Buyers and sellers stood too far apart to give one number."] : []),
    ...(rate.premium === null ? [] : [premium]),
  ];
}

function itemsOfDay(row: DailyRow, before: DailyRow | undefined, move: Move | undefined): FeedItem[] {
  const { date, currency, venue, fixing } = row;
  if (fixing === null || hasFlag(row.flags, "provisional")) return [];
  // A row with a fixing has its range and its grade.
  const rate = { ...row, mid: fixing } as SurePremium;
  const price = `${rateText(TRANSLATIONS.en, fixing, rate)} ${currency}`;
  const change = move?.clear && changeText(move, row.grade === "firm" && before?.grade === "firm");
  const title = `${date}: ${price} per dollar${change ? ` (${change})` : ""}`;
  const items: FeedItem[] = [{ kind: "rate", date, title, text: rateSentences(row, rate).join(" ") }];
  if (isLarge(move)) {
    const text = `The daily rate on ${venue} was ${price} per US dollar: ${change} from the day before.`;
    items.push({ kind: "move", date, title: `Large move on ${date}: the dollar ${change} in ${currency}`, text });
  }
  return items;
}

/** The leading board's final fixings and its clear moves, oldest first. A board that has fallen silent has no moves. */
export function feedItems(country: CountryRates): FeedItem[] {
  const { boards, month, dailyMoves } = country;
  const moves = boards[0]!.fresh ? dailyMoves : {};
  return month.spot.flatMap((row, i) => itemsOfDay(row, month.spot[i - 1], moves[row.date]));
}
