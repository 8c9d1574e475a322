import type { Cache, Entry, SiteFile } from "./cache.js";
import { codeVersion } from "./code-version.js";
import type { Output } from "./output.js";

/** The modules that say what is kept, and so all that they import. */
const MAKERS = ["src/data/api/write.ts", "src/data/model/other-series.ts", "src/data/model/accuracy.ts"];

/**
 * Keeps what is made from the cached rows, so that nothing closed is made again. `name` is fit for a file's, and
 * `inputs` holds whatever the result depends on, apart from the code. A change to that code derives no rate again.
 */
export class Kept {
  private readonly version: string;

  /** `common` holds inputs that everything kept here has. */
  constructor(
    private readonly cache: Cache,
    common: string = "",
  ) {
    this.version = `${codeVersion(MAKERS)} ${common} `;
  }

  value<Value>(name: string, inputs: string, make: () => Value): Value {
    return this.cache.fill(this.entry(name, inputs), (draft) => draft.save("value", make())).load("value");
  }

  /** The files go into the site as hard links. */
  files(output: Output, name: string, inputs: string, make: () => Iterable<SiteFile>): void {
    output.adopt(this.cache.fill(this.entry(name, inputs), (draft) => draft.publish(make())));
  }

  /** The same for an encoder that must be awaited. */
  async filesAsync(output: Output, name: string, inputs: string, make: () => AsyncIterable<SiteFile>): Promise<void> {
    const files: SiteFile[] = [];
    if (!this.entry(name, inputs).exists) for await (const file of make()) files.push(file);
    this.files(output, name, inputs, () => files);
  }

  private entry(name: string, inputs: string): Entry {
    return this.cache.entry("kept", name, this.version + inputs);
  }
}
