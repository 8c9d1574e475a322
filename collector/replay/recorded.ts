import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../core/errors.js";
import { RECORDING, type Recording } from "../sources/recording.js";
import type { Handler } from "./stand-in.js";

const keyOf = (url: URL, body: unknown): string => JSON.stringify([url.href, body]);

function readRecording(path: string): Recording {
  const text = readFileSync(path, "utf8");
  try {
    return RECORDING.parse(JSON.parse(text));
  } catch {
    throw new UserError(`${path} is not a reply that --record wrote.`);
  }
}

/** Replays a folder that `--record` wrote. A request gets the reply to the same address and body. */
export function recordedHandler(folder: string): Handler {
  const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
  if (files.length === 0) throw new UserError(`${folder} holds no recorded reply.`);
  const recordings = files.map((name) => readRecording(join(folder, name)));
  const replies = new Map(
    recordings.map(({ url, body, status, reply }) => [keyOf(new URL(url), body), { status, text: reply }]),
  );
  return ({ url, body }) => replies.get(keyOf(url, body));
}
