import { expect, test, vi } from "vitest";
import { main } from "../../../collector/cli/main.js";
import { allQuotes, filesOf, seriesRow, TODAY } from "../../core/archive/support.js";
import { archiveOf, quote } from "../../support/rows.js";

/** Runs the command in this process. */
async function withdraw({ root }, ...args) {
  const lines = [];
  const note = (text) => lines.push(text) > 0;
  const spies = [vi.spyOn(console, "log"), vi.spyOn(console, "error"), vi.spyOn(process.stderr, "write")];
  for (const spy of spies) spy.mockImplementation(note);
  const code = await main(["withdraw", "--data", root, ...args]);
  for (const spy of spies) spy.mockRestore();
  return [code, lines.join("\n")];
}

const DAY = ["--from", TODAY, "--to", TODAY];

test("it says what it would affect, acts with --yes, and gives the id that undoes it", async () => {
  const rows = [quote({ currency: "ARS" }), quote()];
  const archive = await archiveOf({ quotes: rows });
  const files = filesOf(archive);
  const args = [...DAY, "--currencies", "bob,ves", "--reason", "-5% off"];
  expect(await withdraw(archive, ...args)).toEqual([
    0,
    expect.stringMatching(
      /would withdraw 1 row of quotes.*currencies: BOB\n.*No row matches VES.*format 2.*Add --yes/s,
    ),
  ]);
  expect(filesOf(archive)).toEqual(files);

  const [, id] = /Recorded as (\w+)/.exec((await withdraw(archive, ...args, "--yes"))[1]);
  expect(allQuotes(archive)).toEqual([rows[0]]);
  expect(await withdraw(archive, ...args, "--yes")).toEqual([0, expect.stringContaining("nothing to withdraw")]);
  expect(await withdraw(archive, "--undo", id)).toEqual([0, expect.stringContaining(`Undid ${id}`)]);
  expect([allQuotes(archive), archive.corrections().length]).toEqual([rows, 2]);
});

test.each([
  [[...DAY], 2, "needs --reason"],
  [["--reason", "x"], 2, "needs --from and --to"],
  [[...DAY, "--reason", " "], 2, "reason is empty"],
  [[...DAY, "--reason", "x".repeat(1001)], 2, "limit is 1000"],
  [["--from", "2026-01-21", "--to", TODAY, "--reason", "x"], 2, "backwards"],
  [["--from", "yesterday", "--to", TODAY, "--reason", "x"], 2, "is not a day"],
  [[...DAY, "--reason", "x", "--table", "rates"], 2, "quotes, official, series"],
  [["--undo", "c1234567", ...DAY], 2, "cannot be used with"],
  [["--undo", "c1234567"], 1, "no correction"],
])("wrong use %# changes nothing", async (args, code, message) => {
  const archive = await archiveOf({ quotes: [quote()] });
  const files = filesOf(archive);
  expect(await withdraw(archive, ...args, "--yes")).toEqual([code, expect.stringContaining(message)]);
  expect(filesOf(archive)).toEqual(files);
});

test("a name that matches nothing, such as a publisher's, is answered with those that would", async () => {
  const archive = await archiveOf({ series: [seriesRow({ date: TODAY, series: "blue" })] });
  const args = [...DAY, "--table", "series", "--reason", "Wrong unit", "--venues"];
  expect(await withdraw(archive, ...args, "argentinadatos")).toEqual([0, expect.stringContaining("can name: blue.")]);
  expect((await withdraw(archive, ...args, "blue", "--yes"))[1]).toContain("Withdrew 1 row of series");
  expect(archive.series()).toEqual([]);
});

test("it reaches a slot that a wrong clock stored in the future, by a correction of its own", async () => {
  const archive = await archiveOf({ quotes: [quote(), quote({ time: Date.parse("2200-01-01T12:00:00Z") })] });
  const [code, text] = await withdraw(archive, "--from", TODAY, "--to", "2300-01-01", "--reason", "Clock", "--yes");
  expect([code, text.match(/Withdrew 1 row/g).length, allQuotes(archive.withFuture())]).toEqual([0, 2, []]);
  expect(text).toContain("from 2200-01-01T12:00:00Z to 2200-01-01T12:00:00Z");
});
