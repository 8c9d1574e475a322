import { onTestFinished } from "vitest";
import { runPass } from "../../collector/collect/pass.js";
import { boardsHandler } from "../../collector/replay/boards.js";
import { startStandIn } from "../../collector/replay/stand-in.js";
import { Http } from "../../collector/sources/http.js";
import { deriveDays } from "../../core/rates/derive.js";
import { dayOf } from "../../core/time.js";
import { SimulatedTime, simulatedNetwork } from "./simulated-time.js";

export const NOON = Date.parse("2026-01-20T12:00:00Z");

/** A stand-in that closes with the test. */
export async function standIn(...handlers) {
  const server = await startStandIn(handlers);
  onTestFinished(() => server.close());
  return server;
}

/** A fast client of a stand-in with these handlers. */
export async function clientOf(handlers, options = {}) {
  const server = await standIn(...handlers);
  const http = new Http({ origin: server.origin, ...options });
  onTestFinished(() => http.close());
  return { server, http, client: http.client({ rate: 1000 }) };
}

/** Ads at these prices that accept any amount. */
export const ads = (...prices) => prices.map((price) => ({ price, min: 0, max: 1e15 }));

/** Three ads a side around a price. */
export const around = (price) => ({
  bid: ads(price * 0.99, price * 0.98, price * 0.97),
  ask: ads(price * 1.01, price * 1.02, price * 1.03),
});

/** Boards that show `books`, by currency. Change the object to change the market. */
export const boards = (books) =>
  boardsHandler({ fiats: Object.keys(books), book: (_venue, currency, side) => books[currency]?.[side] });

/** One quick pass against a stand-in, by a clock that stands at `at`. */
export function pass(archive, server, { at = NOON, http = {}, ...options } = {}) {
  const defaults = { currencies: ["BOB"], sizes: [100, 500], venues: ["binance"], rate: 2000, clock: () => at };
  return runPass(archive, { ...defaults, ...options, http: { origin: server.origin, ...http } });
}

/**
 * One pass at its real pace on a simulated clock, from `at`. A handler finds the simulated time in its request's `at`.
 * The result also has the `requests`, and the `minutes` that the pass took.
 */
export async function simulatedPass(archive, handlers, { at = NOON, ...options } = {}) {
  const time = new SimulatedTime(at);
  const requests = [];
  const http = simulatedNetwork(time, [(request) => void requests.push(request), ...handlers]);
  const result = await runPass(archive, { sizes: [500], venues: ["binance"], ...options, http, clock: time.now });
  return { ...result, requests, minutes: (time.now() - at) / 60_000 };
}

export const searches = (server) => server.requests.filter(({ url }) => url.pathname.endsWith("/adv/search"));

export const logOf = (archive, source, currency, at = NOON) =>
  archive
    .read("passes", dayOf(at))
    .filter((row) => row.source === source && row.currency === currency && row.time === at);

export const ratesOf = (archive, selection = {}, leg = "spot") =>
  [...deriveDays(archive, selection, [leg])].flatMap((day) => day.rates[leg]);
