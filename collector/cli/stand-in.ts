import { once } from "node:events";
import type { Command } from "commander";
import { SimulatedMarket } from "../replay/market.js";
import { recordedHandler } from "../replay/recorded.js";
import { startStandIn } from "../replay/stand-in.js";
import { simulatedUpstreams } from "../replay/upstreams.js";
import { examples, wholeNumber } from "./options.js";
import { stopSignal } from "./stop.js";

export default function standIn(command: Command): void {
  examples(command, "--port 8080", "--replay replies")
    .option("--port <n>", "0 takes any free port", wholeNumber(0, 65535), 8080)
    .option("--replay <dir>", "serve what --record kept there (default: a simulated market)")
    .action(async ({ port, replay }: { port: number; replay?: string }) => {
      const handlers = replay
        ? [recordedHandler(replay)]
        : simulatedUpstreams(new SimulatedMarket(Date.now()), Date.now);
      const server = await startStandIn(handlers, port);
      const stopped = once(stopSignal(), "abort");
      console.log(`PARALLEL_FX_ORIGIN=${server.origin}`);
      await stopped;
      await server.close();
    });
}
