import yauzl from "yauzl";
import { damaged } from "../faults.js";
import { checkUnpacked } from "../limits.js";

export interface ZipMember {
  /** The unpacked size. yauzl fails on any byte past the size that the archive states, so this can be trusted. */
  size: number;
  chunks(): AsyncGenerator<Buffer>;
}

/** A ZIP archive's files by name. One that unpacks past the limit is refused before any is unpacked. */
export async function zipMembers(path: string, bytes: Buffer): Promise<Map<string, ZipMember>> {
  const members = new Map<string, ZipMember>();
  let total = 0;
  try {
    const zip = await yauzl.fromBufferPromise(bytes);
    for await (const entry of zip.eachEntry()) {
      total += entry.uncompressedSize;
      async function* chunks(): AsyncGenerator<Buffer> {
        try {
          if (entry.isEncrypted()) throw new Error("it has a password");
          yield* await zip.openReadStreamPromise(entry);
        } catch (error) {
          throw damaged(path, "ZIP archive", error);
        }
      }
      if (!entry.fileName.endsWith("/")) members.set(entry.fileName, { size: entry.uncompressedSize, chunks });
    }
  } catch (error) {
    throw damaged(path, "ZIP archive or workbook", error);
  }
  checkUnpacked(path, total);
  return members;
}
