import type { Sections } from '../../content/index.js';
import type { Grid, GridRow } from '../files/document.js';
import { amountIn, readCost } from './cost-cell.js';
import { endsInStatus, filledCells, hasDigits, isLone, type TableRow } from './table.js';
import { isCostWord, isKnownHeader, NAME_WORDS, wordOf } from './vocabulary.js';

/** How far down a sheet its header is looked for. */
const MAX_TITLE_ROWS = 50;

const hasNumber = (row: GridRow) => row.cells.some((cell) => readCost(cell).is === 'whole');
const hasTick = (row: GridRow) => row.cells.some((cell) => cell && readCost(cell).is === 'tick');

export const signature = ({ cells }: GridRow) => cells.map(wordOf).join().replace(/,+$/, '');

export const knownHeaders = (sections: Sections, row: GridRow) =>
  new Set(row.cells.filter((cell) => isKnownHeader(sections, cell))).size;

/**
 * Only a row that heads a column of costs is surely a header. It names another column too, or has
 * a price beneath it.
 */
export function startsTable(sections: Sections, row: GridRow, next?: GridRow): boolean {
  const costs = hasDigits(row) ? -1 : row.cells.findIndex(isCostWord);
  if (costs < 0 || hasNumber(row) || hasTick(row) || endsInStatus(row) || isLone(row)) return false;
  return knownHeaders(sections, row) > 1 || amountIn(next?.cells[costs] ?? '') !== undefined;
}

/** The row that looks most like a header. Cells pasted without one are given one. */
function firstHeader(sections: Sections, rows: readonly TableRow[]): TableRow {
  const top = rows.slice(0, MAX_TITLE_ROWS);
  const wide = top.filter((row) => !isLone(row));
  const candidates = wide.length > 0 ? wide : top;
  const width = (row: GridRow) => filledCells(row).length;
  const [best] = candidates
    .filter((row) => knownHeaders(sections, row) > (hasNumber(row) ? 2 : 0))
    .sort(
      (one, other) =>
        knownHeaders(sections, other) - knownHeaders(sections, one) || width(other) - width(one),
    );
  // A later table may have more known headers than the first.
  const first =
    candidates.find((row, at) => row === best || startsTable(sections, row, candidates[at + 1])) ??
    candidates[0];
  if (first && (best || !hasNumber(first))) return first;
  const numbered = (first?.cells ?? []).map((_, index) => `Column ${index + 1}`);
  return { number: 0, cells: numbered.length === 2 ? ['Name', 'Cost'] : numbered };
}

/** An item may well be called Credits. It then stands where the other names do. */
function namesAnItem(header: GridRow, row: GridRow, previous?: GridRow): boolean {
  const followsOn = previous?.number === row.number - 1;
  const [names, costs] = [header.cells.map(wordOf), row.cells.findIndex(isCostWord)];
  return followsOn && NAME_WORDS.includes(names[costs] ?? '') && !header.cells.some(isCostWord);
}

/** The headers among the rows of a sheet. The first has the number 0 if it was made up. */
export function headerRows(
  sections: Sections,
  format: Grid['format'],
  rows: readonly TableRow[],
): Set<TableRow> {
  if (format === 'page') {
    const isHeader = (row: TableRow) => row.is === 'header' || startsTable(sections, row);
    return new Set(rows.filter(isHeader));
  }
  const first = firstHeader(sections, rows);
  const start = first.cells.findIndex(Boolean);
  const [opening, whole] = [first.cells[start]?.toLowerCase(), signature(first)];
  const isRepeat = (row: GridRow) =>
    row.cells[start]?.toLowerCase() === opening && signature(row) === whole;
  // A row that has a key is data, even if its text looks like a header.
  const isKeyed = opening === 'key';
  const below = rows.indexOf(first) + 1;
  const isHeader = (row: TableRow, at: number) =>
    isRepeat(row) ||
    (!isKeyed &&
      startsTable(sections, row, rows[at + 1]) &&
      !namesAnItem(first, row, rows[at - 1]));
  return new Set([first, ...rows.filter((row, at) => at >= below && isHeader(row, at))]);
}
