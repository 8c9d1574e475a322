import { onTestFinished } from "vitest";
import { startStandIn } from "../../collector/replay/stand-in.js";
import { Http } from "../../collector/sources/http.js";
import { parseReply } from "../../collector/sources/reply.js";

/** A client whose replies are `answer(url)`: text, a value for JSON, or a thrown error. It keeps the `urls` asked. */
export function cannedClient(answer) {
  const client = {
    urls: [],
    requests: 0,
    async text({ url }) {
      client.urls.push(url);
      const reply = answer(new URL(url));
      return typeof reply === "string" ? reply : JSON.stringify(reply);
    },
    json: async (request, schema) => parseReply(await client.text(request), schema),
  };
  return client;
}

/** A stand-in with an HTTP client for it, both closed after the test. */
export async function spotStandIn(handlers, options = {}) {
  const server = await startStandIn(handlers);
  const http = new Http({ origin: server.origin, retries: 0, ...options });
  onTestFinished(async () => {
    await http.close();
    await server.close();
  });
  return { ...server, http };
}
