import type { OtherSeries } from "../../shared/model/others.js";
import type { Locale } from "../../shared/text/locale.js";

export const PERIODS = ["month", "year", "fiveYears", "all"] as const;

/** `Cash: blue`. */
export function seriesLabel({ message }: Locale, { name, kind }: Pick<OtherSeries, "name" | "kind">): string {
  return message("country.years.line", { kind: message(`country.kinds.${kind}`), name });
}

/** Who published which series, and under what licence. */
export function seriesCredits({ message, format }: Locale, series: readonly OtherSeries[]): string {
  const creditOf = ({ credit, license }: OtherSeries): string => (license ? `${credit} (${license})` : credit);
  const sentences = [...new Set(series.map(creditOf))].map((credit) => {
    const names = series.filter((each) => creditOf(each) === credit).map(({ name }) => name);
    return message("country.years.credit", { names: format.list(names), credit });
  });
  return sentences.join(" ");
}
