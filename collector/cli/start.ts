import { join } from "node:path";
import type { Command } from "commander";
import { Archive } from "../../core/archive/archive.js";
import { chosenPublishers } from "../../core/currencies/publishers.js";
import { loadSettings } from "../../core/settings.js";
import { diagnose } from "../operate/doctor.js";
import { originFromEnv } from "../sources/http.js";
import { type DemoSize, runDemo } from "./demo.js";
import { examples, positiveNumber } from "./options.js";
import { passOptions, reportedPass } from "./pass-options.js";
import { buildAndServe, OWN_FOLDER, portOption } from "./preview.js";

/** The currencies that `start` collects. With USD they take about 100 requests to Binance, or about a minute. */
const SHORT_LIST = ["ARS", "BOB", "EGP", "EUR", "INR", "NGN", "TRY", "VES"];

export default function start(command: Command, demoSize?: DemoSize): void {
  examples(command, "")
    .addOption(portOption())
    .option("--rate <n>", "requests a second to each board", positiveNumber)
    .action(async ({ port, rate }: { port?: number; rate?: number }) => {
      const origin = originFromEnv();
      const { venues, series } = loadSettings();
      const findings = await diagnose({ origin, timeout: 4000 }, Date.now(), venues);
      const working = venues.filter((venue) => findings.some(({ source, failure }) => source === venue && !failure));
      for (const venue of venues.filter((name) => !working.includes(name))) {
        console.error(`${venue} ${findings.find(({ source }) => source === venue)!.words}.`);
      }
      if (working.length === 0) {
        console.error("No P2P board can be read from here. Serving the simulated demo instead.");
        return runDemo(port, demoSize);
      }
      const data = origin ? join(OWN_FOLDER, "start", "data") : "data";
      console.error(`Collecting ${SHORT_LIST.join(", ")} into ${data}, which takes about a minute…`);
      const flags = { data, currencies: SHORT_LIST, venues: working, rate };
      // Each publisher is one request, so those of currencies outside the short list are asked too.
      const publishers = chosenPublishers(series);
      await reportedPass(new Archive(data), { ...passOptions(flags, new AbortController().signal), publishers });
      await buildAndServe(data, origin ? join(OWN_FOLDER, "start", "site") : "dist", port);
    });
}
