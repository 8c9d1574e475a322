/** Names in everyday use that neither CLDR nor the ISO list has, by the code of a country or of a currency. */
export const EVERYDAY_NAMES: Readonly<Record<string, readonly string[]>> = {
  AE: ["Dubai", "دبي", "الإمارات"],
  CD: ["DR Congo", "RD Congo"],
  GB: ["England", "Scotland", "Wales", "Inglaterra", "Gran Bretaña", "Grande-Bretagne", "Angleterre", "بريطانيا"],
  NL: ["Holland", "Holanda"],
  SA: ["KSA"],
  SY: ["سورية"],
  SZ: ["Swaziland"],
  ARS: ["dólar blue", "blue dollar", "dollar blue"],
  BRL: ["real"],
  CNY: ["RMB", "renminbi", "CNH"],
  GBP: ["pound sterling"],
  IRR: ["toman", "Iranian toman", "IRT", "تومان"],
  LBP: ["Lebanese lira", "ليرة لبنانية"],
  SYP: ["Syrian lira"],
  USD: ["American dollar", "dólar americano", "dollar américain"],
  XAF: ["FCFA"],
  XOF: ["FCFA"],
  ZWG: ["ZiG", "Zimbabwe Gold"],
};

/** By a former code, the currency that its country issued in its place. Their units differ. */
export const SUCCESSORS: Readonly<Record<string, string>> = {
  ANG: "XCG",
  BYR: "BYN",
  GHC: "GHS",
  MRO: "MRU",
  MZM: "MZN",
  SLL: "SLE",
  STD: "STN",
  TRL: "TRY",
  VEB: "VES",
  VEF: "VES",
  ZMK: "ZMW",
  ZWD: "ZWG",
  ZWL: "ZWG",
};
