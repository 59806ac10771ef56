import { groupBy, type Table } from '../../server/collections.js';
import { tableOf, type Rulebook } from './rulebook.js';
import { REFERRING_FIELDS, rowIdText, SECTION_NAMES, valueOf } from './sections/index.js';
import type { ContentRow, Field, RowId } from './sections/index.js';

type Finder = (table: Table<ContentRow>, target: RowId) => readonly ContentRow[];

/** Finds the rows that mention a target in one field, through an index that the table keeps. */
function finderFor(name: string, field: Field): Finder {
  if (field.kind === 'reference') return (table, { key }) => table.where(name as 'key', key);
  const index = (table: Table<ContentRow>) => {
    const mentions = [...table].flatMap((row) =>
      (field.references?.(valueOf(row, name)) ?? []).map((target) => ({ target, row })),
    );
    return groupBy(mentions, ({ target }) => rowIdText(target));
  };
  return (table, target) =>
    (table.derive(index).get(rowIdText(target)) ?? []).map(({ row }) => row);
}

const FINDERS = SECTION_NAMES.flatMap((section) =>
  REFERRING_FIELDS[section].map(([name, field]) => ({
    section,
    target: field.target,
    find: finderFor(name, field),
  })),
);

/** The content that refers to a row: the one source of "where used" and of delete protection. */
export function referrersOf(book: Rulebook, id: RowId): (RowId & { row: ContentRow })[] {
  return FINDERS.filter(({ target = id.section }) => target === id.section).flatMap(
    ({ section, find }) =>
      [...new Set(find(tableOf(book, section), id))].map((row) => ({ section, key: row.key, row })),
  );
}
