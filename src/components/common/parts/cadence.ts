import { cadenceOf } from "../../../../core/answers/cadence.js";
import type { SiteModel } from "../../../shared/model/site.js";
import type { PageContext } from "../layout/view.js";

/** The sentence that says how often the ads were really read. It is empty where they never were. */
export function cadenceSentence({ message }: PageContext, { site, countries }: SiteModel): string {
  const readings = countries.map(({ boards, week }) => ({
    first: boards[0]!.first,
    slots: week.map(({ time }) => time),
  }));
  const cadence = site.latest === null ? null : cadenceOf(readings, site.latest);
  return cadence ? message(`status.cadence.${cadence.kind}`, { count: cadence.count }) : "";
}
