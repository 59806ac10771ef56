import type { Sections } from '../../content/index.js';
import type { Grid, GridRow } from '../files/document.js';
import { ownCells } from '../files/grid.js';
import { readCost } from './cost-cell.js';
import { COST_WORDS, isKnownHeader, wordOf } from './vocabulary.js';

/** The rows under one header, wherever in the sheet that header is repeated. */
export interface SheetTable {
  readonly name: string;
  readonly grid: Grid;
  readonly header: GridRow;
  readonly rows: GridRow[];
}

/** How far down a sheet its header is looked for. */
const MAX_TITLE_ROWS = 50;

export const filledCells = (row: GridRow) => ownCells(row).filter(Boolean);

const hasNumber = (row: GridRow) => row.cells.some((cell) => readCost(cell).is === 'whole');
const isLone = (row?: GridRow) => row !== undefined && filledCells(row).length === 1;
const signature = ({ cells }: GridRow) => cells.map(wordOf).join().replace(/,+$/, '');
export const knownHeaders = (sections: Sections, row: GridRow) =>
  new Set(row.cells.filter((cell) => isKnownHeader(sections, cell))).size;

/** Every row of an export ends in its status, and may say anything before that. */
export const endsInStatus = (row: GridRow) =>
  /^(active|retired)$/.test(filledCells(row).at(-1) ?? '');

/** The row that looks most like a header. Cells pasted without one are given one. */
function firstHeader(sections: Sections, rows: readonly GridRow[]): GridRow {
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
    candidates.find((row) => row === best || startsTable(sections, row)) ?? candidates[0];
  if (first && (best || !hasNumber(first))) return first;
  const numbered = (first?.cells ?? []).map((_, index) => `Column ${index + 1}`);
  return { number: 0, cells: numbered.length === 2 ? ['Name', 'Cost'] : numbered };
}

/** Further down, only a row that heads a column of costs is surely a header. */
function startsTable(sections: Sections, row: GridRow): boolean {
  const headsCosts = row.cells.some((cell) => COST_WORDS.includes(wordOf(cell)));
  return headsCosts && knownHeaders(sections, row) > 1 && !hasNumber(row) && !endsInStatus(row);
}

function headersOf(sections: Sections, { rows, format }: Grid): Set<GridRow> {
  if (format === 'markdown') return new Set(rows.filter(({ is }) => is === 'header'));
  const first = firstHeader(sections, rows);
  const start = first.cells.findIndex(Boolean);
  const [opening, whole] = [first.cells[start]?.toLowerCase(), signature(first)];
  const isRepeat = (row: GridRow) =>
    row.cells[start]?.toLowerCase() === opening && signature(row) === whole;
  // A row that has a key is data, even if its text looks like a header.
  const keyed = opening === 'key';
  const hasDigit = (row: GridRow) => row.cells.some((cell) => /^\d+$/.test(cell));
  const later = rows.filter(
    (row) =>
      row.number > first.number &&
      (isRepeat(row) || (!keyed && !hasDigit(row) && startsTable(sections, row))),
  );
  return new Set([first, ...later]);
}

/** Splits a sheet at its headers. What stands above the first is a title, and is left out. */
export function findTables(sections: Sections, grid: Grid): SheetTable[] {
  if (grid.rows.length === 0) return [];
  const headers = headersOf(sections, grid);
  const [first] = headers;
  const rows = first?.number === 0 ? [first, ...grid.rows] : grid.rows;
  const overHeaders = rows.filter(
    (row, index) => isLone(row) && !headers.has(row) && headers.has(rows[index + 1] ?? row),
  );
  // A line over the first header is a heading only if later headers have one too.
  const headed = grid.format !== 'markdown' && overHeaders.length > 1;
  const headings = new Set(headed ? overHeaders : []);

  const tables = new Map<string, SheetTable>();
  let table: SheetTable | undefined;
  let heading: GridRow | undefined;
  for (const row of rows) {
    if (headers.has(row)) {
      const name = `${grid.name} (table at row ${row.number})`;
      table = tables.get(signature(row)) ?? { name, grid, header: row, rows: [] };
      tables.set(signature(row), table);
      if (heading) table.rows.push(heading);
    } else if (row.is === 'heading' || headings.has(row)) {
      heading = { ...row, is: 'heading' };
      table?.rows.push(heading);
    } else table?.rows.push(row);
  }
  const main =
    [...tables.values()].find(({ header }) => knownHeaders(sections, header) > 0) ?? table;
  return [...tables.values()].map((found) =>
    found === main ? { ...found, name: grid.name } : found,
  );
}
