export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const EPOCHS = ["s", "ms", "us", "ns", "excel"] as const;

export type NamePairs = readonly (readonly [string, string])[];

/** The command-line flags, of the same names, that resolve what a file may leave ambiguous. */
export interface FileOptions {
  /** Pairs of one of our column names and the file's name or position for it, either way round. */
  columns?: NamePairs;
  /** Pairs of a file's column and a value to keep. A column that is named twice may have either value. */
  where?: NamePairs;
  /** An IANA zone or an offset, for times that have neither. */
  timezone?: string;
  decimal?: (typeof DECIMAL_MARKS)[number];
  dateOrder?: (typeof DATE_ORDERS)[number];
  epoch?: (typeof EPOCHS)[number];
  encoding?: string;
  sheet?: string;
}
