import { rowPlace } from '../files/grid.js';
import type { ImportSession } from '../matching/session.js';
import type { SheetKind } from './batch.js';
import { amountIn } from './cost-cell.js';
import { HEADING, headingText, headingUnder, markRow, PLAIN_LEVEL } from './find-tables.js';
import { IGNORE } from './map-columns.js';
import { partName } from './names.js';
import { isLone, type Heading, type SheetTable, type TableRow } from './table.js';

/** The kinds of sheet whose rows come in groups, and the section that names their rows. */
const GROUPED: Partial<Record<SheetKind, 'equipment' | 'fighterTypes' | 'accessories'>> = {
  equipment: 'equipment',
  equipmentListItems: 'equipment',
  priceMatrix: 'equipment',
  fighterTypes: 'fighterTypes',
  accessories: 'accessories',
};

const OPTIONS = [
  { value: 'heading', label: 'A heading' },
  { value: 'item', label: 'An item without a cost' },
];

/**
 * The rows of a table that are no headings, each under its own. A row with one cell may also be an
 * item whose cost is missing, so where that is a guess the preview says so, and takes a correction.
 */
export function rowsUnderHeadings(
  session: ImportSession,
  table: SheetTable,
  kind: SheetKind,
  roles: readonly string[],
): readonly TableRow[] {
  const { names, questions, account } = session;
  const { rows, grid, header } = table;
  const section = GROUPED[kind];
  if (!section || roles.filter((role) => role !== IGNORE).length < 2) return rows;
  let hasHeadings = false;

  const isHeading = (row: TableRow, index: number, text: string): boolean => {
    // A price that has lost its name is a problem, and must not pass for a heading.
    if (partName(text) !== undefined || amountIn(text) !== undefined) return false;
    if (names.named('equipmentCategories', text).length > 0) return true;
    if (names.named(section, text).length > 0) return false;
    const column = row.cells.findIndex(Boolean);
    if (roles[column] !== 'name' && roles[column] !== 'equipment') return true;
    if (row.cells[column + 1]) return true; // It is merged across the table.

    const afterGap = row.number - (rows[index - 1] ?? header).number > 1;
    const hasParts = partName(rows[index + 1]?.cells[column] ?? '') !== undefined;
    const isPlaced = index === 0 || hasHeadings || afterGap || Boolean(row.under?.level);
    const likely = index < rows.length - 1 && isPlaced && !hasParts;
    const answer = questions.offer({
      id: `heading:${text}`,
      text: `Is “${text}” a heading, or an item?`,
      options: OPTIONS,
      assumed: likely ? 'heading' : 'item',
    });
    if (!answer && likely) {
      session.warn(
        rowPlace(grid.name, row.number),
        `“${text}” stands alone, so it was read as a heading.`,
      );
    }
    return answer ? answer === 'heading' : likely;
  };

  let last: { heading: Heading; row: TableRow } | undefined;
  return rows.flatMap((row, index) => {
    if (last && (row.under !== last.row.under || row.offset !== last.row.offset)) last = undefined;
    const text = isLone(row) ? headingText(row) : '';
    if (!text || !isHeading(row, index, text)) return last ? { ...row, under: last.heading } : row;
    hasHeadings = true;
    last = { heading: headingUnder(row.under, text, PLAIN_LEVEL + 1), row };
    markRow(account, grid, row, HEADING);
    return [];
  });
}
