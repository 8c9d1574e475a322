import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { BUILD_ONLY } from "../../../src/components/country/page.js";
import { ROOT } from "../../support/cli.js";

test("a country's scripts name no message that its page leaves out", async () => {
  const { outputFiles } = await build({
    entryPoints: ["country/client.ts", "common/browser/page.ts"].map((path) => join(ROOT, "src/components", path)),
    bundle: true,
    packages: "external",
    format: "esm",
    outdir: "unused",
    write: false,
  });
  const keys = outputFiles.flatMap(({ text }) => Array.from(text.matchAll(/"([a-z]+(?:\.\w+)+)"/g), ([, key]) => key));
  expect(keys).toContain("converter.at");
  expect(keys.filter((key) => BUILD_ONLY.test(key))).toEqual([]);
});
