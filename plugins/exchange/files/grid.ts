import type { GridRow } from './document.js';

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
