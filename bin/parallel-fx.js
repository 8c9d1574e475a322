#!/usr/bin/env node
import { register } from "tsx/esm/api";

// The tsconfig.json of whatever folder the command runs in must not change how it is compiled.
register({ tsconfig: false });
const { main } = await import("../collector/cli/main.ts");
process.exitCode = await main(process.argv.slice(2));
