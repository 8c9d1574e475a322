// Runs a TypeScript module of this package: as Framework's interpreter for the data loader, and in a worker thread. The
// path that Framework passes may lie in a copy of src/, which has neither core/ nor node_modules beside it, so this runs
// the package's own file of that name.
import { load } from "./load.js";

await load(process.argv[2].replace(/\.ts$/, ""));
