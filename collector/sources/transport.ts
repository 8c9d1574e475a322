import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { type Dispatcher, request } from "undici";
import { codeOf, messageOf } from "../../core/errors.js";
import { SourceError } from "./failure.js";

export interface Request {
  /** The upstream's real `https://` address. */
  url: string;
  /** The most requests a second that the host should get. */
  pace: number;
  /** For a host that throttles parallel requests. */
  oneAtATime?: boolean;
  /** Sent as JSON, by POST. */
  body?: unknown;
  headers?: Record<string, string>;
  /** The largest reply, after unpacking. Default 4 MiB. */
  maxBytes?: number;
  /** For a reply that describes people: the only fields whose values a recording may keep. */
  recordOnly?: readonly string[];
  /** For a host that throttles with HTTP 200: finds that in a reply's text, and captures the code. */
  throttleCode?: RegExp;
  /** How long a block lasts according to the host's docs, in milliseconds. */
  banLasts?: number;
}

export interface Reply {
  status: number;
  text: string;
  /** From `Retry-After`, in milliseconds. */
  retryAfter?: number;
  /** How far this machine's clock is ahead of the server's `Date`, in milliseconds. */
  clockLead?: number;
}

const MAX_BYTES = 4 * 2 ** 20;

function retryAfterOf(header: unknown): number | undefined {
  if (typeof header !== "string") return undefined;
  const wait = /^\d+$/.test(header.trim()) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait >= 0 ? wait : undefined;
}

/** A cache keeps a reply's `Date`, and says in `Age` how long it has held it. */
function clockLeadOf({ date, age }: Dispatcher.ResponseData["headers"]): number | undefined {
  const lead = Date.now() - Date.parse(String(date)) - (Number(age) || 0) * 1000;
  return Number.isNaN(lead) ? undefined : lead;
}

async function readBody({ body, headers }: Dispatcher.ResponseData, maxBytes: number): Promise<string> {
  const tooLarge = (): SourceError => new SourceError("too_large", `more than ${maxBytes} bytes`);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  if (headers["content-encoding"] !== "gzip") return Buffer.concat(chunks).toString();
  try {
    return (await promisify(gunzip)(Buffer.concat(chunks), { maxOutputLength: maxBytes })).toString();
  } catch (error) {
    throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : error;
  }
}

/** Sends one request, with limits on the reply's time and size. Redirects are not followed. */
export async function send(
  url: string,
  { body, maxBytes = MAX_BYTES, headers }: Request,
  options: { dispatcher: Dispatcher; timeout: number; signal?: AbortSignal },
): Promise<Reply> {
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new SourceError("timeout", `no whole reply in ${options.timeout / 1000} s`)),
    options.timeout,
  );
  const stop = (): void => controller.abort(new SourceError("deadline", "the pass ended first"));
  options.signal?.addEventListener("abort", stop);
  // undici delays an abort until it has connected, which never happens with a host that drops packets.
  const aborted = new Promise<never>((_, reject) => {
    controller.signal.addEventListener("abort", () => reject(controller.signal.reason));
  });
  const exchange = async (): Promise<Reply> => {
    const response = await request(url, {
      dispatcher: options.dispatcher,
      signal: controller.signal,
      method: body === undefined ? "GET" : "POST",
      body: body === undefined ? undefined : JSON.stringify(body),
      headers: {
        "user-agent": "parallel-fx",
        accept: "application/json",
        "accept-encoding": "gzip",
        ...(body === undefined ? {} : { "content-type": "application/json" }),
        ...headers,
      },
    });
    const clockLead = clockLeadOf(response.headers);
    const text = await readBody(response, maxBytes);
    return { status: response.statusCode, text, retryAfter: retryAfterOf(response.headers["retry-after"]), clockLead };
  };
  try {
    return await Promise.race([exchange(), aborted]);
  } catch (error) {
    if (error instanceof SourceError) throw error;
    // A proxy's refusal comes as an abort, and only its message says why.
    const code = codeOf(error);
    throw new SourceError("network", code && code !== "UND_ERR_ABORTED" ? code : messageOf(error));
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener("abort", stop);
  }
}
