import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import sirv from "sirv";
import { codeOf, UserError } from "../../core/errors.js";
import { HASHED_FILE } from "../components/common/offline/store.js";

export const DEFAULT_PORT = 3000;
const PORTS_TRIED = 50;
const HOST = "127.0.0.1";

const TYPES: Record<string, string> = {
  arrow: "application/vnd.apache.arrow.file",
  csv: "text/csv; charset=utf-8",
  parquet: "application/vnd.apache.parquet",
  txt: "text/plain; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  xml: "application/xml",
};

export interface ServeOptions {
  dir: string;
  /** 0 takes any free port. Default: 3000, or the next that is free. */
  port?: number;
  /** The path that the site is served under, such as `/parallel-fx/`. */
  base?: string;
}

export interface Served {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

/** Answers as GitHub Pages does: `/data` is data.html, `/es` leads to `/es/`, the rest gets 404.html, and any origin may read. */
function handler(dir: string, base: string): RequestListener {
  const files = sirv(dir, {
    dev: true,
    etag: true,
    extensions: [],
    setHeaders: (response, path) => {
      const type = TYPES[path.split(".").at(-1)!];
      if (type) response.setHeader("content-type", type);
      // A page has up to a hundred scripts. Their names hold a hash, so the browser need not ask for them again.
      if (HASHED_FILE.test(path.slice(1))) response.setHeader("cache-control", "max-age=600");
    },
  });
  const notFound = (response: ServerResponse): void => {
    const page = join(dir, "404.html");
    response.writeHead(404, { "content-type": "text/html; charset=utf-8" });
    response.end(existsSync(page) ? readFileSync(page) : "Not found");
  };
  return (request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    if (!["GET", "HEAD"].includes(request.method!)) return void response.writeHead(405, { allow: "GET, HEAD" }).end();
    const address = `http://${HOST}${request.url}`;
    if (!URL.canParse(address)) return notFound(response);
    const { pathname, search } = new URL(address);
    const redirect = (path: string): void => void response.writeHead(302, { location: path + search }).end();
    if (base !== "/" && (pathname === "/" || `${pathname}/` === base)) return redirect(base);
    // Dotfiles belong to the build or to git, and are not served.
    if (!pathname.startsWith(base) || /(\/|%2f)(\.|%2e)|\/\/|%00/i.test(pathname)) return notFound(response);
    const path = pathname.slice(base.length - 1);
    const page = path.endsWith("/") ? `${path}index.html` : `${path}.html`;
    const isPage = existsSync(join(dir, page));
    if (!isPage && existsSync(join(dir, path, "index.html"))) return redirect(`${pathname}/`);
    request.url = isPage || path.endsWith("/") ? page : path;
    // sirv crashes on a range that ends before it starts.
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
    if (!first || (last && Number(last) < Number(first))) delete request.headers.range;
    files(request, response, () => notFound(response));
  };
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  const ports = port === undefined ? Array.from({ length: PORTS_TRIED }, (_, i) => DEFAULT_PORT + i) : [port];
  for (const candidate of ports) {
    try {
      await once(server.listen(candidate, HOST), "listening");
      return;
    } catch (error) {
      if (codeOf(error) !== "EADDRINUSE") throw error;
    }
  }
  throw new UserError(`Port ${ports[0]} is in use. Choose another with --port.`);
}

/** Serves a built site on the loopback address. A later build into the same folder shows without a restart. */
export async function serveSite({ dir, port, base = "/" }: ServeOptions): Promise<Served> {
  if (!existsSync(join(dir, "index.html"))) throw new UserError(`${dir} holds no site. Run "parallel-fx build" first.`);
  const path = `/${base}/`.replace(/\/+/g, "/");
  const server = createServer(handler(resolve(dir), path));
  await listen(server, port);
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}${path}`,
    close: async () => {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
