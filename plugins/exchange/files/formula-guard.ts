/** An apostrophe that is really there gets one more, so that taking one off is always right. */
const LIKE_A_FORMULA = /^'*[=+\-@\t\r]/;

/** Spreadsheets run a CSV cell that starts like a formula, unless an apostrophe comes first. */
export const guardFormula = (text: string) => (LIKE_A_FORMULA.test(text) ? `'${text}` : text);

export const unguardFormula = (cell: string) =>
  cell.startsWith("'") && LIKE_A_FORMULA.test(cell) ? cell.slice(1) : cell;
