/** An amount in any locale, perhaps with a currency or a unit: `(1,200)`, `1.200,00 €`, `15 gc`. */
const AMOUNT =
  /^[-−(]?(?:\p{L}{0,3}\p{Sc}|\p{L}{2,3}\.? )?[-−( ]*(?!0\d)\d[\d.,'’ ]*(?:e[+-]\d+|\p{Sc}|(?!x$)[\p{L}. ]+)?[-)]?$/iu;
const MOST_DECIMALS = 10;

/** A number as a cell without a format shows it. */
export function plainNumber(value: number): string {
  // Fifteen digits drop the noise of a formula's arithmetic, as the spreadsheet does on screen.
  const text = String(Number(value.toPrecision(15)));
  // Exactly three decimals would be read as a group of thousands.
  return /\.\d{3}$/.test(text) ? `${text}0` : text;
}

function roundedAs(shown: string, value: number): number {
  const digits = Number(shown.replace(/\D/g, ''));
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals += 1) {
    const scale = 10 ** decimals;
    if (Math.abs(Math.abs(value) * scale - digits) < 0.500001) {
      return (Math.sign(value) * digits) / scale;
    }
  }
  return value;
}

/**
 * The text of a formatted number. A format that changes the meaning is kept: `25%`, `3+`, `8"`.
 * One that only dresses an amount is taken off, as its separators could be misread.
 */
export function shownNumber(value: number, formatted: string): string {
  const shown = formatted.replace(/\s+/g, ' ').trim();
  // Accountants' formats show zero as a dash, which would mean “not available”.
  if (value === 0 && shown && !/\d/.test(shown)) return '0';
  return AMOUNT.test(shown) ? plainNumber(roundedAs(shown, value)) : shown;
}
