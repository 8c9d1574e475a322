import { listedSignal } from "../../core/answers/signal-list.js";
import type { Signal } from "../../core/answers/signals.js";
import { append } from "../../core/archive/append.js";
import { Archive } from "../../core/archive/archive.js";
import { slugOf } from "../../core/currencies/currencies.js";
import { messageOf } from "../../core/errors.js";
import { readSignals } from "../../core/export/read-signals.js";
import type { Webhook } from "../../core/settings.js";
import { type Clock, DAY, dayOf, daysBetween, formatTime, MINUTE, slotOf } from "../../core/time.js";
import { proxyAwareDispatcher } from "../sources/proxy.js";
import { type TickOptions, type TickResult, tick } from "./tick.js";
import { type Alert, type PostOptions, post } from "./webhooks.js";

/** A signal is posted only within this time of its start, which also bounds the retries of a failed post. */
const NEWS_AGE = DAY;

/** No post starts after this long, so that a slow webhook cannot hold up the site. The rest wait for the next run. */
const PATIENCE = 2 * MINUTE;

export interface AlertOptions extends Omit<PostOptions, "dispatcher"> {
  webhooks: readonly Webhook[];
  clock: Clock;
}

export interface AlertResult {
  sent: number;
  /** One for each webhook that failed. */
  problems: string[];
}

/** The signals that are recent enough to post. Those from imported ads are never posted. */
export function recentSignals(archive: Archive, { webhooks, clock }: AlertOptions): Signal[] {
  if (webhooks.length === 0) return [];
  const currencies = webhooks.every((each) => each.currencies)
    ? webhooks.flatMap((each) => each.currencies!)
    : undefined;
  const now = clock();
  const signals = readSignals(archive, { from: now - NEWS_AGE, to: now, now, currencies, dollarLeg: "spot" });
  return signals.filter(({ origin }) => origin !== "import");
}

/** The signals that pass a webhook's filters, and that the archive does not record as sent to it. */
function unsent(
  archive: Archive,
  signals: readonly Signal[],
  { env, currencies, kinds }: Webhook,
  now: number,
): Signal[] {
  const days = daysBetween(dayOf(signals[0]?.time ?? now), dayOf(now));
  const sent = days.flatMap((day) => archive.read("alerts", day)).filter(({ webhook }) => webhook === env);
  return signals.filter(
    ({ id, currency, kind }) =>
      (currencies?.includes(currency) ?? true) &&
      (kinds?.includes(kind) ?? true) &&
      !sent.some(({ signal }) => signal === id),
  );
}

const linkTo = ({ site }: Webhook, path: string): string | null => (site ? site.replace(/\/?$/, "/") + path : null);

/** Runs `turn` for each webhook in sequence. One webhook's failure does not stop the others. */
async function eachWebhook(
  options: AlertOptions,
  turn: (webhook: Webhook, send: (alert: Alert) => Promise<void>) => Promise<void>,
): Promise<AlertResult> {
  const result: AlertResult = { sent: 0, problems: [] };
  const dispatcher = proxyAwareDispatcher(options.env);
  for (const webhook of options.webhooks) {
    const send = (alert: Alert): Promise<void> =>
      post(webhook, alert, { ...options, dispatcher }).then(() => void result.sent++);
    await turn(webhook, send).catch((error) => result.problems.push(messageOf(error)));
  }
  await dispatcher.destroy();
  return result;
}

/** Posts each unsent signal, oldest first, and records it in the archive as soon as it has arrived. */
export function sendAlerts(archive: Archive, signals: readonly Signal[], options: AlertOptions): Promise<AlertResult> {
  return eachWebhook(options, async (webhook, send) => {
    const deadline = performance.now() + PATIENCE / options.webhooks.length;
    for (const signal of unsent(archive, signals, webhook, options.clock())) {
      if (performance.now() > deadline || options.signal?.aborted) return;
      const listed = listedSignal(signal);
      const text = `${listed.text} First seen at ${formatTime(signal.time).slice(0, 16).replace("T", " ")} UTC.`;
      await send({
        text,
        link: linkTo(webhook, signal.venue ? `countries/${slugOf(signal.currency)}` : "monitor"),
        signal: listed,
      });
      const row = { time: slotOf(options.clock()), webhook: webhook.env, signal: signal.id, origin: signal.origin };
      await append(archive, [{ alerts: [row] }]);
    }
  });
}

/**
 * Runs after a tick has stored its slot, so that no failure here can lose data. If there are unsent signals, a second
 * tick fetches the record of what other runs have sent, posts the rest, and pushes the updated record.
 */
export async function alertAfterTick(
  run: Omit<TickOptions, "collect">,
  options: AlertOptions,
): Promise<AlertResult & { tick?: TickResult }> {
  const archive = new Archive(run.data).at(options.clock);
  let result: AlertResult = { sent: 0, problems: [] };
  try {
    const signals = recentSignals(archive, options);
    if (options.webhooks.every((webhook) => unsent(archive, signals, webhook, options.clock()).length === 0))
      return result;
    const collect = async (into: Archive): Promise<void> => {
      result = await sendAlerts(into, signals, options);
    };
    const second = await tick({ ...run, collect });
    return { ...result, tick: second };
  } catch (error) {
    return { ...result, problems: [`Alerts failed: ${messageOf(error)}`] };
  }
}

/** Posts one message that says it is a test to each webhook, and records nothing. */
export function sendTest(options: AlertOptions): Promise<AlertResult> {
  const text = "This is a test of parallel-fx's alerts, and no signal.";
  return eachWebhook(options, (webhook, send) => send({ text, link: linkTo(webhook, "monitor"), signal: null }));
}
