import type { ContentRow, Field, SectionName } from '../../content/index.js';
import { nameOf, type NameIndex } from '../matching/name-index.js';
import { entriesOf } from '../sheets/names.js';

export type Cell = string | number;

/** The shortest way to name a row that reads back as that row, and no other. */
export function referenceCell(names: NameIndex, section: SectionName, row: ContentRow): string {
  const qualified = names.qualifiedName(section, row);
  const ways =
    section === 'fighterTypes' || section === 'upgrades' ? [qualified] : [nameOf(row), qualified];
  const readsBack = (text: string) => {
    const [found, ...others] = names.find(section, text);
    return found?.key === row.key && others.length === 0;
  };
  return ways.find(readsBack) ?? `${nameOf(row) || 'standard'} [${row.key}]`;
}

/** A field's value as a sheet holds it. A stat line takes a column for each stat instead. */
export function cellOf(names: NameIndex, { kind, target }: Field, value: unknown): Cell {
  if (value === null) return '';
  if (target) {
    const rows = [value as string | string[]].flat().flatMap((key) => names.row(target, key) ?? []);
    const cells = rows.map((row) => {
      const cell = referenceCell(names, target, row);
      const wouldSplit = kind === 'references' && entriesOf(cell)[0] !== cell;
      return wouldSplit ? `[${row.key}]` : cell;
    });
    return cells.join(', ');
  }
  if (kind === 'boolean') return value ? 'yes' : 'no';
  if (kind === 'traits') return (value as string[]).join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : (value as Cell);
}
