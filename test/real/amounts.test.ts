import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { Archive } from "../../core/archive/archive.js";
import { answerRate } from "../../core/client/answer.js";
import { archiveOrigin } from "../../core/client/archive-origin.js";
import { createClient } from "../../core/client/index.js";
import { answerInWords } from "../../core/client/sentences.js";
import { slotOf } from "../../core/time.js";
import { conversions } from "../../src/components/country/converter.js";
import { TRANSLATIONS } from "../../src/shared/text/translations.js";
import { text } from "../src/data/support.js";
import { cli, tempDir } from "../support/cli.js";
import { recordedPath, recordedText } from "../support/recorded.js";
import { siteModel } from "../support/site.js";

const AMOUNTS = [
  1, 10, 30, 50, 100, 140, 250, 500, 700, 1000, 1500, 2500, 3500, 5000, 8000, 14_000, 20_000, 30_000, 50_000,
];

/** A file's last pass, which is the last minute and a half of it, as an archive and a site. */
async function lastPass(file) {
  const [header, ...lines] = recordedText(file).trimEnd().split("\n");
  const timeOf = (line) => Date.parse(line.slice(0, line.indexOf(",")));
  const last = timeOf(lines.at(-1));
  const csv = [header, ...lines.slice(-5000).filter((line) => last - timeOf(line) < 90_000)].join("\n");
  const [root, path] = [tempDir(), join(tempDir(), "ads.csv")];
  writeFileSync(path, csv);
  for (const args of [[path], [recordedPath("official/sixty-currencies-2026-11-10.csv"), "--as", "official"]]) {
    expect((await cli(["import", ...args, "--data", root])).code).toBe(0);
  }
  const now = slotOf(last);
  const { dir, model } = await siteModel(root);
  const fetch = async ({ pathname }) =>
    existsSync(dir + pathname) ? new Response(text(dir, pathname)) : new Response("", { status: 404 });
  const client = createClient("https://example.org/", { now: () => now, fetch });
  return { ads: csvParse(csv), model, client, origin: archiveOrigin(new Archive(root), now), now };
}

const largestOf = ({ price, max_amount, available }) =>
  Math.min(max_amount, available ? available * price : max_amount);

describe.each(["fifty-currencies-2026-11-10", "six-currencies-2025-12", "eight-currencies-2025-12-24"])(
  "%s",
  async (name) => {
    const { ads, model, client, origin, now } = await lastPass(`ads/${name}.csv.gz`);

    test("the page, `rate` and the client agree on every amount, and price no side that no ad takes", async () => {
      let priced = 0;
      for (const { place, boards } of model.countries) {
        const { currency } = place;
        const { rows } = boards[0].latest.spot;
        for (const amount of AMOUNTS) {
          const answer = await client.rate(currency, { amount });
          expect(await answerRate(origin, currency, { amount }, now)).toEqual(answer);
          const markup = conversions(
            TRANSLATIONS.en,
            { board: boards[0], boards, leg: "spot" },
            { amount, unit: "usd" },
          );
          const { document } = parseHTML(`<div>${markup}</div>`);
          for (const [side, total] of [
            ["ask", answer.pay],
            ["bid", answer.get],
          ]) {
            expect(Number(document.querySelector(`[data-name=${side}]`)?.getAttribute("value")) || null).toBe(total);
            if (total === null) continue;
            priced++;
            const own = ads.filter((ad) => ad.currency === currency && ad.side === side);
            const local = rows.find((row) => row.size_usd === answer.size_usd).amount_local;
            expect(own.some((ad) => ad.min_amount <= local && local <= largestOf(ad))).toBe(true);
            const most = Math.max(answer.size_usd, ...own.map((ad) => largestOf(ad) / ad.price));
            const larger = rows.some((row) => row.size_usd >= amount && row[side] !== null);
            // The December files have no stocks, so their largest orders are unknown.
            if (amount > most && !larger)
              expect([own[0].available === undefined, answer.pricing[side].over_largest]).toEqual([true, true]);
          }
        }
      }
      expect(priced).toBeGreaterThan(100);
    });

    test.runIf(name.startsWith("fifty"))("no ad in Angola sells 8,000 dollars, or 700", async () => {
      for (const amount of [700, 8000]) {
        const answer = await client.rate("angola", { amount });
        expect(answer).toMatchObject({ status: "unfilled", pay: null, rate: expect.any(Number) });
        expect(answerInWords(answer)).toMatch(/sells that much.* 548 USD/);
      }
    });
  },
);
