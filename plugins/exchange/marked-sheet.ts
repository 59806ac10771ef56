import { NotFound } from '../../server/index.js';
import type { CellFate } from './account/fates.js';
import { fateOfAside } from './account/left-out.js';
import type { Grid, GridRow, LeftOut } from './files/document.js';
import type { Reading } from './reading.js';
import type { MarkedRow, MarkedSheet } from './views.js';

/** Each part costs a reading of all the files, so one part holds most sheets whole. */
const CELLS_IN_A_PART = 1_000_000;
const CHARACTERS_SHOWN = 200;

const shortened = (cell: string) =>
  cell.length > CHARACTERS_SHOWN ? `${cell.slice(0, CHARACTERS_SHOWN)}…` : cell;

/** What the file holds besides its rows, such as a hidden one, as a row of its own. */
type SheetRow = Pick<GridRow, 'number' | 'cells'> & { aside?: LeftOut['reason'] };

function rowsOf({ rows, leftOut }: Grid): SheetRow[] {
  const asides = leftOut.map(({ reason, row, column = 0, cells }) => ({
    number: row,
    cells: [...Array<string>(column).fill(''), ...cells],
    aside: reason,
  }));
  return [...rows, ...asides].sort((one, other) => one.number - other.number);
}

/** One of the sheets as it was read, from the row numbered `from`. */
export function markedSheet(
  { grids, account }: Reading,
  sheet: number,
  from: number,
  mostCells = CELLS_IN_A_PART,
): MarkedSheet {
  const grid = grids[sheet];
  if (!grid) throw new NotFound(`These files have no sheet ${sheet}.`);
  const fates: CellFate[] = [];
  const [byFate, byWords] = [new Map<CellFate, number>(), new Map<string, number>()];
  function indexOf(fate: CellFate): number {
    const known = byFate.get(fate);
    if (known !== undefined) return known;
    const words = JSON.stringify(fate);
    const index = byWords.get(words) ?? fates.push(fate) - 1;
    byFate.set(fate, index);
    byWords.set(words, index);
    return index;
  }

  const rows: MarkedRow[] = [];
  let count = 0;
  for (const { number, cells, aside } of rowsOf(grid)) {
    if (number < from) continue;
    if (count >= mostCells && number !== rows.at(-1)?.[0]) return { fates, rows, next: number };
    count += cells.length;
    const fateAt = (column: number): CellFate =>
      aside ? fateOfAside(aside) : account.fateOf(grid, number, column);
    const marks = cells.map((cell, column) => (cell ? indexOf(fateAt(column)) : null));
    rows.push([number, cells.map(shortened), marks]);
  }
  return { fates, rows };
}
