import type { RateRecord } from "../../../core/answers/records.js";
import type { Locale } from "../../shared/text/locale.js";

/** Such as `The midpoint is the highest since 14 February`, with what ended the search for an earlier high or low. */
export function recordText({ message, format }: Locale, record: RateRecord, tense: "present" | "past"): string {
  const { way, limit, since, before } = record;
  const subject = message(`moment.record.${tense}`, { way });
  return message(`moment.record.${limit}`, {
    subject,
    since: format.date(since),
    before: format.date(before ?? since),
  });
}
