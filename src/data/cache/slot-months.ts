import { statSync } from "node:fs";
import { join } from "node:path";
import { type Worker, workerData } from "node:worker_threads";
import { startThread } from "../../../core/thread.js";
import { type Cache, Entry, fillEntry } from "./cache.js";
import { SLOT_COLUMNS } from "./day.js";
import { writeSlotsMonth } from "./month.js";

/** Digests of fewer bytes are encoded in less time than a thread takes to start. */
const THREAD_BYTES = 5e6;

export interface SlotMonth {
  name: string;
  slots: Entry;
  digests: readonly Entry[];
}

/** The thread's own work. Entries arrive as plain objects. */
export function encodeMonths(): void {
  const { months, scratch }: { months: SlotMonth[]; scratch: string } = workerData;
  for (const { name, slots, digests } of months) {
    const days = digests.map(({ path }) => new Entry(path));
    fillEntry(new Entry(slots.path), scratch, (draft) => writeSlotsMonth(draft, name, days));
  }
}

/** The half-hourly months that the cache lacks. They are a quarter of a rebuild, so a second thread encodes them. */
export class SlotMonths {
  private readonly thread: Worker | null;
  private readonly ended: Promise<unknown>;

  constructor(
    private readonly cache: Cache,
    private readonly months: readonly SlotMonth[],
  ) {
    const sizeOf = ({ path }: Entry): number =>
      statSync(join(path, SLOT_COLUMNS), { throwIfNoEntry: false })?.size ?? 0;
    const bytes = months.flatMap(({ digests }) => digests).reduce((sum, digest) => sum + sizeOf(digest), 0);
    const thread =
      bytes >= THREAD_BYTES
        ? startThread("src/data/cache/slot-months", "encodeMonths", { months, scratch: cache.scratch })
        : null;
    // What fails there is done again in `finish`, where its error has its class.
    this.ended = new Promise((resolve) => (thread ? thread.on("error", () => {}).on("exit", resolve) : resolve(null)));
    this.thread = thread;
  }

  async finish(): Promise<void> {
    await this.ended;
    for (const { name, slots, digests } of this.months) {
      if (slots.exists) this.cache.noteComputed(slots);
      else this.cache.fill(slots, (draft) => writeSlotsMonth(draft, name, digests));
    }
  }

  async stop(): Promise<void> {
    await this.thread?.terminate();
  }
}
