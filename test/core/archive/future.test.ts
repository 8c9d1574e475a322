import { expect, test } from "vitest";
import { append } from "../../../core/archive/append.js";
import { importRows } from "../../../core/archive/import-rows.js";
import { verify } from "../../../core/archive/verify.js";
import { plansAhead, undoCorrection, withdraw } from "../../../core/archive/withdraw.js";
import { DAY, dayOf, HOUR, SLOT } from "../../../core/time.js";
import { archiveOf, official, quote } from "../../support/rows.js";
import { allQuotes, NOW, seriesRow, TODAY, take } from "./support.js";

const AHEAD = NOW + 200 * DAY;
const slotAt = (time) => quote({ time, observed_at: time });

/** A true slot, and what a clock stored that was hours, and then months, ahead. */
async function misdated() {
  const dated = { date: dayOf(AHEAD), fetched_at: AHEAD };
  const archive = await archiveOf({
    quotes: [quote(), ...[NOW + 3 * HOUR, AHEAD, AHEAD + SLOT].map(slotAt)],
    levels: [{ time: AHEAD, side: "bid", price: 1, size: 1, venues: "kraken", observed_at: AHEAD, origin: "live" }],
    official: [official(dated)],
    series: [seriesRow(dated), seriesRow({ date: dayOf(NOW + DAY) })],
  });
  return archive.at(() => NOW);
}

test("readers leave out what was stored in the future, but not what a publisher dated ahead", async () => {
  const archive = await misdated();
  expect([allQuotes(archive), [...archive.quoteParts(dayOf(NOW))].flat()]).toEqual([[quote()], []]);
  expect([archive.days("official"), archive.read("official", dayOf(AHEAD)), archive.days("levels")]).toEqual([
    [],
    [],
    [],
  ]);
  expect(archive.series()).toEqual([seriesRow({ date: dayOf(NOW + DAY) })]);
  const fingerprint = (now) => archive.at(() => now).fingerprint([dayOf(NOW)]);
  expect(fingerprint(NOW)).not.toBe(fingerprint(NOW + 3 * HOUR));
  expect(fingerprint(NOW + 3 * HOUR)).toBe(fingerprint(NOW + DAY));
});

test("withdrawing the future mends verify, holds when that time comes, and spares all that is collected until then", async () => {
  const archive = await misdated();
  expect(verify(archive, NOW).faults).toHaveLength(6);
  for (const table of ["quotes", "official", "series"]) {
    const plans = plansAhead(archive, { table, from: NOW, to: AHEAD + 30 * DAY }, NOW);
    expect(plans.map(({ affected }) => affected.rows)).toEqual(table === "quotes" ? [1, 2] : [1]);
    for (const plan of plans) await withdraw(archive, plan, "A wrong clock", NOW);
  }
  expect(verify(archive, NOW).faults).toEqual([]);
  const between = NOW + 9 * DAY;
  const rate = official({ date: dayOf(between), fetched_at: between });
  await append(archive, [{ quotes: [slotAt(between)], official: [rate] }]);
  const later = archive.at(() => AHEAD + DAY);
  expect(allQuotes(later)).toEqual([quote(), slotAt(between)]);
  expect(later.days("official").flatMap((day) => later.read("official", day))).toEqual([rate]);
  expect([later.read("levels", dayOf(AHEAD)), later.series().length]).toEqual([[], 1]);
});

test("a correction made under a wrong clock holds, dates no later one, and cancels none in silence", async () => {
  const archive = await archiveOf({ quotes: ["ARS", "BOB", "VES"].map((currency) => quote({ currency })) });
  const { id } = await take(archive, { currencies: ["BOB"], now: AHEAD });
  expect((await take(archive, { currencies: ["ARS"] })).recorded_at).toBe(NOW);
  expect([allQuotes(archive), verify(archive, NOW).faults]).toEqual([[quote({ currency: "VES" })], []]);
  const mended = quote({ bid_prices: [9.4] });
  const replace = () => importRows(archive, "quotes", [[mended]], { now: NOW, replace: "A typo" });
  await expect(replace()).rejects.toThrow(`withdraw --undo ${id}`);
  await undoCorrection(archive, id, NOW);
  await replace();
  expect(archive.read("quotes", TODAY)).toEqual([mended, quote({ currency: "VES" })]);
});
