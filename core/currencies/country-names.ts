import { createRequire } from "node:module";

// A release must keep its country names. Those of Intl change with Node, so they come from a library that is pinned.
const ISO_NAMES: Record<string, string | string[]> = createRequire(import.meta.url)(
  "i18n-iso-countries/langs/en.json",
).countries;

/** The everyday names that we publish in place of the library's formal ones. They follow Unicode CLDR. */
const SHORT_NAMES: Record<string, string> = {
  BL: "St. Barthélemy",
  BN: "Brunei",
  BQ: "Caribbean Netherlands",
  CD: "DR Congo",
  CI: "Côte d’Ivoire",
  CN: "China",
  CZ: "Czechia",
  FK: "Falkland Islands",
  GM: "Gambia",
  GS: "South Georgia and South Sandwich Islands",
  HM: "Heard and McDonald Islands",
  IR: "Iran",
  KN: "St. Kitts and Nevis",
  LA: "Laos",
  LC: "St. Lucia",
  MD: "Moldova",
  MF: "St. Martin",
  MK: "North Macedonia",
  PM: "St. Pierre and Miquelon",
  PN: "Pitcairn Islands",
  PS: "Palestinian Territories",
  RE: "Réunion",
  RU: "Russia",
  SH: "St. Helena",
  ST: "São Tomé and Príncipe",
  SX: "Sint Maarten",
  SY: "Syria",
  TW: "Taiwan",
  TZ: "Tanzania",
  VA: "Vatican City",
  VC: "St. Vincent and Grenadines",
};

/** The English name of each country and territory, by ISO 3166-1 alpha-2 code. */
export const COUNTRY_NAMES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(ISO_NAMES).map(([code, names]) => [code, SHORT_NAMES[code] ?? [names].flat()[0]!]),
);
