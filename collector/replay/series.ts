import { significant } from "../../core/methods/numbers.js";
import { addDays, type Clock, DAY, dayOf, dayStart, daysBetween, HOUR } from "../../core/time.js";
import type { SimulatedMarket } from "./market.js";
import { seedOf, wave } from "./noise.js";
import type { Handler, UpstreamReply } from "./stand-in.js";

// Simulates the other publishers, each in its own format. Every value is made up. Each history starts some days after
// the real one, to avoid the check of the real first day's rate.

/** Local currency per dollar, for a currency that the simulated market lacks. */
const LEVELS = { ARS: 1500, BOB: 9.5, IQD: 1450, IRR: 1_200_000, VES: 400 };

/** By how much a currency weakens in a year, as a logarithm. */
const DECAY = { ARS: 0.38, BOB: 0.1, IQD: 0.02, IRR: 0.26, VES: 0.9 };

const weekday = (date: string): number => new Date(dayStart(date)).getUTCDay();

/** Years of one currency that lead up to the simulated market's present. */
class SimulatedPast {
  constructor(
    private readonly market: SimulatedMarket,
    private readonly currency: keyof typeof LEVELS,
  ) {}

  /** A day's rate. Recent ones differ from the boards' by `offset`, a log ratio, and older ones drift further. */
  rate(series: string, date: string, offset: number = 0): number {
    const { market, currency } = this;
    const time = dayStart(date) + 16 * HOUR;
    const now = market.localRate(currency, market.end) ?? LEVELS[currency];
    const then = market.localRate(currency, time) ?? now;
    // A publisher restates its past after a redenomination.
    const level = then / 10 ** Math.round(Math.log10(then / now));
    // The last two months follow the boards, so that there is something to compare.
    const years = Math.max(0, (market.end - time) / DAY - 60) / 365;
    const seed = seedOf(currency + series);
    const gap = series === "oficial" ? -0.25 * (1 + wave(seed, years / 2)) : 0.04 * wave(seed, years * 5);
    const past = Math.min(years, 1) * gap - DECAY[currency] * years;
    return significant(level * Math.exp(past + offset + 0.004 * wave(seed + 1, time / DAY / 3)), 5);
  }

  /** The log ratio of the simulated official rate to the boards' rate. */
  officialOffset(): number {
    const { market, currency } = this;
    const days = [0, -1, -2].map((back) => market.official(currency, addDays(dayOf(market.end), back)));
    const official = days.find((rate) => rate !== undefined);
    return official ? Math.log(official / market.localRate(currency, market.end)!) : -0.05;
  }
}

type Publisher = (market: SimulatedMarket, yesterday: string) => UpstreamReply;

const argentina: Publisher = (market, yesterday) => {
  const past = new SimulatedPast(market, "ARS");
  const series = [
    ["blue", "2011-01-10", -0.03],
    ["oficial", "2011-01-10", past.officialOffset()],
    ["contadoconliqui", "2013-01-07", 0.005],
    ["bolsa", "2018-11-05", -0.02],
    ["cripto", "2023-02-13", 0],
  ] as const;
  const json = series.flatMap(([casa, first, offset]) =>
    daysBetween(first, yesterday).map((fecha) => {
      const sinceFriday = casa === "cripto" ? 0 : ([2, 0, 0, 0, 0, 0, 1][weekday(fecha)] ?? 0);
      const mid = past.rate(casa, addDays(fecha, -sinceFriday), offset);
      return { casa, compra: significant(mid * 0.994, 5), venta: significant(mid * 1.006, 5), fecha };
    }),
  );
  return { json };
};

const venezuela: Publisher = (market, yesterday) => {
  const past = new SimulatedPast(market, "VES");
  const rows = (fuente: string, days: string[], offset: number): object[] =>
    days.map((fecha) => ({ fuente, compra: null, venta: null, promedio: past.rate(fuente, fecha, offset), fecha }));
  const working = daysBetween("2023-01-09", addDays(yesterday, 2)).filter((date) => weekday(date) % 6 !== 0);
  const parallel = rows("paralelo", daysBetween("2025-02-14", yesterday), 0.01);
  return { json: [...rows("oficial", working, past.officialOffset()), ...parallel] };
};

const iran: Publisher = (market, yesterday) => {
  const past = new SimulatedPast(market, "IRR");
  const days = daysBetween("2012-10-15", yesterday).map((date) => {
    const sell = Math.round(past.rate("free-market", date) / 100) * 10;
    return [date.replaceAll("-", "/"), { usd: { sell, buy: sell - 50 } }];
  });
  return { json: Object.fromEntries(days) };
};

const iraq: Publisher = (market, yesterday) => {
  const past = new SimulatedPast(market, "IQD");
  const cities = ["baghdad", "basra", "erbil"];
  const header = ["date", ...cities.flatMap((city) => [`${city}_open`, `${city}_close`])];
  const rows = daysBetween("2020-12-06", yesterday)
    .filter((date) => weekday(date) < 5)
    .map((date) => [date, ...cities.flatMap((city) => [addDays(date, -1), date].map((day) => past.rate(city, day)))]);
  return { text: [header, ...rows, ""].join("\n") };
};

const bolivia: Publisher = (market, yesterday) => {
  const past = new SimulatedPast(market, "BOB");
  const rows = daysBetween("2024-08-12", yesterday).map((date) => `${date},${past.rate("paralelo", date)}`);
  const comments = ["# Simulated. The next line only imitates the publisher's.", "# Real series"];
  return { text: [...comments, "date,median_bob_per_usd", ...rows, ""].join("\n") };
};

const BY_ADDRESS: Readonly<Record<string, Publisher>> = {
  "api.argentinadatos.com/v1/cotizaciones/dolares/": argentina,
  "ve.dolarapi.com/v1/historicos/dolares": venezuela,
  "raw.githubusercontent.com/SamadiPour/rial-exchange-rates-archive/data/gregorian_imp.min.json": iran,
  "raw.githubusercontent.com/HusseinKh90/Iraq-parallel-exchange-rate/main/data/daily_fx.csv": iraq,
  "paralelo.bo/api/v1/historical.csv": bolivia,
};

/** Simulated publishers, each with its history up to the day before `clock`'s. */
export function seriesHandler(market: SimulatedMarket, clock: Clock): Handler {
  return ({ url }) => BY_ADDRESS[url.host + url.pathname]?.(market, addDays(dayOf(clock()), -1));
}
