import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { SourceError } from "../../../collector/sources/failure.js";
import { Http, originFromEnv } from "../../../collector/sources/http.js";
import { pause } from "../../../collector/sources/timers.js";
import { SimulatedTime, simulatedNetwork } from "../../support/simulated-time.js";
import { clientOf } from "../../support/upstream.js";

const request = { url: "https://example.test/a?b=1", pace: 1 };
const inTurn =
  (...replies) =>
  () =>
    replies.length > 1 ? replies.shift() : replies[0];

test("PARALLEL_FX_ORIGIN sends a request to the stand-in, host and path kept", async () => {
  const { client, server } = await clientOf([() => ({ text: "hello" })]);
  expect(await client.text(request)).toBe("hello");
  expect(server.requests[0].url.href).toBe(request.url);
  expect(originFromEnv({ PARALLEL_FX_ORIGIN: "http://127.0.0.1:1/" })).toBe("http://127.0.0.1:1");
  expect(() => originFromEnv({ PARALLEL_FX_ORIGIN: "127.0.0.1:1" })).toThrow("PARALLEL_FX_ORIGIN must be");
});

test.each([
  [500, "http", 3],
  [429, "rate_limited", 2],
  [404, "http", 1],
  [302, "http", 1],
  [451, "blocked", 1],
])("HTTP %i fails as %s after %i tries", async (status, kind, tries) => {
  const { client } = await clientOf([() => ({ status })]);
  await expect(client.text(request)).rejects.toMatchObject({ kind });
  expect(client.requests).toBe(tries);
});

test("Retry-After is honoured", async () => {
  const { client, server } = await clientOf([inTurn({ status: 429, headers: { "retry-after": "1" } }, { text: "ok" })]);
  expect(await client.text(request)).toBe("ok");
  expect(server.requests[1].at - server.requests[0].at).toBeGreaterThanOrEqual(1000);
});

test("a host that refuses for good gets no more requests", async () => {
  const { client, server } = await clientOf([() => ({ status: 403 })]);
  for (let i = 0; i < 10; i++) await expect(client.text(request)).rejects.toMatchObject({ kind: "blocked" });
  expect(server.requests).toHaveLength(1);
});

test("a client that runs for hours gets a refusing host back after a rest", async () => {
  const time = new SimulatedTime(0);
  const client = new Http(simulatedNetwork(time, [inTurn({ status: 403 }, { text: "ok" })])).client();
  await expect(client.text(request)).rejects.toMatchObject({ kind: "blocked" });
  await pause(time, 50_000);
  await expect(client.text(request)).rejects.toMatchObject({ kind: "blocked" });
  await pause(time, 10_000);
  expect([await client.text(request), client.requests]).toEqual(["ok", 2]);
});

test("a reply past the cap is refused, packed or not", async () => {
  const text = "x".repeat(5000);
  const packed = { text: gzipSync(text), headers: { "content-encoding": "gzip" } };
  for (const reply of [{ text }, packed]) {
    const { client } = await clientOf([() => reply]);
    await expect(client.text({ ...request, maxBytes: 4999 })).rejects.toMatchObject({ kind: "too_large" });
    expect(await client.text({ ...request, maxBytes: 5000 })).toBe(text);
  }
});

test("requests to one host never run ahead of the pace, and the lower priority number goes first", async () => {
  const { http, server } = await clientOf([() => ({ text: "" })]);
  const start = performance.now();
  const send = (priority) => http.client({ rate: 20, priority }).text({ ...request, body: { priority } });
  await Promise.all([3, 3, 2, 1, 1].map(send));
  expect(server.requests.map(({ body }) => body.priority).filter((priority) => priority < 3)).toEqual([1, 1, 2]);
  for (const [i, { at }] of server.requests.entries()) expect(at - start).toBeGreaterThanOrEqual(i * 50 - 1);
});

test("a signal ends waiting and running requests", async () => {
  const controller = new AbortController();
  const { http } = await clientOf([
    () => {
      controller.abort();
      return { endless: true };
    },
  ]);
  const client = http.client({ rate: 0.001, signal: controller.signal });
  const results = await Promise.allSettled([client.text(request), client.text(request)]);
  expect(results.map(({ reason }) => reason.kind)).toEqual(["deadline", "deadline"]);
  expect(client.requests).toBe(1);
});

test("an upstream's words become one short, plain line", () => {
  const { message } = new SourceError("refused", `a\n\x1b[2Jb\ud800${"c".repeat(999)}`);
  expect(message).toMatch(/^refused: a \[2Jb c{153}$/);
});
