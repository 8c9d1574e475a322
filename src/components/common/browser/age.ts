import { isFresh, isFreshDay } from "../../../../core/answers/fitness.js";
import { DAY, slotOf } from "../../../../core/time.js";
import type { Locale } from "../../../shared/text/locale.js";

/**
 * Says how old each observation is by the reader's clock. One marked `data-daily` is a whole day's.
 * One of the class `age` also says when it is out of date.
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
