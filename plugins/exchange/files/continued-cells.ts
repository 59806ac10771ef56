import type { GridRow } from './document.js';

/** Heads each further column of a cell that is too long for one. */
const CONTINUED = '(continued)';
/** Stands on both sides of a cut, so that no space is trimmed there and no formula starts. */
const CUT = '…';

function piecesOf(cell: string, most: number): string[] {
  if (cell.length <= most) return [cell];
  const pieces = [''];
  for (const character of cell) {
    if ((pieces.at(-1) ?? '').length + character.length >= most) {
      pieces[pieces.length - 1] += CUT;
      pieces.push(CUT);
    }
    pieces[pieces.length - 1] += character;
  }
  return pieces;
}

/** The rows of a sheet, header first, with each cell over `most` characters spread over columns. */
export function continueCells<Other>(rows: (string | Other)[][], most: number) {
  const isLong = (cell: string | Other) => typeof cell === 'string' && cell.length > most;
  if (!rows.some((row) => row.some(isLong))) return rows;
  const cut = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? piecesOf(cell, most) : [cell])),
  );
  const widths = (rows[0] ?? []).map((_, at) =>
    cut.reduce((width, row) => Math.max(width, row[at]?.length ?? 1), 1),
  );
  return cut.map((row, index) =>
    row.flatMap((pieces, at) =>
      Array.from(
        { length: widths[at] ?? 1 },
        (_, piece) => pieces[piece] ?? (index ? '' : CONTINUED),
      ),
    ),
  );
}

/** Undoes `continueCells` in the sheet of an export, every one of which has a status. */
export function joinContinuedCells(rows: readonly GridRow[]): void {
  const header = rows[0]?.cells ?? [];
  if (!header.includes('Status')) return;
  for (let at = header.lastIndexOf(CONTINUED); at > 0; at = header.lastIndexOf(CONTINUED)) {
    for (const { cells } of rows) {
      const [rest = ''] = cells.splice(at, 1);
      if (!rest || cells === header) continue;
      const start = cells[at - 1] ?? '';
      const isCut = start.endsWith(CUT) && rest.startsWith(CUT);
      cells[at - 1] = isCut ? start.slice(0, -1) + rest.slice(1) : `${start} ${rest}`.trim();
    }
  }
}
