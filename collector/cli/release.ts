import { rmSync } from "node:fs";
import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { UsageError } from "../../core/errors.js";
import { type Publisher, resolvePublisher } from "../../core/export/metadata/publisher.js";
import { type DataVersion, readVersions, releaseUrl, versionName } from "../../core/export/metadata/versions.js";
import { loadSettings } from "../../core/settings.js";
import { addDays, dayOf } from "../../core/time.js";
import { GitHub } from "../operate/github.js";
import { buildRelease, type ReleaseOptions } from "../release/build.js";
import { committedTree } from "../release/checkout.js";
import { Draft } from "../release/draft.js";
import { whyNothingIsDue } from "../release/due.js";
import { releaseOnGitHub, rememberedReleases, rememberRelease } from "../release/earlier.js";
import { publishRelease } from "../release/publish.js";
import { zenodoNotes } from "../release/zenodo.js";
import { originFromEnv } from "../sources/http.js";
import { calendarDay, dataOption, examples, wholeNumber } from "./options.js";

interface Options extends Pick<ReleaseOptions, "through" | "revision" | "changes" | "previous" | "out"> {
  data: string;
  publish?: boolean;
  discard?: boolean;
  remember?: string;
}

const LAST_MONTH = "last-month";

function gitHubOf({ repository }: Publisher): GitHub {
  const token = process.env.GITHUB_TOKEN;
  if (!token) throw new UsageError("--publish needs GITHUB_TOKEN, with leave to write the repository's contents.");
  if (!repository) throw new UsageError("--publish needs a GitHub repository: set publisher.repository.");
  return new GitHub({ repository, token, origin: originFromEnv() });
}

const note = (text: string): void => console.error(`note: ${text}`);

async function build(archive: Archive, options: ReleaseOptions): Promise<DataVersion> {
  const onDay = (reached: string): void => {
    if (reached.endsWith("-01")) console.error(`Writing ${reached.slice(0, 7)}…`);
  };
  const version = await buildRelease(archive, { ...options, onDay, onNote: note });
  if (options.revision > 0 && !options.changes) note("pass --changes to say why this revision was made.");
  const megabytes = (version.files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6).toFixed(1);
  console.log(`Version ${version.version}: ${version.files.length} files, ${megabytes} MB, in ${options.out}`);
  return version;
}

async function buildAndPublish(archive: Archive, options: ReleaseOptions, discard: boolean): Promise<DataVersion> {
  const { publisher, published, through, revision, out } = options;
  const github = gitHubOf(publisher);
  const tree = committedTree(archive.root);
  for (const text of zenodoNotes(publisher)) note(text);
  const own = published.filter(({ repository }) => repository === publisher.repository);
  const earlier = [...(options.earlier ?? []), ...own.map((version) => releaseOnGitHub(version, github))];
  const draft = new Draft(github, versionName(through, revision));
  const onFile: ReleaseOptions["onFile"] = (file, path) => draft.upload(file, path).then(() => rmSync(path));
  const version = await build(archive, { ...options, earlier, ...(discard && { onFile, spillTo: draft }) });
  const outcome = await publishRelease(github, { version, folder: out, publisher, tree }, draft);
  const url = releaseUrl(version.repository, version.version);
  console.log(`${outcome === "published" ? "Published" : "Already published"} at ${url}`);
  return version;
}

async function run({ data, through: day, publish, discard = false, remember, ...named }: Options): Promise<void> {
  const now = Date.now();
  const through = day === LAST_MONTH ? addDays(`${dayOf(now).slice(0, 8)}01`, -1) : day;
  if (named.changes && named.revision === 0)
    throw new UsageError("--changes describes a correction, so it needs --revision.");
  if (named.previous !== undefined && named.revision === 0)
    throw new UsageError("--previous names the version that a correction follows, so it needs --revision.");
  if (discard && !publish)
    throw new UsageError("--discard removes files once they are uploaded, so it needs --publish.");
  if (discard && remember) throw new UsageError("--discard leaves no files for --remember. Pass only one of them.");
  const archive = new Archive(data);
  const publisher = resolvePublisher(loadSettings());
  const published = readVersions();
  const options = { ...named, through, publisher, published, now };
  const idle = publish && day === LAST_MONTH && whyNothingIsDue(archive, options);
  if (idle) {
    const notice = `${idle}, so there is nothing to publish.`;
    console.error(process.env.GITHUB_ACTIONS ? `::notice::${notice}` : notice);
    return;
  }
  const earlier = remember ? rememberedReleases(remember) : [];
  const version = await (publish
    ? buildAndPublish(archive, { ...options, earlier }, discard)
    : build(archive, { ...options, earlier }));
  if (remember) rememberRelease(remember, version, named.out);
}

export default function releaseCommand(command: Command): void {
  command
    .addOption(dataOption())
    .requiredOption("--through <date>", `the last UTC day, which names the version, or ${LAST_MONTH}`, (text) =>
      text === LAST_MONTH ? text : calendarDay(text),
    )
    .requiredOption("--out <dir>", "a new or empty folder for the files")
    .option("--revision <n>", "the number of a correction to a published version", wholeNumber(0, 999), 0)
    .option("--changes <text>", "what the revision corrects")
    .option("--previous <dir>", "the folder of the version that it corrects, for changes.csv.gz; --publish fetches it")
    .option("--publish", "also tag it and attach the files to a GitHub release; needs GITHUB_TOKEN")
    .option("--discard", "with --publish, remove each data file from --out once it is uploaded")
    .option("--remember <file>", "note this build here, and take unchanged years from the one noted before")
    .action(run);
  examples(
    command,
    "--through 2026-01-31 --out release",
    '--through 2026-01-31 --revision 1 --changes "Adds the official rates of 30 January." --out release-r1',
  );
}
