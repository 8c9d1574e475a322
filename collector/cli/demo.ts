import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { PUBLISHER_KEYS, type PublisherKey } from "../../core/currencies/publishers.js";
import { SIZES } from "../../core/methods/amount.js";
import { runPass } from "../collect/pass.js";
import { clockFrom } from "../collect/schedule.js";
import { summarise } from "../collect/summary.js";
import { simulatedArchive } from "../replay/history.js";
import { SimulatedMarket } from "../replay/market.js";
import { startStandIn } from "../replay/stand-in.js";
import { simulatedUpstreams } from "../replay/upstreams.js";
import { examples } from "./options.js";
import { buildAndServe, OWN_FOLDER, portOption } from "./preview.js";

const VENUES = ["binance", "okx"] as const;

const FOLDER = join(OWN_FOLDER, "demo");

/** How much the demo simulates. The default is a month of all the demo's currencies, and every publisher. */
export type DemoSize = { days?: number; currencies?: readonly string[]; publishers?: readonly PublisherKey[] };

/**
 * Simulates an archive, and returns its path. The real collector adds the newest slot and the other publishers' series,
 * from the stand-in server.
 */
export async function demoArchive(size: DemoSize = {}): Promise<string> {
  const { days = 30, currencies, publishers = PUBLISHER_KEYS } = size;
  const data = join(FOLDER, "data");
  const clock = clockFrom(Date.now());
  const market = new SimulatedMarket(clock(), currencies);
  console.error(`Simulating ${days} days of a made-up market, in ${data}…`);
  rmSync(data, { recursive: true, force: true });
  const archive = await simulatedArchive(data, { days, currencies, end: market.end, venues: VENUES });
  const standIn = await startStandIn(simulatedUpstreams(market, clock));
  const http = { origin: standIn.origin };
  const pass = runPass(archive, {
    currencies: market.currencies,
    sizes: SIZES,
    venues: VENUES,
    publishers,
    rate: 500,
    http,
    clock,
  });
  console.error(summarise(await pass.finally(standIn.close)));
  return data;
}

export async function runDemo(port?: number, size?: DemoSize): Promise<void> {
  await buildAndServe(await demoArchive(size), join(FOLDER, "site"), port);
}

export default function demo(command: Command): void {
  examples(command, "--port 3000")
    .addOption(portOption())
    .action(({ port }: { port?: number }) => runDemo(port));
}
