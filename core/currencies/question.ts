import { foldName } from "./fold.js";

const wordsOf = (...lines: string[]): Set<string> => new Set(foldName(lines.join(" ")).split(" "));

/** The words of a question that say nothing of which currency it is about. */
const FILLER = wordsOf(
  "a an the in on at of to for from per vs is are what whats how much many one today todays now current live price cost",
  "worth value rate exchange convert currency money buy sell black parallel market street official unofficial p2p",
  "el la los las de del en al por para un es esta que cual como cuanto vale cuesta hoy ahora actual precio valor tipo",
  "tasa cambio cotizacion moneda compra venta mercado negro paralelo oficial informal libre calle",
  "le les du des au aux est quel combien vaut coute aujourdhui prix cours taux change monnaie devise marche noir",
  "parallele officiel contre",
  "o os do da dos das no na nos em um e qual quanto custa hoje agora preco taxa cotacao moeda venda rua",
  "في إلى من مقابل كم بكم ما هو اليوم الآن سعر أسعار صرف تحويل يساوي عملة السوق السوداء الموازي الموازية الرسمي",
);

/** The dollar's own names, with the words that go with them. */
const DOLLAR = wordsOf(
  "dollar dollars dolar dolares usd usdt tether us american americano americanos americain estadounidense",
  "blue digital crypto cripto دولار دولارات أمريكي دلار",
);

/** Rules that reduce a typed word to its form in a name, by removing plurals, and French and Arabic prefixes. */
const FORMS: readonly [RegExp, string][] = [
  [/s$/, ""],
  [/es$/, ""],
  [/ais$/, "al"],
  [/ات$/, ""],
  [/ات$/, "ه"],
  [/^دنانير$/, "دينار"],
  [/^دراهم$/, "درهم"],
  [/^(بال|لل)/, ""],
  [/^[بلdl](?=...)/, ""],
];

/** Folded text without filler words and the dollar's names. If nothing else is left, those words are kept. */
export function subjectOf(text: string): string {
  const said = text.split(" ").filter((word) => !FILLER.has(word) && !/^\d+$/.test(word));
  return said.filter((word) => !DOLLAR.has(word)).join(" ") || said.join(" ") || text;
}

/** Whether a question names the dollar and nothing else, as "dólar hoy" does. */
export function namesOnlyDollar(typed: string): boolean {
  return DOLLAR.has(subjectOf(foldName(typed)).split(" ")[0]!);
}

/** A question without its last word, if that may be half-typed filler, as in "dolar bolivia ho". Otherwise empty. */
export function withoutUnfinished(typed: string): string {
  const words = foldName(typed).split(" ");
  const last = words.pop()!;
  return [...FILLER, ...DOLLAR].some((word) => word.startsWith(last)) ? words.join(" ") : "";
}

/** The subject of a question: the words that may name a currency, reduced to the forms that `names` use. */
export function readQuestion(typed: string, names: readonly string[]): string {
  const known = ` ${[...names, ...FILLER, ...DOLLAR].join(" ")} `;
  const words = foldName(typed)
    .split(" ")
    .map((word) => {
      if (known.includes(` ${word}`)) return word;
      const forms = FORMS.map(([pattern, plain]) => word.replace(pattern, plain));
      return forms.find((form) => known.includes(` ${form} `)) ?? word;
    });
  return subjectOf(words.join(" "));
}
