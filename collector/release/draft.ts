import { openAsBlob, rmSync } from "node:fs";
import { UserError } from "../../core/errors.js";
import { tagOf, type VersionFile } from "../../core/export/metadata/versions.js";
import type { GitHub, GitHubAsset, GitHubRelease } from "../operate/github.js";
import { writeDigested } from "./table-file.js";

const MAX_ASSETS = 1000;
const MAX_ASSET_BYTES = 2 ** 31;

export function checkLimits(files: readonly VersionFile[]): void {
  const large = files.find(({ bytes }) => bytes >= MAX_ASSET_BYTES);
  if (large) throw new UserError(`${large.name} is over GitHub's limit of 2 GiB for a file of a release.`);
  if (files.length > MAX_ASSETS) {
    throw new UserError(`The release has ${files.length} files, and GitHub takes ${MAX_ASSETS} at most.`);
  }
}

/** A version's release on GitHub, as it is being filled. It stays a draft, unseen by readers and by Zenodo, until the end. */
export class Draft {
  private found: GitHubRelease | undefined;
  /** The SHA-256 of each uploaded file, by name. */
  private readonly uploaded = new Map<string, string>();

  constructor(
    private readonly github: GitHub,
    private readonly version: string,
  ) {}

  /** The published release of that version if there is one, and otherwise a new draft in place of any old ones. */
  async release(): Promise<GitHubRelease> {
    if (this.found) return this.found;
    const tag_name = tagOf(this.version);
    const releases = (await this.github.list<GitHubRelease>("releases")).filter((each) => each.tag_name === tag_name);
    this.found = releases.find(({ draft }) => !draft);
    if (this.found) return this.found;
    for (const { id } of releases) await this.github.send("DELETE", `releases/${id}`);
    const name = `Data version ${this.version}`;
    this.found = await this.github.send<GitHubRelease>("POST", "releases", { tag_name, name, draft: true });
    return this.found;
  }

  /** Does nothing for a file that is already there, or to a release that is published. */
  async upload(file: VersionFile, path: string): Promise<void> {
    checkLimits([file]);
    const { id, draft } = await this.release();
    if (!draft || this.uploaded.get(file.name) === file.sha256) return;
    await this.github.persist(async (attempt) => {
      // An interrupted upload leaves an asset of that name, which must be removed first.
      if (attempt > 1 || this.uploaded.has(file.name)) await this.remove(file.name);
      await this.github.send("POST", `releases/${id}/assets?name=${file.name}`, await openAsBlob(path));
    });
    this.uploaded.set(file.name, file.sha256);
  }

  /** Uploads a file and removes it from the disk. A published release accepts no upload, so then the file stays. */
  async spill(file: VersionFile, path: string): Promise<void> {
    await this.upload(file, path);
    if (this.uploaded.has(file.name)) rmSync(path);
  }

  async restore({ name, sha256 }: VersionFile, path: string): Promise<void> {
    if (!this.uploaded.has(name)) return;
    const asset = (await this.assets()).find((each) => each.name === name);
    const back = asset && (await this.github.persist(() => writeDigested(path, this.github.download(asset))));
    if (back?.sha256 !== sha256) {
      throw new UserError(`${name} did not come back whole. The release is still a draft; run it again.`);
    }
  }

  /** Removes whatever else was uploaded, such as the spilled files. */
  async keepOnly(files: readonly VersionFile[]): Promise<void> {
    for (const name of [...this.uploaded.keys()].filter((each) => files.every((file) => file.name !== each))) {
      await this.github.persist(() => this.remove(name));
    }
  }

  /** The first file that the release lacks, or holds with other bytes. */
  async firstMismatch(files: readonly VersionFile[]): Promise<string | undefined> {
    const assets = await this.assets();
    const holds = ({ name, bytes, sha256 }: VersionFile): boolean =>
      assets.some((asset) => asset.name === name && asset.size === bytes && (asset.digest?.endsWith(sha256) ?? true));
    return files.find((file) => !holds(file))?.name;
  }

  private async remove(name: string): Promise<void> {
    const asset = (await this.assets()).find((each) => each.name === name);
    if (asset) await this.github.send("DELETE", `releases/assets/${asset.id}`);
    this.uploaded.delete(name);
  }

  private async assets(): Promise<GitHubAsset[]> {
    return this.github.list(`releases/${(await this.release()).id}/assets`);
  }
}
