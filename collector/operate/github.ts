import { Blob } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { type Dispatcher, fetch, type Response } from "undici";
import { messageOf, UserError } from "../../core/errors.js";
import { SECOND } from "../../core/time.js";
import { proxyAwareDispatcher } from "../sources/proxy.js";

export interface GitHubOptions {
  /** `owner/name`. */
  repository: string;
  token: string;
  /** Sends `https://HOST/PATH` to `origin/HOST/PATH`. */
  origin?: string;
  wait?: (milliseconds: number) => Promise<unknown>;
}

export interface GitHubRelease {
  id: number;
  tag_name: string;
  draft: boolean;
}

export interface GitHubAsset {
  id: number;
  name: string;
  size: number;
  digest?: string | null;
}

export class GitHubError extends UserError {
  constructor(
    /** 0 where no reply came. */
    readonly status: number,
    message: string,
    /** The reply's `Retry-After`, in seconds. */
    readonly retryAfter: number = 0,
  ) {
    super(message);
  }
}

/** GitHub asks for a second between requests that write. */
const PAUSE = SECOND;
const ATTEMPTS = 4;
const TIMEOUT = 1800 * SECOND;

function asGitHubError(error: unknown, request: string): GitHubError {
  if (error instanceof GitHubError) return error;
  return new GitHubError(0, `${request} did not get through to GitHub: ${messageOf((error as Error).cause ?? error)}`);
}

/** A small client of GitHub's REST API. Paths are relative to `/repos/OWNER/NAME/`. */
export class GitHub {
  /** Its idle connections do not keep the process alive, so it needs no closing. */
  readonly dispatcher: Dispatcher = proxyAwareDispatcher();
  private readonly wait: (milliseconds: number) => Promise<unknown>;

  constructor(private readonly options: GitHubOptions) {
    this.wait = options.wait ?? sleep;
  }

  /** A GET with retries. Null for 404. */
  async find<Reply>(path: string, accept?: string): Promise<Reply | null> {
    try {
      return await this.persist(() => this.send<Reply>("GET", path, undefined, accept));
    } catch (error) {
      if (error instanceof GitHubError && error.status === 404) return null;
      throw error;
    }
  }

  async list<Item>(path: string): Promise<Item[]> {
    const items: Item[] = [];
    for (let page = 1; ; page++) {
      const more = await this.persist(() => this.send<Item[]>("GET", `${path}?per_page=100&page=${page}`));
      items.push(...more);
      if (more.length < 100) return items;
    }
  }

  /** Retries `step` after a failure that may be temporary. The step must be safe to repeat. */
  async persist<Result>(step: (attempt: number) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await step(attempt);
      } catch (error) {
        if (!(error instanceof GitHubError) || attempt === ATTEMPTS) throw error;
        const { status, retryAfter } = error;
        if (!(status === 0 || status === 409 || status === 429 || status >= 500 || retryAfter > 0)) throw error;
        await this.wait(Math.max(retryAfter, 5 * attempt) * SECOND);
      }
    }
  }

  /** One request. A `Blob` goes to the host that takes uploads; any other body goes as JSON. */
  async send<Reply>(
    method: string,
    path: string,
    body?: object,
    accept = "application/vnd.github+json",
  ): Promise<Reply> {
    if (method !== "GET") await this.wait(PAUSE);
    try {
      const text = await (await this.request(method, path, accept, body)).text();
      return text && JSON.parse(text);
    } catch (error) {
      throw asGitHubError(error, `${method} ${path}`);
    }
  }

  /** GitHub redirects to another host, to which `fetch` does not pass the token. */
  async *download({ id }: GitHubAsset): AsyncGenerator<Uint8Array> {
    const path = `releases/assets/${id}`;
    try {
      yield* (await this.request("GET", path, "application/octet-stream")).body ?? [];
    } catch (error) {
      throw asGitHubError(error, `GET ${path}`);
    }
  }

  private async request(method: string, path: string, accept: string, body?: object): Promise<Response> {
    const { repository, token, origin } = this.options;
    const upload = body instanceof Blob;
    const address = `${upload ? "uploads" : "api"}.github.com/repos/${repository}/${path}`;
    const response = await fetch(origin ? `${origin}/${address}` : `https://${address}`, {
      method,
      dispatcher: this.dispatcher,
      body: upload ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT),
      headers: {
        accept,
        authorization: `Bearer ${token}`,
        "content-type": upload ? "application/octet-stream" : "application/json",
        "user-agent": "parallel-fx",
        "x-github-api-version": "2022-11-28",
      },
    });
    if (response.ok) return response;
    const said = JSON.stringify((await response.text()).slice(0, 300));
    const message = `GitHub answered ${response.status} to ${method} ${path}: ${said}`;
    throw new GitHubError(response.status, message, Number(response.headers.get("retry-after")) || 0);
  }
}
