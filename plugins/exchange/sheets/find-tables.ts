import type { Steps } from '../../../server/index.js';
import type { Sections } from '../../content/index.js';
import type { Account } from '../account/account.js';
import type { CellFate } from '../account/fates.js';
import type { Grid, LeftOut } from '../files/document.js';
import { amountIn } from './cost-cell.js';
import { headsFighters } from './doubt-kind.js';
import { headerRows, knownHeaders, signature } from './header-rows.js';
import { cleanName } from './names.js';
import { stackTables } from './side-by-side.js';
import { filledCells, headingsFrom, isLone } from './table.js';
import type { Heading, SheetTable, TableRow } from './table.js';
import { joinTwoRowHeaders } from './two-row-headers.js';

/** Of a heading that does not say how deep it is. It is below all that do. */
export const PLAIN_LEVEL = 8;

const HEADER: CellFate = { is: 'used', as: 'Header' };
export const HEADING: CellFate = { is: 'used', as: 'Heading' };

export const headingText = (row: TableRow) =>
  cleanName((filledCells(row)[0] ?? '').replace(/^#+ |:$/g, ''));

export const headingUnder = (above: Heading | undefined, text: string, level: number): Heading => ({
  text,
  level,
  outer: headingsFrom(above).find((heading) => heading.level < level),
});

export function markRow(account: Account, grid: Grid, row: TableRow, fate: CellFate): void {
  for (const { number, cells, offset = 0 } of row.joins ?? [row]) {
    for (const at of cells.keys()) account.mark(grid, number, offset + at, fate);
  }
}

/** For a row, gives the cells of the rows between it and the one before that the file does not show. */
function hiddenRows({ leftOut }: Grid) {
  const isRow = ({ reason, column }: LeftOut) =>
    column === undefined && (reason === 'hidden row' || reason === 'struck through');
  const hidden = new Map(leftOut.filter(isRow).map(({ row, cells }) => [row, cells]));
  return ({ number, offset }: TableRow): string[][] | undefined => {
    let found: string[][] | undefined;
    for (let above = number - 1; hidden.has(above); above -= 1)
      (found ??= []).push(hidden.get(above)?.slice(offset) ?? []);
    return found?.reverse();
  };
}

/** Splits a sheet at its headers, and tells each row which headings it stands under. */
export function* findTables(sections: Sections, account: Account, grid: Grid): Steps<SheetTable[]> {
  if (grid.rows.length === 0) return [];
  const found = stackTables(sections, joinTwoRowHeaders(sections, grid.rows));
  yield;
  const headers = headerRows(sections, grid.format, found);
  const [first] = headers;
  const rows = first?.number === 0 ? [first, ...found] : found;
  const overHeaders = rows.filter(
    (row, index) => headers.has(rows[index + 1] ?? row) && isLone(row) && !headers.has(row),
  );
  // A line over the first header is a heading only if later headers have one too.
  const worded = overHeaders.filter((row) => amountIn(headingText(row)) === undefined);
  const headings = new Set(grid.format !== 'page' && worded.length > 1 ? worded : []);
  const aboveHeader: CellFate = {
    is: 'left out',
    what: 'What stands above the first header',
    reason: 'It is in no table.',
  };

  const hiddenAbove = hiddenRows(grid);
  const tables = new Map<string, SheetTable>();
  let table: SheetTable | undefined;
  let under: Heading | undefined = grid.title ? { text: grid.title, level: 0 } : undefined;
  let opensTable = false;
  for (const row of rows) {
    yield;
    if (headers.has(row)) {
      const name = `${grid.name} (table at row ${row.number}${row.offset ? `, column ${row.offset + 1}` : ''})`;
      // A page may head its fighters and its equipment alike, and they are not one table for that.
      const shape = signature(row);
      const id = /^name,/.test(shape) && headsFighters(under) ? `fighters: ${shape}` : shape;
      table = tables.get(id) ?? { name, grid, header: row, headerRows: [], rows: [] };
      tables.set(id, table);
      table.headerRows.push(row);
      markRow(account, grid, row, HEADER);
      opensTable = true;
    } else if (row.is === 'heading' || headings.has(row)) {
      under = headingUnder(under, headingText(row), row.level ?? PLAIN_LEVEL);
      markRow(account, grid, row, HEADING);
    } else if (table) {
      // Spreading the row would take several times as long, and there may be half a million.
      const { number, cells, indents, spans, offset } = row;
      const afterHidden = hiddenAbove(row);
      table.rows.push({ number, cells, indents, spans, offset, under, opensTable, afterHidden });
      opensTable = false;
    } else {
      if (isLone(row)) under ??= { text: headingText(row), level: 0 };
      markRow(account, grid, row, aboveHeader);
    }
  }
  // A page's table must have a header, so one whose first row is the real header has an empty one.
  const kept = [...tables.values()].filter(
    ({ header, rows }) => rows.length > 0 || header.cells.some(Boolean),
  );
  const main = kept.find(({ header }) => knownHeaders(sections, header) > 0) ?? table;
  return kept.map((one) => (one === main ? { ...one, name: grid.name } : one));
}
