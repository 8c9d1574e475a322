import fc from "fast-check";
import { afterAll } from "vitest";
import { cleanUp } from "./cleanup.js";
import "./equality.js";

// This runs again for each test file. The modules that the files import are loaded once in each worker.

fc.configureGlobal({ seed: 20260120, numRuns: 200 });
process.exitCode = undefined;
afterAll(cleanUp);
