import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import type { ListedSignal } from "../../core/answers/signal-list.js";
import { UserError } from "../../core/errors.js";
import type { Webhook } from "../../core/settings.js";
import { SECOND } from "../../core/time.js";
import type { SourceError } from "../sources/failure.js";
import { send } from "../sources/transport.js";

export interface Alert {
  text: string;
  link: string | null;
  /** Null in a test message. */
  signal: ListedSignal | null;
}

export interface PostOptions {
  env: NodeJS.ProcessEnv;
  dispatcher: Dispatcher;
  signal?: AbortSignal;
  /** The wait before a refused post is tried again, where the server names none. In milliseconds. */
  pause?: number;
}

const TIMEOUT = 10 * SECOND;
const TRIES = 3;
const DISCORD_NO_PREVIEWS = 4;

const joined = (...lines: (string | null)[]): string => lines.filter(Boolean).join("\n");

/** Each format builds the request's body, and may change the URL. None lets the text become markup or a mention. */
const FORMATS: Record<Webhook["format"], (alert: Alert, url: URL) => unknown> = {
  json: ({ text, link, signal }) => ({ text, link, test: !signal, simulated: signal?.origin === "replay", signal }),
  ntfy({ text, link }, url) {
    // ntfy takes JSON only at the server's root, with the topic in the body.
    const [, root = "/", topic] = /^(.*\/)([^/]+)\/?$/.exec(url.pathname) ?? [];
    url.pathname = root;
    return { topic, title: "parallel-fx", message: text, click: link ?? undefined };
  },
  slack({ text, link }) {
    const escaped = joined(text, link).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return { text: escaped, mrkdwn: false, unfurl_links: false };
  },
  discord({ text, link }, url) {
    // Without this, Discord reports success even for a message that it fails to save.
    url.searchParams.set("wait", "true");
    const content = joined(text.replace(/[\\*_~`|<>[\]#]/g, "\\$&"), link);
    return { content, allowed_mentions: { parse: [] }, flags: DISCORD_NO_PREVIEWS };
  },
};

function addressOf({ env: name }: Webhook, env: NodeJS.ProcessEnv): URL {
  const value = env[name]?.trim();
  if (!value) throw new UserError(`${name} is not set.`);
  if (!/^https?:\/\//i.test(value) || !URL.canParse(value)) throw new UserError(`${name} is not an https:// address.`);
  return new URL(value);
}

function headersFor({ format }: Webhook, { username, password }: URL): Record<string, string> {
  const login = Buffer.from(unescape(`${username}:${password}`), "latin1").toString("base64");
  return {
    ...(username || password ? { authorization: `Basic ${login}` } : {}),
    // Discord asks for this form, and may block any other.
    ...(format === "discord" ? { "user-agent": "DiscordBot (parallel-fx, 1)" } : {}),
  };
}

/** The address is a secret, so a failure names only the variable that holds it, and repeats nothing of the reply. */
export async function post(webhook: Webhook, alert: Alert, options: PostOptions): Promise<void> {
  const { env, dispatcher, signal, pause = SECOND } = options;
  const url = addressOf(webhook, env);
  const request = { url: "", pace: 1, body: FORMATS[webhook.format](alert, url), headers: headersFor(webhook, url) };
  const fail = (cause: string): never => {
    throw new UserError(`The post to ${webhook.env} failed: ${cause}.`);
  };
  for (let tries = 1; ; tries++) {
    const { status, retryAfter = pause } = await send(url.href, request, {
      dispatcher,
      timeout: TIMEOUT,
      signal,
    }).catch((error: SourceError) => fail(/\b(?:E[A-Z_]{3,}|[A-Z]+_[A-Z_]+)$/.exec(error.message)?.[0] ?? error.kind));
    if (status >= 200 && status < 300) return;
    if ((status !== 429 && status < 500) || tries === TRIES || retryAfter > TIMEOUT) fail(`HTTP ${status}`);
    await sleep(retryAfter);
  }
}
