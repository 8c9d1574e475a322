import { defineConfig } from "vitest/config";

// A zone behind UTC shows any use of local time. Nothing listens on the origin, so a test that forgets its stand-in
// fails instead of reaching an exchange.
process.env.TZ = "America/La_Paz";
process.env.PARALLEL_FX_ORIGIN = "http://127.0.0.1:9";

const shared = {
  testTimeout: 120_000,
  hookTimeout: 300_000,
  setupFiles: ["test/support/setup.ts"],
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...shared, name: "main", include: ["test/**/*.test.ts"], exclude: ["test/{real,package}/**"] } },
      { test: { ...shared, name: "real", include: ["test/real/**/*.test.ts"] } },
      { test: { ...shared, name: "package", include: ["test/package/**/*.test.ts"], testTimeout: 900_000 } },
    ],
  },
});
