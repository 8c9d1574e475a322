import { DAY, HOUR } from "../../../../core/time.js";
import type { Locale } from "../../../shared/text/locale.js";

/** Three missed slots and more. */
const STALE_AFTER = 2 * HOUR;
/** A daily value may wait out a long weekend. */
const STALE_AFTER_DAYS = 4;

/** Says how old each observation is by the reader's clock. One marked `data-daily` is a whole day's. */
export function showAges({ message, format }: Locale): void {
  for (const line of document.querySelectorAll<HTMLElement>(".age[data-since]")) {
    const elapsed = Date.now() - Number(line.dataset.since);
    const days = Math.max(0, Math.floor(elapsed / DAY));
    const [age, stale] =
      "daily" in line.dataset
        ? [format.ageInDays(days), days > STALE_AFTER_DAYS]
        : [format.age(elapsed), elapsed > STALE_AFTER];
    line.textContent = stale ? message("rate.stale", { age }) : age;
    line.classList.toggle("stale", stale);
  }
}
