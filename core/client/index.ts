// The package's `parallel-fx/client`. It needs nothing but `fetch`, and runs in a browser.

export type { PricedAmount } from "../answers/amount.js";
export { onBase } from "../answers/rate-list.js";
export type { CurrencyHistory, DayList, RateDetail, RateList } from "../answers/schemas.js";
export type {
  RateAnswer,
  RateAnswer as NearestAnswer,
  RateQuestion,
  RateQuestion as NearestQuestion,
} from "./answer.js";
export { type ClientOptions, createClient, type RateClient } from "./client.js";
