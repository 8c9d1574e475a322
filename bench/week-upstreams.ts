import type { LogEntry } from "../collector/collect/context.js";
import { runPass } from "../collector/collect/pass.js";
import { expectedRequests, rememberedSlowdown } from "../collector/collect/plan.js";
import { boardsHandler } from "../collector/replay/boards.js";
import { SimulatedMarket } from "../collector/replay/market.js";
import { noise } from "../collector/replay/noise.js";
import type { Handler, UpstreamReply } from "../collector/replay/stand-in.js";
import { simulatedUpstreams } from "../collector/replay/upstreams.js";
import { BOARDS } from "../collector/sources/p2p/boards.js";
import { REST } from "../collector/sources/refusals.js";
import { Archive } from "../core/archive/archive.js";
import { seal } from "../core/archive/seal.js";
import { CURRENCIES } from "../core/currencies/currencies.js";
import { BOARD_NAMES, type BoardName } from "../core/currencies/venues.js";
import { SIZES } from "../core/methods/amount.js";
import { OfficialRates } from "../core/rates/official.js";
import { DAY, dayOf, MINUTE, SECOND, SLOT } from "../core/time.js";
import { SimulatedTime, simulatedNetwork } from "../test/support/simulated-time.js";

const HOSTS = { binance: "p2p.binance.com", okx: "www.okx.com", bybit: "api2.bybit.com" };
const FRANKFURTER = "api.frankfurter.dev";
const BANCA_D_ITALIA = "tassidicambio.bancaditalia.it";
const NOT_SPOT = [...Object.values(HOSTS), FRANKFURTER, BANCA_D_ITALIA];

/** Trouble with a host, in `slots` slots from the slot numbered `from`. */
interface Trouble {
  /** `spot` stands for every spot venue. */
  host: string;
  from: number;
  slots: number;
  reply: UpstreamReply;
  /** It starts after this many requests of a pass. Unset: at once. */
  after?: number;
  /** It ends after this many milliseconds. Unset: with the slot. */
  lasts?: number;
}

const [BLOCK, THROTTLE, DOWN] = [{ status: 403 }, { status: 429 }, { status: 503 }];
const CAPTCHA = { text: "<html>Are you human?</html>" };
const BLIP = { after: 30, lasts: 10 * SECOND };

const TROUBLES: readonly Trouble[] = [
  { host: HOSTS.okx, from: 4, slots: 6, reply: BLOCK, ...BLIP },
  { host: HOSTS.binance, from: 14, slots: 12, reply: THROTTLE, after: 200 },
  { host: HOSTS.bybit, from: 28, slots: 4, reply: { json: { ret_code: 10006 } }, after: 100 },
  { host: FRANKFURTER, from: 40, slots: 60, reply: DOWN },
  { host: "spot", from: 44, slots: 2, reply: BLOCK },
  { host: HOSTS.binance, from: 60, slots: 6, reply: CAPTCHA, ...BLIP },
  { host: BANCA_D_ITALIA, from: 70, slots: 12, reply: DOWN },
  { host: HOSTS.binance, from: 100, slots: 8, reply: CAPTCHA },
  { host: HOSTS.okx, from: 120, slots: 8, reply: BLOCK },
  { host: HOSTS.bybit, from: 140, slots: 8, reply: BLOCK },
  { host: HOSTS.binance, from: 160, slots: 6, reply: DOWN },
  { host: HOSTS.okx, from: 180, slots: 6, reply: { endless: true } },
  { host: HOSTS.bybit, from: 200, slots: 6, reply: DOWN },
  { host: "spot", from: 220, slots: 6, reply: DOWN },
  { host: HOSTS.binance, from: 240, slots: 4, reply: THROTTLE, ...BLIP },
  { host: HOSTS.okx, from: 270, slots: 6, reply: DOWN, after: 30, lasts: 40 * SECOND },
  { host: HOSTS.bybit, from: 300, slots: 4, reply: BLOCK, ...BLIP },
];

/** The milliseconds of a whole pass over a board at its own pace. */
function wholePass(board: BoardName): number {
  return (CURRENCIES.length * expectedRequests(BOARDS[board], SIZES.length) * SECOND) / BOARDS[board].pace;
}

/** How long before its deadline a slot's tick starts: on time, with a quarter of a pass left, or with a minute. */
function timeGiven(index: number): number {
  const draw = noise(21, index);
  if (draw < 0.4) return 27 * MINUTE;
  if (draw < 0.65) return 5 * MINUTE;
  return draw < 0.9 ? wholePass("binance") / 4 : MINUTE;
}

/** Plays these troubles in one pass. `hits` counts, by host, the requests that met one. */
function troubled(troubles: readonly Trouble[], hits: Map<string, { trouble: Trouble; count: number }>): Handler {
  const seen = new Map<string, { requests: number; since?: number }>();
  return ({ url: { host }, at }) => {
    const trouble = troubles.find((one) => one.host === (NOT_SPOT.includes(host) ? host : "spot"));
    if (!trouble) return undefined;
    const state = seen.get(host) ?? { requests: 0 };
    seen.set(host, state);
    if (state.requests++ < (trouble.after ?? 0)) return undefined;
    state.since ??= at;
    if (at - state.since >= (trouble.lasts ?? SLOT)) return undefined;
    hits.set(host, { trouble, count: (hits.get(host)?.count ?? 0) + 1 });
    return trouble.reply;
  };
}

/** The longest run of counted slots that any currency needed for its next headline. 1 means that none was missed. */
class Waits {
  longest = 0;
  private readonly waiting = new Map<string, number>();

  note(board: string, headlines: ReadonlySet<string>, counts: boolean): void {
    for (const currency of CURRENCIES) {
      const waited = (this.waiting.get(board + currency) ?? 0) + Number(counts);
      this.longest = Math.max(this.longest, waited + Number(waited > 0 && !headlines.has(currency)));
      this.waiting.set(board + currency, headlines.has(currency) ? 0 : waited);
    }
  }
}

export interface UpstreamWeek {
  requests: number;
  /** Over the slots in which a quarter of a pass fitted, and over all in which the board was up. */
  longestWait: { whereFits: number; anywhere: number };
  /** The most that one host got in one pass, after the first request that met the trouble. */
  sentAfter: { refusal: number; outage: number };
  /** Currency-days on which no official rate was in force. */
  daysWithoutOfficial: number;
}

/** Every currency and size on three boards, at the real paces on a simulated clock, with late ticks and `TROUBLES`. */
export async function simulateUpstreams(folder: string, from: number, slots: number): Promise<UpstreamWeek> {
  const archive = new Archive(folder);
  const market = new SimulatedMarket(from + 100 * DAY + slots * SLOT, CURRENCIES);
  // One ad a side, for any amount: the figures count requests, which a deeper book would only make slower to serve.
  const boards = boardsHandler({ fiats: CURRENCIES, book: () => [{ price: 1, min: 0, max: 1e9 }] });
  const [whereFits, anywhere] = [new Waits(), new Waits()];
  const sentAfter = { refusal: 0, outage: 0 };
  let earlier: LogEntry[] = [];
  let requests = 0;
  let daysWithoutOfficial = 0;
  for (let index = 0; index < slots; index++) {
    const slot = from + index * SLOT;
    const given = timeGiven(index);
    const time = new SimulatedTime(slot + SLOT - 10 * SECOND - given);
    const troubles = TROUBLES.filter((one) => index >= one.from && index < one.from + one.slots);
    const hits = new Map<string, { trouble: Trouble; count: number }>();
    const http = simulatedNetwork(time, [troubled(troubles, hits), boards, ...simulatedUpstreams(market, time.now)]);
    const { log } = await runPass(archive, { sizes: SIZES, venues: BOARD_NAMES, http, clock: time.now });

    requests += log.reduce((sum, entry) => sum + entry.requests, 0);
    for (const { trouble, count } of hits.values()) {
      const kind = trouble.reply === DOWN || trouble.reply.endless ? "outage" : "refusal";
      sentAfter[kind] = Math.max(sentAfter[kind], count - 1);
    }
    const rows = archive.read("quotes", dayOf(slot), { slot }).filter((row) => row.size_usd === 500);
    for (const board of BOARD_NAMES) {
      const trouble = troubles.find(({ host }) => host === HOSTS[board]);
      const slowdown = rememberedSlowdown(
        earlier.filter(({ source }) => source === board),
        slot,
      );
      const rest = trouble?.lasts ? (BOARDS[board].banLasts ?? REST) : 0;
      // A board with no amount filter gives a currency whole or not at all, so only a whole pass reaches every one.
      const needed = (BOARDS[board].search ? 1 / 4 : 1) * wholePass(board) * slowdown;
      const up = !trouble || trouble.after !== undefined;
      const headlines = new Set(rows.filter(({ venue }) => venue === board).map(({ currency }) => currency));
      const quota = trouble && !trouble.lasts ? (trouble.after ?? 0) : Infinity;
      whereFits.note(board, headlines, up && given - rest >= needed && quota >= 4 * CURRENCIES.length);
      anywhere.note(board, headlines, up);
    }
    earlier = [...earlier.filter((entry) => entry.time > slot - DAY), ...log];
    if (dayOf(slot + SLOT) === dayOf(slot)) continue;
    daysWithoutOfficial += CURRENCIES.length - 1 - new OfficialRates(archive).on(dayOf(slot)).size;
    await seal(archive, slot);
  }
  const longestWait = { whereFits: whereFits.longest, anywhere: anywhere.longest };
  return { requests, longestWait, sentAfter, daysWithoutOfficial };
}
