/** Why some cells were not read. Cells that share one of these are reported together. */
export interface Unused {
  is: 'left out';
  /** "The column “Weight”" */
  what: string;
  reason: string;
  /** The cells are a column, where a stray number is no sign of prices. */
  isColumn?: boolean;
  /** True always warns and false never does. Otherwise it warns if the cells look like prices. */
  warns?: boolean;
}

/** What became of a cell that is not empty. `as` is a word for the curator, such as "Cost". */
export type CellFate = { is: 'used'; as: string } | Unused | { is: 'problem'; reason: string };

/** Something in a file that is not imported, however many times it occurs. */
export interface Omission {
  /** Where it is, or first is: "prices.csv, rows 1 to 3". */
  place: string;
  what: string;
  reason: string;
  /** How many cells or entries. */
  count: number;
  /** Each of them, or the first so many, where one place does not say it all. */
  examples?: string[];
  /** Whether it is among the warnings too, as whatever looks like prices is. */
  warns: boolean;
}
