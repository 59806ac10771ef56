import type { GridRow } from '../files/document.js';
import { rowPlace } from '../files/grid.js';
import type { ImportSession } from '../matching/session.js';
import type { SheetKind } from './batch.js';
import { filledCells, type SheetTable } from './find-tables.js';
import { IGNORE } from './map-columns.js';
import { cleanName, partName } from './names.js';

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

const headingText = (cell: string) => cleanName(cell.replace(/^#+ |:$/g, ''));

/**
 * The rows that are headings, with their text. A row with one cell may also be an item whose cost
 * is missing, so where that is a guess the preview says so, and takes a correction.
 */
export function headingsOf(
  session: ImportSession,
  table: SheetTable,
  kind: SheetKind,
  roles: readonly string[],
) {
  const { names, questions } = session;
  const { rows, grid, header } = table;
  const section = GROUPED[kind];
  const headings = new Map<GridRow, string>();
  if (!section) return headings;

  const hasOtherColumns = roles.filter((role) => role !== IGNORE).length > 1;
  const isLone = (row?: GridRow) => row !== undefined && filledCells(row).length === 1;

  function isHeading(row: GridRow, index: number, text: string): boolean {
    if (row.is === 'heading') return true;
    if (!hasOtherColumns || partName(text) !== undefined) return false;
    if (names.named('equipmentCategories', text).length > 0) return true;
    if (section && names.named(section, text).length > 0) return false;
    const role = roles[row.cells.findIndex(Boolean)];
    if (role !== 'name' && role !== 'equipment') return true;

    const afterGap = row.number - (rows[index - 1] ?? header).number > 1;
    const likely = index < rows.length - 1 && (index === 0 || headings.size > 0 || afterGap);
    const question = `Is “${text}” a heading, or an item?`;
    const id = `heading:${text}`;
    const answer = questions.offer({
      id,
      text: question,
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
  }

  for (const [index, row] of rows.entries()) {
    const text = isLone(row) ? headingText(filledCells(row).join()) : '';
    if (text && isHeading(row, index, text)) headings.set(row, text);
  }
  return headings;
}
