import type { Rulebook } from '../content/index.js';
import type { Standings } from '../releases/index.js';
import { listIn } from './list-column.js';
import { cellOf } from './price-cell.js';
import type { PriceGrid } from './price-grid.js';

/** Marks the rows, columns and cells of a grid that are not live yet. */
export function withStandings(book: Rulebook, grid: PriceGrid, standingOf?: Standings): PriceGrid {
  if (!standingOf) return grid;
  const ofHouses = grid.rows[0]?.section === 'fighterTypes';
  const columns = grid.columns.map((column) => {
    const list = listIn(column.key);
    const section = ofHouses ? 'houses' : list === undefined ? 'fighterTypes' : 'sharedLists';
    return { ...column, standing: standingOf({ section, key: list ?? column.key }) };
  });
  const rows = grid.rows.map((row) => {
    const cells = columns.flatMap(({ key }, index) => {
      const standing = standingOf(cellOf(book, row, key));
      return standing ? [[index, standing] as const] : [];
    });
    const standings = cells.length > 0 ? Object.fromEntries(cells) : undefined;
    return { ...row, standing: standingOf(row), standings };
  });
  return { ...grid, columns, rows };
}
