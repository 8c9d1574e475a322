import { codeHash } from "../../../core/code-hash.js";
import type { Cache } from "./cache.js";
import type { Entry, SiteFile } from "./entry.js";
import type { Output } from "./output.js";

/** The modules that call `Kept`. Their code, with all that it imports, is part of each key. */
const MAKERS = [
  "src/data/api/write.ts",
  "src/data/model/other-series.ts",
  "src/data/model/accuracy.ts",
  "src/data/model/watch.ts",
];

/**
 * Caches what is made from the derived rates, such as the API's file of a closed day. `name` becomes part of a file name,
 * and `inputs` holds whatever the result depends on, apart from the code. A change to that code derives no rate again.
 */
export class Kept {
  private readonly version: string;

  /** `common` holds the inputs that all of this instance's results share. */
  constructor(
    private readonly cache: Cache,
    common: string = "",
  ) {
    this.version = `${codeHash(MAKERS)} ${common} `;
  }

  value<Value>(name: string, inputs: string, make: () => Value): Value {
    return this.cache.fill(this.entry(name, inputs), (draft) => draft.save("value", make())).load("value");
  }

  /** Caches files, and hard-links them into the site. */
  files(output: Output, name: string, inputs: string, make: () => Iterable<SiteFile>): void {
    output.adopt(this.cache.fill(this.entry(name, inputs), (draft) => draft.publish(make())));
  }

  /** Like `files`, for files that are made asynchronously. */
  async filesAsync(output: Output, name: string, inputs: string, make: () => AsyncIterable<SiteFile>): Promise<void> {
    const files: SiteFile[] = [];
    if (!this.entry(name, inputs).exists) for await (const file of make()) files.push(file);
    this.files(output, name, inputs, () => files);
  }

  private entry(name: string, inputs: string): Entry {
    return this.cache.entry(name, this.version + inputs);
  }
}
