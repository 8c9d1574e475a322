import { createReadStream, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UserError } from "../../core/errors.js";
import { type DataVersion, parseVersions, tagOf } from "../../core/export/metadata/versions.js";
import type { GitHub, GitHubAsset, GitHubRelease } from "../operate/github.js";
import { type FileDigest, writeDigested } from "./table-file.js";
import { type ReleaseYears, releaseYears, YEARS_FILE } from "./years.js";

/** An earlier release's file is missing or differs from its listing. Building without it gives the same bytes. */
export class ReuseFailure extends Error {}

/** A version that was built before, whose files are in a folder or on GitHub. */
export class EarlierRelease {
  constructor(
    readonly version: DataVersion,
    private readonly save: (name: string, path: string) => Promise<FileDigest>,
  ) {}

  /** Writes one of its files to `path`, and checks it against the hash that the version lists. */
  async copy(name: string, path: string): Promise<void> {
    try {
      const { sha256 } = await this.save(name, path);
      if (sha256 !== this.version.files.find((file) => file.name === name)?.sha256) throw new Error("its hash differs");
    } catch (error) {
      throw new ReuseFailure(`${name} of version ${this.version.version} cannot be reused: ${messageOf(error)}`);
    }
  }

  async years(folder: string): Promise<ReleaseYears> {
    const path = join(folder, YEARS_FILE);
    await this.copy(YEARS_FILE, path);
    const text = readFileSync(path, "utf8");
    rmSync(path);
    const { data } = releaseYears.safeParse(JSON.parse(text));
    if (!data) throw new ReuseFailure(`${YEARS_FILE} of version ${this.version.version} has another layout`);
    return data;
  }
}

export function releaseInFolder(version: DataVersion, folder: string): EarlierRelease {
  return new EarlierRelease(version, (name, path) => writeDigested(path, readLazily(join(folder, name))));
}

/** Opens the file only once it is read, since a stream's error is uncaught if nothing is listening yet. */
async function* readLazily(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path, { highWaterMark: 2 ** 20 });
}

export function releaseOnGitHub(version: DataVersion, github: GitHub): EarlierRelease {
  let assets: GitHubAsset[] | undefined;
  return new EarlierRelease(version, async (name, path) => {
    if (!assets) {
      const release = await github.find<GitHubRelease>(`releases/tags/${tagOf(version.version)}`);
      assets = release ? await github.list<GitHubAsset>(`releases/${release.id}/assets`) : [];
    }
    const asset = assets.find((each) => each.name === name);
    if (!asset) throw new Error("GitHub no longer has it");
    return github.persist(() => writeDigested(path, github.download(asset)));
  });
}

/** Notes where a version was built, for `rememberedReleases`. */
export function rememberRelease(file: string, version: DataVersion, folder: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify([{ ...version, folder: resolve(folder) }])}\n`);
}

/** The release that `rememberRelease` noted in a file, or none if there is no file yet. */
export function rememberedReleases(file: string): EarlierRelease[] {
  if (!existsSync(file)) return [];
  const text = readFileSync(file, "utf8");
  const [version] = parseVersions(text, `--remember ${file}`);
  const folder = JSON.parse(text)[0]?.folder;
  if (!version || typeof folder !== "string")
    throw new UserError(`${file} was not written by --remember. Name another.`);
  return [releaseInFolder(version, folder)];
}
