import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

// A zone behind UTC shows any use of local time. Nothing listens on the origin, so a test that forgets its stand-in
// fails instead of reaching an exchange.
process.env.TZ = "America/La_Paz";
process.env.PARALLEL_FX_ORIGIN = "http://127.0.0.1:9";

const SLOW = ["/browser.test.ts", "/commands.test.ts", "/checkout.test.ts"];

/** In a fresh clone Vitest orders files by size, and would leave the browser's suite to run alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const slow = SLOW.flatMap((name) => files.filter(({ moduleId }) => moduleId.endsWith(name)));
    return [...new Set([...slow, ...(await super.sort(files))])];
  }
}

const shared = {
  // Loading the libraries again for each file would take longer than most files' tests.
  isolate: false,
  testTimeout: 120_000,
  hookTimeout: 300_000,
  setupFiles: ["test/support/setup.ts"],
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
    projects: [
      { test: { ...shared, name: "main", include: ["test/**/*.test.ts"], exclude: ["test/{real,package}/**"] } },
      { test: { ...shared, name: "real", include: ["test/real/**/*.test.ts"] } },
      { test: { ...shared, name: "package", include: ["test/package/**/*.test.ts"], testTimeout: 900_000 } },
    ],
  },
});
