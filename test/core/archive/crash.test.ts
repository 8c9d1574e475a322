import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { killRepeatedly } from "../../../bench/kills.js";
import { verify } from "../../../core/archive/verify.js";
import { formatTime, SLOT } from "../../../core/time.js";
import { BIN, cli, launch, tempDir } from "../../support/cli.js";
import { archiveOf, quote } from "../../support/rows.js";
import { NOON } from "../../support/upstream.js";

function adsFile(price) {
  const path = join(tempDir(), "ads.csv");
  const line = (i) =>
    `${formatTime(NOON + (i % 20) * SLOT)},ARS,${i % 40 < 20 ? "bid" : "ask"},${price + i / 8},1,99999999`;
  writeFileSync(
    path,
    ["time,currency,side,price,min_amount,max_amount", ...Array.from({ length: 400 }, (_, i) => line(i))].join("\n"),
  );
  return path;
}

test("kills in collect, import, seal and corrections lose nothing, and the next run needs no help", {
  timeout: 300_000,
}, async () => {
  expect((await killRepeatedly(tempDir(), 6)).faults).toEqual([]);
});

test("writers at once store each row once", async () => {
  const archive = await archiveOf({ quotes: [quote()] });
  const data = ["--data", archive.root];
  const runs = await Promise.all([
    cli(["import", adsFile(1400), ...data]),
    cli(["import", adsFile(1500), ...data]),
    cli(["seal", ...data]),
  ]);
  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(verify(archive, Date.now())).toMatchObject({ rows: 221, faults: [] });
});

test("a disk that takes no more is a clear error, and changes nothing", async () => {
  const archive = await archiveOf({ quotes: [quote()] });
  const before = archive.fingerprint(archive.days());
  for (const args of [["import", adsFile(1400)], ["seal"]]) {
    // A limit on file size fails a write part of the way through, as a full disk does.
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, BIN, ...args, "--data", archive.root];
    const { code, stderr } = await launch("sh", limited, { env: { TSX_DISABLE_CACHE: "1" } }).done;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: No space left on the disk for .*\n$/)]);
    expect(archive.fingerprint(archive.days())).toBe(before);
  }
  expect((await cli(["seal", "--data", archive.root])).code).toBe(0);
});
