import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { append } from "../core/archive/append.js";
import { Archive } from "../core/archive/archive.js";
import { formatTime, SLOT } from "../core/time.js";
import { apiShareFigures } from "./api-share.js";
import { baselineArchive, copyArchive, generatedArchive } from "./archives.js";
import { againstBaseline, BASELINE, measureBaseline } from "./baseline.js";
import { type Figure, fastest, folderBytes, MB, type Measured, measureCli } from "./harness.js";

const ROUNDS = 3;

/** A working folder with an archive of 112 currencies in it. */
export class Project {
  private readonly archive: Archive;

  constructor(
    private readonly folder: string,
    source: string,
    private readonly run: typeof measureCli = measureCli,
  ) {
    copyArchive(source, join(folder, "data"));
    this.archive = new Archive(join(folder, "data"));
  }

  build(run: typeof measureCli = this.run): Promise<Measured> {
    return run(["build", "--base-url", "https://example.org/rates/"], { cwd: this.folder });
  }

  megabytes(name: string): number {
    return folderBytes(join(this.folder, name)) / MB;
  }

  /** Bolivia's page with the files that it links to and that match, and any others, each gzipped. */
  pageKilobytes(linked: RegExp, ...others: string[]): number {
    const read = (path: string): Buffer => readFileSync(join(this.folder, "dist", path));
    const page = "countries/bolivia.html";
    const links = Array.from(String(read(page)).matchAll(/href="\.\.\/(_[^"]+)"/g), ([, path]) => path!);
    const paths = [page, ...new Set(links.filter((path) => linked.test(path))), ...others];
    return paths.reduce((sum, path) => sum + gzipSync(read(path)).length, 0) / 1000;
  }

  /** Repeats the newest slot half an hour later, builds, and fails unless the site shows the new slot. */
  async rebuild(run?: typeof measureCli): Promise<Measured> {
    const rows = this.archive.read("quotes", this.archive.days("quotes").at(-1)!);
    const time = rows.at(-1)!.time + SLOT;
    const quotes = rows.filter((row) => row.time === time - SLOT).map((row) => ({ ...row, time, observed_at: time }));
    await append(this.archive, [{ quotes }]);
    const measured = await this.build(run);
    const shown = JSON.parse(readFileSync(join(this.folder, "dist/api/v1/latest.json"), "utf8")).time;
    if (shown !== formatTime(time)) throw new Error(`The site shows ${shown}, not ${formatTime(time)}.`);
    return measured;
  }

  /** The closed months' cache entries, each with the time at which it was written. */
  closedEntries(): string[] {
    const cache = join(this.folder, ".parallel-fx/site");
    const own = join(cache, readdirSync(cache).find((name) => name !== "builds")!);
    const open = this.archive.days("quotes").at(-1)!.slice(0, 7);
    return readdirSync(own)
      .filter((name) => /^(daily|slots)-\d/.test(name) && !name.includes(open))
      .map((name) => `${name} ${statSync(join(own, name)).mtimeMs}`);
  }
}

/** The figures that need only a month. Returns its project too, warm. */
export async function monthFigures(scratch: string): Promise<{ month: Project; figures: Figure[] }> {
  const source = await generatedArchive("month");
  const month = new Project(join(scratch, "month"), source);
  const released = new Project(join(scratch, "released"), await baselineArchive("month"), measureBaseline);
  const cold = await month.build();
  const coldBefore = await released.build();
  const [ours, theirs] = await fastest(
    ROUNDS,
    () => month.rebuild(),
    () => released.rebuild(),
  );
  const whole = month.pageKilobytes(/./, "series/BOB/binance-spot-recent.json");
  const figures = [
    { name: "cold build, one month", value: cold.seconds, unit: "s" },
    againstBaseline("cold build, one month", cold, coldBefore),
    { name: "rebuild after one slot, one month", value: ours!.seconds, unit: "s" },
    {
      name: `rebuild time, as a ratio to ${BASELINE}'s`,
      value: ours!.seconds / theirs!.seconds,
      unit: "×",
      atMost: 1.4,
    },
    { name: "a country page and its style, gzipped", value: month.pageKilobytes(/\.css$/), unit: "kB", atMost: 30 },
    { name: "with its scripts and its week's rates", value: whole, unit: "kB", atMost: 300 },
  ];
  return { month, figures };
}

export default async function (scratch: string): Promise<Figure[]> {
  const { month, figures } = await monthFigures(scratch);
  const year = new Project(join(scratch, "year"), await generatedArchive("year"));
  const cold = await year.build();
  const coldBefore = await new Project(
    join(scratch, "released-year"),
    await baselineArchive("year"),
    measureBaseline,
  ).build();
  const closed = year.closedEntries();
  const [small, large] = await fastest(
    ROUNDS,
    () => month.rebuild(),
    () => year.rebuild(),
  );
  const sharesOf = async (span: string, project: Project): Promise<Figure[]> => {
    const shares = await apiShareFigures(join(scratch, span), (run) => project.rebuild(run));
    return shares.map((figure) => ({ ...figure, name: `one ${span}: ${figure.name}` }));
  };
  const recomputed = year.closedEntries().filter((entry) => !closed.includes(entry)).length;
  return [
    ...figures,
    ...(await sharesOf("month", month)),
    { name: "cold build, one year", value: cold.seconds, unit: "s" },
    againstBaseline("cold build, one year", cold, coldBefore),
    { name: "cold build, one year: peak memory", value: cold.peakMB, unit: "MB", atMost: 2000 },
    { name: "site, one year", value: year.megabytes("dist"), unit: "MB", atMost: 750 },
    { name: "cache, one year", value: year.megabytes(".parallel-fx"), unit: "MB" },
    { name: "rebuild after one slot, one year", value: large!.seconds, unit: "s" },
    {
      name: "rebuild time at a year, as a ratio to a month's",
      value: large!.seconds / small!.seconds,
      unit: "×",
      atMost: 1.25,
    },
    { name: "rebuild, one year: entries of closed months recomputed", value: recomputed, unit: "", atMost: 0 },
    ...(await sharesOf("year", year)),
  ];
}
