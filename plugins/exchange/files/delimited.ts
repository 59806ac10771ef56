import Papa from 'papaparse';
import { groupBy } from '../../../server/collections.js';
import { InvalidInput } from '../../../server/index.js';
import { LIMITS } from '../limits.js';
import type { Grid } from './document.js';
import { unguardFormula } from './formula-guard.js';
import { GridBuilder } from './grid-builder.js';
import { rowPlace } from './grid.js';
import { indentOf, shownText } from './shown-text.js';

/** The comma is last, because it is the likeliest to stand inside a cell. */
const SEPARATORS = ['\t', ';', '|', ','];
const DECLARATION = /^"?sep=(.)"?[,;\t ]*\n/i;
const SAMPLE_LENGTH = 50_000;
/** Turns quoting off: decoding refuses NUL, so no text holds this quote character. */
const NO_QUOTES = '\0';

function split(text: string, delimiter: string, quoteChar = '"') {
  // Papa Parse treats a quote that follows a space as ordinary text.
  const boundary = `[\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}\\n]`;
  const padded = new RegExp(`(?<=^|${boundary}) *("[^"]*(?:""[^"]*)*") *(?=$|${boundary})`, 'g');
  return Papa.parse<string[]>(text.includes('"') ? text.replace(padded, '$1') : text, {
    delimiter,
    quoteChar,
    newline: '\n',
    preview: LIMITS.rows.most + 1,
  });
}

/** The separator that gives the most rows of one width. */
function likeliestSeparator(text: string): string {
  const agreement = SEPARATORS.map((separator) => {
    const rows = split(text.slice(0, SAMPLE_LENGTH), separator).data;
    // The header of an export settles it, whatever other separators its cells are full of.
    if (rows[0]?.slice(1).at(-1) === 'Status') return Infinity;
    const byWidth = groupBy(rows, ({ length }) => length);
    byWidth.delete(1);
    return Math.max(0, ...[...byWidth.values()].map(({ length }) => length));
  });
  return SEPARATORS[agreement.indexOf(Math.max(...agreement))] ?? ',';
}

function shownCell(cell: string, column: number) {
  const indent = indentOf(cell);
  // One space after a separator is a habit of typing.
  return shownText(unguardFormula(cell.trim()), column > 0 && indent === 1 ? 0 : indent);
}

/** Reads CSV, TSV and cells pasted from a spreadsheet. */
export function parseDelimited(name: string, whole: string): Grid {
  const [declaration = '', declared] = DECLARATION.exec(whole) ?? [];
  const text = whole.slice(declaration.length).replace(/\n$/, '');
  const separator = declared ?? likeliestSeparator(text);
  let parsed = split(text, separator);
  // Spreadsheets put a cell that only starts with a quote on the clipboard as it is.
  if (parsed.errors.length > 0 && separator === '\t') parsed = split(text, separator, NO_QUOTES);
  const [error] = parsed.errors;
  if (error) {
    throw InvalidInput.at(
      rowPlace(name, (error.row ?? 0) + 1),
      'A cell starts with a quote (") and does not end with one. Close it, and double any quote inside it.',
    );
  }
  const grid = new GridBuilder(name);
  for (const [index, cells] of parsed.data.entries()) grid.add(index + 1, cells.map(shownCell));
  return grid.finish('delimited');
}
