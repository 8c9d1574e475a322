import { expect, test } from "vitest";
import { currencyNames } from "../../../core/currencies/names.js";
import { matchNames } from "../../../core/currencies/search.js";

const names = currencyNames("2026-01-01");
const find = (typed) => matchNames(names, typed);

test.each(
  Object.entries({
    AED: ["UAE", "u.a.e.", "EAU", "الامارات"],
    GBP: ["UK", "Britain", "England", "reino unido", "بريطانيا"],
    CDF: ["DRC", "RDC", "dr congo"],
    XOF: ["Ivory Coast", "costa de marfil", "cote divoire", "niger", "ساحل العاج"],
    NGN: ["ngn", "naira", "nigeri", "What is the black market dollar rate in Nigeria today?"],
    TRY: ["Turkey", "turkiye"],
    SDG: ["السودان", "سودان", "sudan"],
    SYP: ["سوريه", "سوريا"],
    EGP: ["مصر", "Egito", "جنيه مصري", "الدولار في مصر"],
    IRR: ["Irão", "Irã", "ایران", "toman", "IRT"],
    MZN: ["mocambique", "meticais"],
    ARS: ["peso argentina", "dólar blue", "dolar blue hoy", "pesos argentinos"],
    BOB: [
      "dolar bolivia",
      "Bolivia dollar",
      "dólar blue Bolivia",
      "100 dólares a bolivianos",
      "usd/bob",
      "dolar bolivia ho",
    ],
    VES: ["bolívares", "VEF", "¿A cuánto está el dólar paralelo en Venezuela?"],
    LBP: ["ليرة لبنانية", "سعر الدولار بالليرة اللبنانية", "دولار بلبنان"],
    CNY: ["RMB"],
    ZWG: ["ZiG", "ZWL", "Zimbabwe dollar"],
    AOA: ["quanto custa o dólar hoje em Angola", "kwanzas"],
    DZD: ["cours du dollar au marché noir en Algérie", "dinar d’Algérie"],
    SSP: ["dólar en Sudán del Sur"],
    CAD: ["Canadian dollars", "dólar canadiense"],
    USD: ["US dollar", "dólar americano", "US"],
    BRL: ["reais"],
    PEN: ["soles"],
    EUR: ["France", "euros"],
    GNF: ["Guinea"],
  }),
)("%s is the first match for %j", (currency, names) => {
  expect(names.map((name) => find(name)[0]?.currency)).toEqual(names.map(() => currency));
});

test("a word that several currencies share ranks them alike, and nonsense finds none", () => {
  expect(find("peso").filter(({ rank }) => rank === 2).length).toBeGreaterThan(4);
  expect(find("pesos")).toEqual(find("peso"));
  expect(["atlantis", " ?! ", "dollar in Atlantis", "Northern Cyprus"].flatMap(find)).toEqual([]);
});

test("no name is lost as filler or as a plural: each is a whole name of its currency", () => {
  const lost = Object.entries(names).flatMap(([currency, own]) =>
    own.filter((name) => !(matchNames({ [currency]: own }, name)[0]?.rank <= 1)),
  );
  expect(lost).toEqual([]);
});
