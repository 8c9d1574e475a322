/** By currency: the countries that use it, and the cities that name their time zones, each set joined by spaces. */
export type Whereabouts = Record<string, [regions: string, cities: string]>;

/** Renamed time zones. Some browsers report the current name, while CLDR keeps the original one. */
const FIRST_NAMES: Record<string, string> = {
  Asmara: "Asmera",
  Faroe: "Faeroe",
  Ho_Chi_Minh: "Saigon",
  Kathmandu: "Katmandu",
  Kolkata: "Calcutta",
  Kyiv: "Kiev",
  Nuuk: "Godthab",
  Yangon: "Rangoon",
};

function cityOf(zone: string): string {
  const city = zone.split("/").at(-1)!;
  return FIRST_NAMES[city] ?? city;
}

export function whereaboutsOf(regions: readonly string[]): Whereabouts[string] {
  const zones = regions.flatMap((region) => {
    // Node 20 has the property, and later versions the method.
    const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?(): string[] | undefined } = new Intl.Locale(
      `und-${region}`,
    );
    return locale.getTimeZones?.() ?? locale.timeZones ?? [];
  });
  return [regions.join(" "), zones.map(cityOf).join(" ")];
}

/**
 * The currency of the reader's time zone or, where we have none for it, of the country in their first language. The
 * zone comes first because many phones are set to en-GB, es-ES or fr-FR far from Europe.
 */
export function guessCurrency(places: Whereabouts, zone: string, language: string): string | undefined {
  const having = (field: 0 | 1, word: string | undefined): string | undefined =>
    word ? Object.keys(places).find((currency) => places[currency]![field].split(" ").includes(word)) : undefined;
  return having(1, cityOf(zone)) ?? having(0, /-([A-Z]{2})\b/.exec(language.toUpperCase())?.[1]);
}
