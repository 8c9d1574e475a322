// The package's public API: an archive as tables, and the pure methods.

export { type UnfitReason, whyUnfit } from "./answers/fitness.js";
export { moveBetweenFixings, moveBetweenSlots } from "./answers/moves.js";
export type { Study } from "./answers/study.js";
export * from "./client/index.js";
export { UserError } from "./errors.js";
export {
  EXPORT_TABLES as TABLES,
  type ExportRow as Row,
  type ExportTable as TableName,
} from "./export/export-tables.js";
export { type ReadOptions, readArquero, readArrow, readRows } from "./export/read.js";
export { type StudyOptions, study } from "./export/study.js";
export { studyChart } from "./export/study-chart.js";
export { localAmount, SIZES } from "./methods/amount.js";
export { type BookIndex, type BrtiOptions, brti } from "./methods/brti.js";
export { type Cross, crossOf, type DollarValue, dollarValue, ONE_DOLLAR } from "./methods/cross.js";
export { roundToRange } from "./methods/digits.js";
export { DOLLAR_LEGS, type DollarLeg, type Level, spotLeg } from "./methods/dollar-leg.js";
export { FLAGS, type Flag, hasFlag } from "./methods/flags.js";
export { GRADES, type Grade, isPremiumClear, referenceRate } from "./methods/grade.js";
export type { Move } from "./methods/move.js";
export type { OrderBook } from "./methods/order-book.js";
export { type Fixing, type QcrrOptions, qcrr, type TimedValue } from "./methods/qcrr.js";
export { type QrtrOptions, qrtr, type Trade } from "./methods/qrtr.js";
export { type Ad, bestPrices, quoteOf, type Side, type Sides } from "./methods/quote.js";
export { dollarRate, METHOD_VERSION, premiumOf, type Rate, referenceMid } from "./methods/rate.js";
export { THRESHOLDS } from "./methods/thresholds.js";
export { crossRate, type GraphRate, type RateGraph, type SpotQuote, type VwapOptions, vwap } from "./methods/vwap.js";
export { readArrowFile } from "./tables/arrow-rows.js";
