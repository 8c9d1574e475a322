import { parseTime } from "../../../../core/time.js";
import { query } from "./query.js";

/** The past time that the URL asks for. The plus of an offset that was not escaped arrives as a space. */
export function askedTime(): number | null {
  return parseTime(query.get("at")?.replace(/(:\d\d) (?=\d\d:?\d\d$)/, "$1+") ?? "");
}
