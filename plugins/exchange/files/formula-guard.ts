/** Text that itself starts with an apostrophe gets another, so that import can always remove one. */
const LIKE_A_FORMULA = /^'*[=+\-@\t\r]/;

/** Spreadsheets run a CSV cell that starts like a formula, unless an apostrophe comes first. */
export const guardFormula = (text: string) => (LIKE_A_FORMULA.test(text) ? `'${text}` : text);

export const unguardFormula = (cell: string) =>
  cell.startsWith("'") && LIKE_A_FORMULA.test(cell) ? cell.slice(1) : cell;
