import { isDeepStrictEqual } from 'node:util';
import type { ContentRow, Field, SectionName } from '../../content/index.js';
import { tidyCell } from '../files/grid.js';
import { readCell } from '../matching/cells.js';
import { nameOf, type NameIndex } from '../matching/name-index.js';
import { readCost } from '../sheets/cost-cell.js';
import { exactCell, isPlainText, jsonCell } from '../sheets/exact-cell.js';
import { entriesOf, partName } from '../sheets/names.js';

export type ExportCell = string | number;

/** The shortest way to name a row that reads back as that row, and no other. */
export function referenceCell(names: NameIndex, section: SectionName, row: ContentRow): string {
  const qualified = names.qualifiedName(section, row);
  const ways =
    section === 'fighterTypes' || section === 'upgrades' ? [qualified] : [nameOf(row), qualified];
  const readsBack = (text: string) => {
    const [found, ...others] = names.find(section, text);
    return found?.key === row.key && others.length === 0 && tidyCell(text) === text;
  };
  const cell = ways.find(readsBack) ?? `${nameOf(row) || 'standard'} [${row.key}]`;
  // On import, a name that starts with a dash is read as a part of the item above, unless an item
  // has that name.
  const seemsPart = section === 'equipment' && cell !== nameOf(row) && partName(tidyCell(cell));
  return seemsPart ? `[${row.key}]` : cell;
}

/** Whether this entry would be read back as one. An unclosed bracket would swallow the next entry. */
const standsAlone = (entry: string) => entriesOf(`${entry}, )`)[0] === entry;

/** A field's value as a person would type it. */
export function plainCell(names: NameIndex, { kind, target }: Field, value: unknown): ExportCell {
  if (value === null) return '';
  if (target) {
    const rows = [value as string | string[]].flat().flatMap((key) => names.row(target, key) ?? []);
    const cells = rows.map((row) => {
      const cell = referenceCell(names, target, row);
      const wouldSplit = kind === 'references' && !standsAlone(tidyCell(cell));
      return wouldSplit ? `[${row.key}]` : cell;
    });
    return cells.join(', ');
  }
  if (kind === 'boolean') return value ? 'yes' : 'no';
  if (kind === 'traits' || kind === 'categories') return (value as string[]).join(', ');
  return typeof value === 'object' ? jsonCell(value) : (value as ExportCell);
}

function readsAs(field: Field, cell: string, value: unknown): boolean {
  if (!isPlainText(cell)) return false;
  if (field.kind === 'costText') return !['whole', 'unclear'].includes(readCost(cell).is);
  return isDeepStrictEqual(readCell(field, cell), value);
}

/** A cell that reads back as this value. A stat line takes a column for each stat instead. */
export function cellOf(names: NameIndex, field: Field, value: unknown): ExportCell {
  const cell = plainCell(names, field, value);
  if (value === null || field.target || typeof cell === 'number') return cell;
  return readsAs(field, cell, value) ? cell : exactCell(value);
}
