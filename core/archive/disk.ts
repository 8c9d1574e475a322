import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { codeOf, messageOf, UserError } from "../errors.js";
import { checkFormat } from "./format.js";
import { sha256 } from "./layout.js";
import { SparseFolders } from "./sparse.js";

/** A file that cannot be trusted. Reading stops, because a wrong number is worse than none. */
export class DamagedFile extends UserError {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}. Restore it from git; "parallel-fx verify" checks the other files.`);
  }
}

function list(folder: string): string[] {
  try {
    // Most days of a young or sparse archive have no folder, and an exception costs far more than this check.
    return statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder).sort() : [];
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return [];
    throw error;
  }
}

/** Lists and reads an archive's files, even those that a sparse checkout left out. All are two folders deep. */
export class Disk {
  private readonly sparse: SparseFolders | null;

  constructor(readonly root: string) {
    this.sparse = SparseFolders.detect(root);
    checkFormat(root);
  }

  /** The folders, such as `2026/2026-12-20`, under the top folders whose names pass a test. In order. */
  folders(isWanted: (top: string) => boolean): string[] {
    const tops = list(this.root).filter(isWanted);
    const present = tops.flatMap((top) => list(join(this.root, top)).map((name) => `${top}/${name}`));
    const absent = [...(this.sparse?.absent.keys() ?? [])].filter((folder) => isWanted(folder.split("/")[0]!));
    return [...new Set([...present, ...absent])].sort();
  }

  names(folder: string): string[] {
    const present = list(join(this.root, folder));
    const absent = this.sparse?.absent.get(folder);
    return absent ? [...new Set([...absent, ...present])].sort() : present;
  }

  isAbsent(folder: string): boolean {
    return this.sparse?.absent.has(folder) ?? false;
  }

  /** In a sparse checkout, fetches these folders in one go. Git commits a new file only in a folder that was fetched. */
  fetch(folders: readonly string[]): void {
    this.sparse?.checkOut(folders);
  }

  /** In a sparse checkout, removes the days that this process fetched for reading, to free disk space. */
  letGoOfDays(): void {
    this.sparse?.letGo((folder) => /^\d/.test(folder));
  }

  bytes(folder: string, name: string): Buffer {
    if (this.isAbsent(folder)) this.fetch([folder]);
    return readFileSync(join(this.root, folder, name));
  }

  /** Decodes a file, after checking it against the checksum in its name. */
  decode<Result>(folder: string, file: { name: string; hash: string }, decode: (bytes: Buffer) => Result): Result {
    const bytes = this.bytes(folder, file.name);
    try {
      if (!sha256(bytes).startsWith(file.hash)) throw new Error("its checksum does not match its name");
      return decode(bytes);
    } catch (error) {
      throw new DamagedFile(join(this.root, folder, file.name), messageOf(error));
    }
  }
}
