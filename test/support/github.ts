import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { sha256 } from "../../core/archive/layout.js";

/**
 * A loopback stand-in for the part of GitHub's API that a release uses. `fail(request)` may return a status, which is
 * sent after the request has taken effect: the worst case for a retry.
 */
export async function fakeGitHub(fail = () => undefined) {
  const state = { releases: [], refs: {}, objects: {}, bodies: {}, index: null, log: [] };
  let ids = 0;
  const store = (object) => {
    const sha = sha256(JSON.stringify(object));
    state.objects[sha] = object;
    return sha;
  };
  const release = (id) => state.releases.find((item) => item.id === Number(id));
  const routes = {
    "GET releases": () => state.releases,
    "POST releases": ({ body }) => state.releases[state.releases.push({ ...body, id: ++ids, assets: [] }) - 1],
    "PATCH releases/(\\d+)": ({ body }, id) => {
      // As on GitHub, a draft that is edited without its tag loses it, and publishing makes a tag that is not there.
      const { tag_name = release(id).draft ? `untagged-${id}` : release(id).tag_name } = body;
      if (body.draft === false) state.refs[`tags/${tag_name}`] ??= "the default branch";
      return Object.assign(release(id), body, { tag_name });
    },
    "DELETE releases/(\\d+)": (_, id) => state.releases.splice(state.releases.indexOf(release(id)), 1),
    "GET releases/(\\d+)/assets": (_, id) => release(id).assets,
    "POST releases/(\\d+)/assets": ({ bytes, query, host, length }, id) => {
      const name = query.get("name");
      if (host !== "uploads.github.com" || !length || release(id).assets.some((asset) => asset.name === name))
        return 422;
      state.bodies[ids + 1] = bytes;
      return {
        count: release(id).assets.push({ id: ++ids, name, size: bytes.length, digest: `sha256:${sha256(bytes)}` }),
      };
    },
    "GET releases/tags/(.+)": (_, tag) => state.releases.find((item) => item.tag_name === tag && !item.draft) ?? 404,
    "GET releases/assets/(\\d+)": (_, id) => ({ location: `/objects/${id}` }),
    "DELETE releases/assets/(\\d+)": (_, id) => {
      for (const item of state.releases) item.assets = item.assets.filter((asset) => asset.id !== Number(id));
      return {};
    },
    "POST git/(?:trees|commits)": ({ body }) => ({ sha: store(body) }),
    "GET git/ref/(.+)": (_, ref) => (state.refs[ref] ? {} : 404),
    "POST git/refs": ({ body: { ref, sha } }) =>
      state.refs[ref.slice(5)] ? 422 : Object.assign(state.refs, { [ref.slice(5)]: sha }),
    "PATCH git/refs/(.+)": ({ body }, ref) => Object.assign(state.refs, { [ref]: body.sha }),
    "GET git/blobs/(.+)": (_, sha) => state.objects[sha],
    "GET contents/releases.json": () => (state.index ? { sha: state.index } : 404),
    "PUT contents/releases.json": ({ body: { sha = null, content } }) =>
      sha === state.index ? Object.assign(state, { index: store({ content }) }) : 409,
  };
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    if (url.pathname.startsWith("/objects/")) return response.end(state.bodies[url.pathname.slice(9)]);
    const [, host, path] = /^\/([^/]+)\/repos\/example\/rates\/(.+)$/.exec(url.pathname);
    const line = `${request.method} ${path}`;
    const bytes = await buffer(request);
    const body = host === "api.github.com" && bytes.length > 0 ? JSON.parse(bytes) : undefined;
    const [pattern, handle] = Object.entries(routes).find(([pattern]) => new RegExp(`^${pattern}$`).test(line));
    const input = { body, bytes, host, query: url.searchParams, length: request.headers["content-length"] };
    const allowed = request.headers.authorization === "Bearer made-up";
    let reply = allowed ? handle(input, ...new RegExp(`^${pattern}$`).exec(line).slice(1)) : 401;
    state.log.push(line);
    const page = Number(url.searchParams.get("page"));
    if (page && Array.isArray(reply)) reply = reply.slice((page - 1) * 100, page * 100);
    const status = fail(line) ?? (typeof reply === "number" ? reply : 200);
    if (reply.location && request.headers.accept === "application/octet-stream")
      return response.writeHead(302, reply).end();
    response.writeHead(status).end(JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const index = () => Buffer.from(state.objects[state.index].content, "base64").toString();
  return { state, index, origin: `http://127.0.0.1:${server.address().port}` };
}
