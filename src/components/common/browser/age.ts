import { isFresh, isFreshDay } from "../../../../core/answers/fitness.js";
import { DAY, slotOf } from "../../../../core/time.js";
import type { Locale } from "../../../shared/text/locale.js";

/**
 * Fills each `data-since` element with its age by the reader's clock. `data-daily` marks a value that has a date and no
 * time. An element of the class `age` also warns when the value is stale.
 */
export function showAges({ message, format }: Locale): void {
  for (const line of document.querySelectorAll<HTMLElement>("[data-since]")) {
    const [since, now] = [Number(line.dataset.since), Date.now()];
    const [age, stale] =
      "daily" in line.dataset
        ? [format.ageInDays(Math.max(0, Math.floor((now - since) / DAY))), !isFreshDay(since, now)]
        : [format.age(now - since), !isFresh(slotOf(since), now)];
    const warns = stale && line.matches(".age");
    line.textContent = warns ? message("rate.stale", { age }) : age;
    line.classList.toggle("stale", warns);
  }
}
