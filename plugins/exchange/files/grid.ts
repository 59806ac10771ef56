import { LIMITS, pastLimit, requireWithin } from '../limits.js';
import type { Grid, GridRow } from './document.js';

/** Zero-width spaces, soft hyphens and stray byte-order marks come along with copied text. */
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]/g;
/** Text that is copied from a web page is full of these. */
const NO_BREAK_SPACE = /[\u00a0\u202f]/g;

export const tidyCell = (cell: string) =>
  cell.replace(INVISIBLE, '').replace(NO_BREAK_SPACE, ' ').replace(/\r\n?/g, '\n').trim();

export const rowPlace = (sheet: string, row: number) => `${sheet}, row ${row}`;

/** The merged cell that covers a column of this row. */
export const spanAt = ({ spans }: GridRow, at: number) =>
  spans?.find(({ column, columns }) => at >= column && at < column + columns);

/** The cells of a row with each merged one only once, in its first row and column. */
export function ownCells(row: GridRow): string[] {
  if (!row.spans) return row.cells;
  return row.cells.map((cell, at) => {
    const span = spanAt(row, at);
    return !span || (span.row === row.number && span.column === at) ? cell : '';
  });
}

/** Tidies the cells, drops the empty rows and enforces the limits, for every format alike. */
export function gridOf(name: string, format: Grid['format'], given: readonly GridRow[]): Grid {
  requireWithin('rows', given.length, name);
  const rows: GridRow[] = [];
  let cellCount = 0;
  for (const row of given) {
    const place = rowPlace(name, row.number);
    cellCount += row.cells.length;
    requireWithin('columns', row.cells.length, place);
    requireWithin('cells', cellCount, name);
    if (row.cells.some(({ length }) => length > LIMITS.cellLength.most)) {
      throw pastLimit('cellLength', place);
    }
    const cells = row.cells.map(tidyCell);
    if (row.is || cells.some(Boolean)) rows.push({ ...row, cells });
  }
  return { name, format, rows, leftOut: [] };
}
