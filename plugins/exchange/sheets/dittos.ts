import type { Ditto, SheetKind } from './batch.js';
import { endsInStatus, type TableRow } from './table.js';

const GROUPING = ['category', 'house', 'listOwner', 'fighterType', 'list'];

const DITTO_MARK = /^(["”″〃]|''|ditto|same as above)$/i;

const isExport = (rows: readonly TableRow[], roles: readonly string[]) =>
  roles.includes('key') || rows.slice(0, 1).some(endsInStatus);

/** The rows, with the cell above in place of each ditto mark for a group or a price. */
export function withoutDittoMarks(rows: TableRow[], roles: readonly string[]): TableRow[] {
  if (isExport(rows, roles)) return rows;
  const columns = [...roles.keys()].filter((at) =>
    [...GROUPING, 'cost', 'baseCost'].includes(roles[at] ?? ''),
  );
  let above: TableRow | undefined;
  return rows.map((given) => {
    let row = given;
    for (const at of columns) {
      const text = above?.cells[at];
      if (text && !row.afterHidden && DITTO_MARK.test(row.cells[at] ?? ''))
        row = { ...row, cells: row.cells.with(at, text) };
    }
    return (above = row);
  });
}

/**
 * For each row in turn, what its blank cells would say if they stood for the cell above. That is
 * likely where a column is filled at the top and never says the same twice running.
 */
export function dittosIn(kind: SheetKind, rows: readonly TableRow[], roles: readonly string[]) {
  const ofParts = kind === 'weaponProfiles' || kind === 'upgrades';
  const columns = [...(isExport(rows, roles) ? [] : roles.entries())]
    .filter(([, role]) => GROUPING.includes(role) || (ofParts && role === 'equipment'))
    .map(([at, role]) => {
      const repeats = ({ cells, spans }: TableRow, index: number) =>
        cells[at] && !spans && cells[at] === rows[index - 1]?.cells[at];
      return { at, role, isLikely: Boolean(rows[0]?.cells[at]) && !rows.some(repeats), text: '' };
    });
  let previous: TableRow | undefined;

  return (row: TableRow): Ditto[] | undefined => {
    const isNewGroup = row.under !== previous?.under || row.offset !== previous?.offset;
    previous = row;
    let dittos: Ditto[] | undefined;
    for (const column of columns) {
      const { at, role, isLikely } = column;
      const cell = row.cells[at] ?? '';
      column.text = row.afterHidden?.findLast((cells) => cells[at])?.[at] ?? column.text;
      if (cell || isNewGroup) column.text = cell;
      else if (column.text) (dittos ??= []).push({ role, text: column.text, isLikely });
    }
    return dittos;
  };
}
